"""A maker learns when notices stop, and staff learn when none would go out. Mail is only queued here."""

import json

import pytest
from sqlalchemy import select

from service.notifications.courier import Courier
from service.notifications.endpoints import Webhooks
from service.notifications.transport import Transport
from service.store.tables import deliveries
from tests.support.receivers import LOOPBACK, Receiver

URL = "https://maker.example/hook"


@pytest.fixture
def desk(new_desk):
    with new_desk(webhook_allow=LOOPBACK, smtp_url="smtp://mail.example") as opened:
        yield opened


def hooks(desk, who="applicant"):
    return Webhooks(desk.lab, desk.people[who])


def deliver(desk, endpoint):
    Courier(desk.lab, Transport(LOOPBACK))._serve(str(endpoint))
    return [row for row in reversed(hooks(desk).deliveries().items) if row.channel == "webhook"]


def warned(desk):
    with desk.lab.store.reading() as work:
        rows = work.db.execute(select(deliveries).where(deliveries.c.type == "mail.written"))
        return [(row.recipient, json.loads(row.body)["subject"]) for row in rows]


def test_a_notice_raised_while_disabled_is_logged_and_can_be_sent_again(desk, visit):
    with Receiver(410, 200) as receiver:
        endpoint = hooks(desk).add({"url": receiver.url})["id"]
        case = desk.file(email="maker@example.com")
        deliver(desk, endpoint)
        desk.advance(case, "accepted")
        missed = deliver(desk, endpoint)[-1]
        assert (missed.type, missed.status, missed.attempts) == ("case.application_accepted", "failed", 0)
        assert warned(desk) == [("maker@example.com", "您的 Webhook 接收端已停用")]
        maker = visit("applicant")
        assert "Your webhook endpoint is disabled" in maker.open("/").text
        assert "endpoint is disabled" not in visit("rival").open("/").text
        page = maker.open("/webhooks").press("Enable")
        assert "can be sent again below: 2" in page.text
        hooks(desk).replay(missed.id)
        assert [row.status for row in deliver(desk, endpoint)] == ["failed", "delivered"]
    assert "endpoint is disabled" not in maker.open("/").text


@pytest.mark.parametrize(("who", "mails"), [("applicant", 0), ("admin", 1)])
def test_the_maker_is_mailed_once_if_someone_else_disables_it(desk, who, mails):
    desk.file(email="maker@example.com")
    endpoint = hooks(desk).add({"url": URL})["id"]
    for _ in range(2):
        hooks(desk, who).disable(endpoint)
    assert len(warned(desk)) == mails


def test_a_removed_endpoint_logs_nothing(desk):
    hooks(desk).remove(hooks(desk).add({"url": URL})["id"])
    desk.file(email="")
    assert hooks(desk).deliveries().items == []


def test_a_page_promises_a_notice_only_if_one_would_go_out(desk, visit):
    def promises(case):
        text = officer.open(f"/cases/{case}/messages").text
        assert ("gets no notice" in text) != ("The maker is told" in text)
        return "The maker is told" in text

    officer, without = visit(), desk.case_at("registered", email="")
    assert (promises(desk.file(email="maker@example.com")), promises(without)) == (True, False)
    assert "gets no notice" in officer.open(f"/cases/{without}/book").text
    endpoint = hooks(desk).add({"url": URL})["id"]
    assert promises(without)
    hooks(desk).disable(endpoint)
    assert not promises(without)
