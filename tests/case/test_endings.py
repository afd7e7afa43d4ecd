from dataclasses import replace
from datetime import timedelta

import pytest

from domain.rules.problems import InvalidInput
from projections import statistics
from projections.cases import CaseFilter
from service.editions.endings import abolish_standard, withdraw_edition
from service.editions.publication import publish_edition
from service.errors import Forbidden, NotFound
from service.files import definitions
from service.operations import wiring
from service.operations.rebuild import rebuild
from service.proof.read_models import differing_tables
from tests.support.editions import lenient_edition
from tests.support.pdfs import text_of
from tests.support.samples import TS11

WHY = {"reason": "車寬上限誤植"}
BOTH_DATABASES = pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)


def publish(desk, name="lenient", **options):
    return publish_edition(desk.lab, desk.people["admin"], lenient_edition(name=name, **options))


def withdraw(desk, name="lenient", by="admin", why=WHY):
    withdraw_edition(desk.lab, desk.people[by], "TS11", name, why)


def abolish(desk, code="TS11"):
    abolish_standard(desk.lab, desk.people["admin"], code, {"reason": "公告廢止"})


def in_force(desk):
    return getattr(desk.queries().standards_in_force().get("TS11"), "edition", None)


def flagged(desk):
    return [row.id for row in desk.queries().cases(CaseFilter(edition_ended=True)).items]


def advised(desk, case):
    return [each.key for each in desk.queries().case(case).evaluation.advisories if "edition_" in each.key]


@pytest.mark.parametrize("names", [("9", "10"), ("10", "9"), ("b", "a")])
def test_of_two_editions_from_one_day_the_later_published_is_in_force(desk, names):
    publish(desk, names[0])
    case = desk.file()
    publish(desk, names[1])
    desk.do(case, "move-edition", reason="更正")
    with desk.lab.store.writing() as work:
        rebuild(work.db)
    assert (in_force(desk), desk.case(case).edition) == (names[1], names[1])


def test_bundled_editions_of_one_day_are_in_the_natural_order_of_their_names(tmp_path, monkeypatch):
    names = ["1.2", "1.10", "9", "9a", "10"]
    ordered = definitions.in_order(replace(TS11, edition=name) for name in sorted(names))
    assert [each.edition for each in ordered] == names
    (tmp_path / "ts11").mkdir()
    for name in names:
        (tmp_path / "ts11" / f"{name}.yaml").touch()
    monkeypatch.setattr(definitions, "BUNDLED", tmp_path)
    assert [path.stem for path in definitions.bundled_files()] == names


@BOTH_DATABASES
def test_a_failed_criterion_is_worded_by_the_last_published_edition(desk):
    for name in ("9", "10"):
        publish(desk, name)
        case = desk.case_at("submitted", {"braking.empty.left_m": "9"}, model=name)
        desk.do(case, "send-back", by="reviewer", reason="請核對")
    with desk.lab.store.reading() as work:
        found = statistics.most_failed(work.db, None, None)
    assert [tuple(row) for row in found] == [("TS11", "braking", "10", 2, 0)]


@BOTH_DATABASES
def test_a_withdrawal_brings_back_the_edition_before_and_flags_only_its_open_cases(desk):
    earlier = desk.file()
    publish(desk)
    stamped, reopened, case = desk.case_at("stamped"), desk.case_at("stamped"), desk.case_at("testing")
    desk.do(reopened, "reopen", by="director", reason="更正地址")
    desk.do(desk.file(), "withdraw", reason="廠商撤回")
    withdraw(desk)
    assert desk.case(desk.file()).edition == "2023-06"
    assert flagged(desk) == [case]
    assert [advised(desk, each) for each in (earlier, stamped, reopened)] == [[], [], []]
    assert advised(desk, case) == ["edition_withdrawn:lenient"]
    assert desk.case(stamped).report.status == "valid"
    desk.do(case, "move-edition", reason="原版本已撤回")
    assert (desk.case(case).edition, flagged(desk)) == ("2023-06", [])
    assert desk.case(desk.advance(case, "stamped")).report.verdict.outcome == "pass"
    with desk.lab.store.reading() as work:
        assert differing_tables(work.db) == []


