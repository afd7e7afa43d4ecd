import json

from sqlalchemy import select

from service.administration.settings import change_settings
from service.letters.messages import make_note, send_message
from service.notifications.endpoints import Webhooks
from service.store.tables import deliveries
from tests.support.desk import paper


def test_each_side_hears_of_a_message_and_the_version_stays(mailing):
    desk, delivered = mailing
    change_settings(desk.lab, desk.people["admin"], {"issuer_email": "desk@lab.example"})
    case = desk.file(email="maker@example.com")
    version = desk.case(case).version
    delivered()
    send_message(desk.lab, desk.people["applicant"], case, {"text": "何時測定？"})
    assert "何時測定？" in delivered()["desk@lab.example"]
    send_message(desk.lab, desk.people["officer"], case, {"text": "下週二。"})
    assert "下週二。" in delivered()["maker@example.com"]
    make_note(desk.lab, desk.people["officer"], case, {"text": "留意煞車"})
    assert (delivered(), desk.case(case).version) == ({}, version)


def test_a_note_reaches_the_maker_by_no_road(desk, api, visit):
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    case, maker = desk.file(), api("applicant")
    note = make_note(desk.lab, desk.people["reviewer"], case, {"text": "留意煞車", "attachments": [paper()]})
    send_message(desk.lab, desk.people["officer"], case, {"text": "請補型錄"})
    with desk.lab.store.reading() as work:
        queued = [
            json.loads(each) for each in work.db.scalars(select(deliveries.c.body).order_by("position"))
        ]
    assert [(each["type"], each["data"].get("text")) for each in queued] == [
        ("case.application_filed", None),
        ("case.message_sent", "請補型錄"),
    ]
    seen = [maker.get(f"/cases/{case}{path}").text for path in ("", "/events", "/messages")]
    seen += [visit("applicant").open(f"/cases/{case}{path}").text for path in ("", "/messages")]
    assert [("留意煞車" in each, "請補型錄" in each) for each in seen] == [(False, False)] * 2 + [
        (False, True)
    ] * 3
    file = f"/cases/{case}/messages/{note.id}/files/1"
    assert (maker.get(file).status_code, api().get(file).data) == (404, paper().content)


def test_a_makers_message_waits_on_the_officers_home_page_until_it_is_answered(desk, visit):
    case, officer, maker = desk.file(), visit(), visit("applicant")
    page = maker.open(f"/cases/{case}/messages")
    for _ in range(2):
        assert page.submit({"text": "<b>請問</b>"}).text.count("<b>請問</b>") == 1
    assert "Messages to answer" in officer.open("/").text
    officer.open(f"/cases/{case}/messages").submit({"text": "已收到"})
    assert "Messages to answer" not in officer.open("/").text
    assert "Messages from the laboratory" in maker.open("/").text
