"""An application that comes before its standard, until it goes on as a case."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from zipfile import ZipFile

import pytest

from domain.refusals import Reason
from domain.rules.problems import InvalidInput
from projections.cases import CaseFilter
from projections.waiting import count_by_standard
from service.editions.endings import abolish_standard
from service.errors import Forbidden, NotFound
from service.letters.commands import send_letter
from service.letters.messages import make_note, send_message
from service.letters.queries import Correspondence
from service.notifications.courier import Courier
from service.notifications.endpoints import Webhooks
from service.waiting import continuation
from service.waiting.continuation import continue_waiting
from tests.support.desk import Desk, paper
from tests.support.pdfs import text_of
from tests.support.processes import invoked, settings_of
from tests.support.receivers import mail_server
from tests.support.samples import dossier
from tests.support.waiting import apply_early, change, publish_copy, waiting

BOTH = pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


def counts(desk):
    with desk.lab.store.reading() as work:
        return count_by_standard(work.db)


def cases(desk):
    return [row.id for row in desk.queries().cases(CaseFilter()).items]


def test_a_standard_is_named_as_people_write_it_or_not_at_all(desk):
    for typed in ("TS 56", "ts056", "ＴＳ－５６", "56", "TS56號", "", "TS560"):
        apply_early(desk, standard=typed)
    assert (counts(desk), cases(desk)) == ({"TS56": 5, "": 1, "TS560": 1}, [])
    with pytest.raises(InvalidInput):
        apply_early(desk, standard="移植機的基準")


@BOTH
def test_it_goes_on_with_its_number_date_papers_messages_and_letter(desk, proven, tmp_path):
    officer, maker = desk.people["officer"], desk.people["applicant"]
    case_id = apply_early(desk, catalogue=[paper("型錄.pdf")], contact="窗口")
    received, post = desk.now, Correspondence(desk.lab, maker)
    send_letter(desk.lab, officer, case_id, post.letters(case_id)[0].id, {})
    send_message(desk.lab, maker, case_id, {"text": "何時測定？"})
    make_note(desk.lab, officer, case_id, {"text": "委員會下月審議"})
    desk.now += timedelta(days=300)
    change(desk, case_id, "attach", "applicant", registration=[paper("登記.pdf")])
    desk.file()
    publish_copy(desk, effective="2024-03-01")
    continue_waiting(desk.lab)

    case = desk.case(case_id)
    assert (case.number, case.standard, case.status, counts(desk)) == ("112-001", "TS56", "filed", {})
    assert (case.application.applied_on, case.application.contact) == (date(2023, 3, 31), "窗口")
    assert [(each.file.name, each.attached.actor.id, each.attached.at) for each in case.documents] == [
        ("型錄.pdf", maker.id, received),
        ("登記.pdf", maker.id, desk.now),
    ]
    assert [each.text for each in post.messages(case_id)] == ["何時測定？"]
    assert [(each.kind, each.is_sent) for each in post.letters(case_id)] == [("waiting", True)]

    for sheet in ("machine", "declared"):
        desk.record(case_id, sheet, dossier()[sheet], "applicant")
    report = desk.case(desk.advance(case_id, "stamped")).report
    (path := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(report.number).content)
    assert "112年3月31日申請書" in "".join(text_of(path).split())
    checked, bundle = proven(case_id)
    with ZipFile(bundle) as opened:
        assert checked.verdicts == 1
        assert b"waiting.waiting_application_filed" in opened.read("events.jsonl")


def test_it_waits_until_the_day_on_which_the_edition_takes_effect(desk):
    case_id = apply_early(desk)
    publish_copy(desk, effective="2023-06-06")
    # 23:59 and then midnight in Taipei.
    desk.now = desk.now.replace(hour=15, minute=59)
    continue_waiting(desk.lab)
    assert cases(desk) == []
    desk.now += timedelta(minutes=1)
    continue_waiting(desk.lab)
    assert cases(desk) == [case_id]


def test_naming_a_standard_in_force_goes_on_at_once(desk, refused):
    unnamed, misnamed = apply_early(desk, standard=""), apply_early(desk)
    assert change(desk, unnamed, "name-standard", standard="ts 23").status == "continued"
    with refused(Reason.REASON_REQUIRED):
        change(desk, misnamed, "name-standard", standard="TS57")
    assert change(desk, misnamed, "name-standard", standard="TS57", reason="誤植").status == "waiting"
    assert (desk.case(unnamed).standard, desk.case(apply_early(desk, standard="11")).standard) == (
        "TS23",
        "TS11",
    )
    assert counts(desk) == {"TS57": 1}


def test_an_abolished_standard_is_not_waited_for(desk, refused):
    abolish_standard(desk.lab, desk.people["admin"], "TS23", {"reason": "廢止"})
    with refused(Reason.NO_EDITION_IN_FORCE):
        apply_early(desk, standard="TS23")
    assert counts(desk) == {}


@pytest.mark.parametrize(
    ("name", "by", "status"), [("withdraw", "applicant", "withdrawn"), ("decline", "officer", "declined")]
)
def test_one_that_has_ended_never_goes_on(desk, refused, name, by, status):
    case_id = apply_early(desk)
    assert change(desk, case_id, name, by, reason="不再生產").status == status
    publish_copy(desk)
    continue_waiting(desk.lab)
    assert (cases(desk), counts(desk)) == ([], {})
    with refused(Reason.OUT_OF_ORDER):
        change(desk, case_id, "name-standard", standard="TS11", reason="r")


@BOTH
def test_second_clicks_and_rival_workers_make_one_case_and_tell_the_maker_once(desk, notices):
    Webhooks(desk.lab, desk.people["applicant"]).add({"url": "https://maker.example/hook"})
    (case_id,) = {apply_early(desk, key="once") for _ in range(2)}
    publish_copy(desk)
    with ThreadPoolExecutor() as pool:
        list(pool.map(continue_waiting, [desk.lab] * 3))
    assert cases(desk) == [case_id]
    assert [(each["type"], each["data"]["sequence"]) for each in notices()] == [
        ("waiting.waiting_application_filed", 1),
        ("case.application_filed", 2),
        ("case.application_carried_over", 3),
    ]


def test_a_crash_while_going_on_leaves_it_waiting_for_the_next_try(desk, monkeypatch):
    case_id = apply_early(desk)
    publish_copy(desk)
    monkeypatch.setattr(continuation, "save_and_note", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        continue_waiting(desk.lab)
    monkeypatch.undo()
    assert (waiting(desk, case_id).status, cases(desk)) == ("waiting", [])
    continue_waiting(desk.lab)
    assert cases(desk) == [case_id]


def test_one_that_is_refused_holds_up_no_other(desk):
    desk.now += timedelta(days=2)
    dated_ahead, other = apply_early(desk, applied_on="112/06/07"), apply_early(desk)
    desk.now -= timedelta(days=2)
    publish_copy(desk)
    continue_waiting(desk.lab)
    assert (cases(desk), waiting(desk, dated_ahead).status) == ([other], "waiting")


def test_the_models_failure_under_another_standard_is_disclosed(desk):
    failed = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    desk.do(failed, "withdraw", reason="放棄")
    case_id = apply_early(desk)
    publish_copy(desk)
    continue_waiting(desk.lab)
    assert [each.key for each in desk.queries().case(case_id).review.disclosures] == ["other_case:112-001"]


def test_a_maker_acts_only_on_its_own_and_names_no_standard(desk, refused):
    case_id = apply_early(desk)
    with pytest.raises(NotFound):
        change(desk, case_id, "withdraw", "rival", reason="r")
    with pytest.raises(Forbidden):
        change(desk, case_id, "name-standard", "applicant", standard="TS11", reason="r")
    with refused(Reason.INVALID_TAX_ID):
        apply_early(desk, "rival")
    with refused(Reason.VERSION_CONFLICT):
        change(desk, case_id, "withdraw", reason="r", version=7)
    assert (desk.case(desk.file()).number, counts(desk)) == ("112-002", {"TS56": 1})


def test_the_maker_is_mailed_once_on_applying_and_once_on_going_on(desk):
    with mail_server() as (mailbox, settings), Desk(desk.lab.settings.home, **settings) as mailing:
        case_id = apply_early(mailing, email="maker@example.com")
        publish_copy(mailing)
        continue_waiting(mailing.lab)
        for thread in Courier(mailing.lab).dispatch():
            thread.join()
        assert [each["Subject"].partition("，")[0] for each in mailbox] == ["已收到您的申請", "基準已生效"]
        assert all(f"/cases/{case_id}" in each.get_content() for each in mailbox)


def test_it_still_waits_after_a_restore_and_keeps_its_number(desk, new_home, tmp_path):
    case_id, file, home = apply_early(desk, other=[paper()]), tmp_path / "backup.zip", new_home()
    secret = {"AGRICERT_BACKUP_PASSPHRASE": "a passphrase for this test"}
    assert invoked("backup", file, **settings_of(desk), **secret).returncode == 0
    assert invoked("restore", file, AGRICERT_HOME=home, **secret).returncode == 0
    with Desk(home) as restored:
        assert restored.case(restored.file()).number == "112-002"
        publish_copy(restored)
        continue_waiting(restored.lab)
        assert restored.case(case_id).number == "112-001"
        assert restored.queries().attachment(case_id, paper().attachment.sha256).content == paper().content