def test_no_report_is_stamped_under_an_ended_edition_until_the_reviewer_answers(desk, refused, tmp_path):
    case = desk.case_at("verdict_issued")
    abolish(desk)
    with refused("answer_required", case):
        desk.do(case, "stamp", by="director")
    desk.do(case, "send-back", by="director", reason="基準已廢止")
    with refused("no_edition_in_force", case):
        desk.do(case, "move-edition", reason="r")
    desk.do(case, "submit")
    with refused("answer_required", case):
        desk.do(case, "issue-verdict", by="reviewer")
    desk.answer_all(case, "廢止前已受理")
    desk.do(case, "stamp", by="director")
    assert desk.case(case).report.verdict.answer_to("edition_abolished:2023-06") == "廢止前已受理"
    (report := tmp_path / "report.pdf").write_bytes(desk.queries().report_pdf(1).content)
    printed = text_of(report)
    assert "公告廢止" in printed
    assert "廢止前已受理" in printed


def test_abolition_ends_the_editions_to_come_too_until_another_is_published(desk, refused):
    publish(desk, effective="2023-06-06")
    abolish(desk)
    desk.now += timedelta(2)
    with refused("no_edition_in_force") as caught:
        desk.file()
    assert str(caught.value.explanation) == "TS11 was abolished on 2023-06-05. Reason: 公告廢止"
    publish(desk, "again")
    assert in_force(desk) == "again"
    withdraw(desk, "again")
    assert in_force(desk) is None


def test_a_withdrawn_edition_comes_back_neither_at_a_start_nor_by_upload(desk, refused):
    publish(desk)
    for name in ("lenient", "2023-06"):
        withdraw(desk, name)
    wiring.bring_up_to_date(desk.lab)
    with refused("edition_exists"):
        publish(desk)
    assert in_force(desk) is None


def test_a_release_with_a_new_edition_does_not_bring_back_an_abolished_standard(desk, monkeypatch, tmp_path):
    abolish(desk)
    monkeypatch.setattr(wiring, "bundled_files", lambda code: [tmp_path / "new.yaml"])
    monkeypatch.setattr(wiring, "bundled_editions", lambda code: [replace(TS11, edition="new")])
    wiring.bring_up_to_date(desk.lab)
    assert in_force(desk) is None


def test_only_an_administrator_ends_an_edition_once_and_with_a_reason(desk, refused):
    with pytest.raises(Forbidden):
        withdraw(desk, "2023-06", by="director")
    with pytest.raises(InvalidInput):
        withdraw(desk, "2023-06", why={"reason": " "})
    for unknown in (lambda: withdraw(desk), lambda: abolish(desk, "TS99")):
        with pytest.raises(NotFound):
            unknown()
    withdraw(desk, "2023-06")
    for again in (lambda: withdraw(desk, "2023-06"), lambda: abolish(desk)):
        with refused("nothing_changed"):
            again()


def test_an_officer_finds_a_flagged_case_from_the_home_page_and_moves_it(desk, visit):
    publish(desk)
    case, officer = desk.file(), visit()
    page = visit("admin").open("/standards/TS11/lenient/withdraw")
    assert "New cases will be filed under edition 2023-06." in page.text
    assert "112-001" in page.text
    told = "Edition lenient of TS11 was withdrawn on 2023-06-05. Reason: <b>誤植</b>"
    assert told in page.submit({"reason": "<b>誤植</b>"}).text
    assert "whose edition is withdrawn or abolished 112-001" in officer.open("/").text
    assert "Edition withdrawn or abolished" in officer.open("/cases?edition_ended=yes").text
    assert told in visit("applicant").open(f"/cases/{case}").text
    link = officer.open(f"/cases/{case}").soup.select_one("#ending a")["href"]
    assert officer.open(link).submit({"reason": "原版本已撤回"}).soup.select("#ending") == []


def test_the_api_ends_editions_and_the_ministry_can_list_it(desk, api):
    publish(desk)
    case, admin = desk.file(), api("admin")
    assert admin.post("/standards/TS11/lenient/withdraw", WHY).json["ended"]["reason"] == WHY["reason"]
    ended = admin.post("/standards/ts11/abolish", {"reason": "公告廢止"}).json["items"]
    assert [each["ended"]["cause"] for each in ended] == ["abolished", "withdrawn"]
    assert "TS11" not in [each["standard"] for each in admin.get("/standards").json["items"]]
    assert admin.get(f"/cases/{case}").json["edition_ended"] is True
    assert [each["edition_ended"] for each in admin.get("/cases?edition_ended=true").json["items"]] == [True]
    assert admin.get("/cases?edition_ended=false").json["items"] == []
    listed = api("auditor").get("/audit/events?finding=edition_ended").json["items"]
    assert {each["summary"] for each in listed} == {"Withdrew TS11, edition lenient", "Abolished TS11"}
