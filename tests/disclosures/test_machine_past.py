"""What happened to the same machine outside the case: past reports, revocations, other names and draws."""

from zipfile import ZipFile

import pytest

from domain.case.rulebooks import RULEBOOKS
from domain.refusals import Reason
from service.audit.bundle_export import export_bundle
from service.operations.rebuild import rebuild
from service.past_reports.commands import perform_on_paper
from service.proof.bundle_check import check_bundle
from tests.case.test_separation import change_settings
from tests.disclosures.test_readings import OTHER_UNITS, drawn, only
from tests.support import pdfs
from tests.support.past_reports import as_csv, importing, past
from tests.support.samples import APPLICATION, UNITS, recorded
from tests.support.waiting import publish_copy

SAME = {"廠牌": APPLICATION["brand"], "型式": APPLICATION["model"]}
FAILED = SAME | {"結論": "不符合"}
RIVAL = {"tax_id": "00000022", "company": "別家農機有限公司"}
LONG_DRAG = {"braking.empty.left_m": "3.07"}


def on_paper(desk, number=7, **cells):
    importing(desk, as_csv([past(number, **cells)])).run()


def change_paper(desk, name, number=7, **given):
    perform_on_paper(desk.lab, desk.people["director"], name, number, {"reason": "紙本的原因", **given})


@pytest.fixture
def verified_bundle(desk, tmp_path):
    def export(case):
        with (path := tmp_path / "case.zip").open("wb") as out:
            export_bundle(desk.lab, desk.people["auditor"].actor, case, out)
        assert check_bundle(path, (), ())[0].verdicts == 1
        return path

    return export


@pytest.fixture
def annex(desk, tmp_path):
    def read(case):
        (path := tmp_path / "r.pdf").write_bytes(
            desk.queries().report_pdf(desk.case(case).report.number).content
        )
        return pdfs.text_of(path).partition("附錄、測定過程紀錄")[2]

    return read


def test_a_failure_on_paper_must_be_answered_and_is_printed(desk, refused, annex):
    on_paper(desk, **FAILED)
    case = desk.case_at("submitted")
    with refused(Reason.ANSWER_REQUIRED, case):
        desk.do(case, "issue-verdict", by="reviewer")
    desk.answer_all(case, "已改良")
    assert [each in annex(desk.advance(case, "stamped")) for each in ("No.7", "已改良")] == [True, True]


@pytest.mark.parametrize(
    ("cells", "is_same"),
    [
        ({"廠牌": "測試", "型式": "ｓｈ 152型"}, True),
        ({"型式": "SH-150、SH-152"}, True),
        ({"型式": "SH-152/152A"}, True),
        ({"型式": "測試牌SH-152農地搬運車"}, True),
        ({"廠牌": "舊牌", "統一編號": APPLICATION["tax_id"]}, True),
        ({"廠牌": "舊牌", "申請廠商": "台灣測試農機有限公司"}, True),
        ({"暫行基準": "TS903"}, True),
        ({"廠牌": "舊牌"}, False),
        ({"型式": "SH-152A、SH-15"}, False),
    ],
)
def test_a_past_report_is_matched_by_its_model_with_its_brand_or_maker(desk, questions, cells, is_same):
    on_paper(desk, **FAILED | cells)
    assert questions(desk.file()) == ["earlier_report:7"] * is_same


def test_a_pass_on_paper_counts_only_once_it_is_revoked(desk, disclosed):
    for number in (7, 8):
        on_paper(desk, number, **SAME)
    change_paper(desk, "supersede", successor=8)
    case = desk.case_at("sampled")
    assert disclosed(case) == []
    change_paper(desk, "revoke", 8, ended_on="101/02/03")
    only(disclosed(case), "earlier_report", "No.8 for the same model was revoked", "revoked on 2012-02-03")
    with desk.lab.store.writing() as work:
        rebuild(work.db)
    only(disclosed(case), "earlier_report", "No.8")


@pytest.mark.parametrize("database_url", ["sqlite", "postgresql"], indirect=True)
def test_a_revocation_counts_unless_it_was_undone_before_the_draw(desk, disclosed):
    on_paper(desk, **SAME)
    change_paper(desk, "revoke")
    before, after = desk.case_at("sampled"), desk.case_at("registered")
    change_paper(desk, "undo-revocation")
    only(disclosed(before), "earlier_report", "was revoked", "changed after the draw")
    assert disclosed(desk.advance(after, "sampled")) == []


def test_marking_a_failure_as_superseded_does_not_hide_it(desk, disclosed):
    on_paper(desk, **FAILED)
    on_paper(desk, 8, **SAME)
    change_paper(desk, "supersede", successor=8)
    only(disclosed(desk.file()), "earlier_report", "failed in past report No.7", "superseded by No.8")


@pytest.mark.parametrize("mending", ["strike", "verdict", "model"])
def test_a_record_mended_before_the_draw_is_gone_and_one_mended_after_it_is_shown(desk, disclosed, mending):
    on_paper(desk, **FAILED)
    before = desk.case_at("sampled")
    after = desk.case_at("registered")
    if mending == "strike":
        change_paper(desk, "strike")
    else:
        with desk.lab.store.reading() as work:
            record = vars(work.paper_report(7).particulars) | {"issued_on": "2010-05-12"}
        change_paper(desk, "correct", **record | {mending: {"verdict": "pass", "model": "Z-9"}[mending]})
    only(disclosed(before), "earlier_report", "No.7", "changed after the draw", "主任甲")
    assert disclosed(desk.advance(after, "sampled")) == []


def test_a_failure_imported_between_the_verdict_and_the_stamp_stops_the_stamp(desk, refused, annex):
    case = desk.case_at("verdict_issued")
    on_paper(desk, **FAILED)
    with refused(Reason.ANSWER_REQUIRED, case):
        desk.do(case, "stamp", by="director")
    desk.do(case, "send-back", by="director", reason="新發現")
    desk.do(case, "submit")
    assert "No.7" in annex(desk.advance(case, "stamped"))


def test_a_sealed_report_gains_no_question_until_it_is_corrected(desk, questions):
    desk.do(desk.case_at("registered"), "withdraw", reason="抽樣前")
    left_open, case = desk.case_at("sampled"), desk.case_at("stamped")
    on_paper(desk, **FAILED)
    desk.do(left_open, "withdraw", reason="r")
    assert questions(case) == []
    desk.do(case, "reopen", by="director", reason="抄錯")
    assert sorted(questions(case)) == ["draw_abandoned:112-002", "earlier_report:7"]


def test_a_sealed_pass_that_was_revoked_follows_the_model(desk, disclosed):
    first = desk.case_at("stamped")
    case = drawn(desk, OTHER_UNITS)
    assert disclosed(case) == []
    number = desk.do(first, "revoke", by="director", reason="並非商品機").report_number
    only(disclosed(case), "earlier_report", f"No.{number}", "case 112-001", "並非商品機")


@pytest.mark.parametrize("chassis", ["E-01", "ｅ 02"])
def test_a_chassis_that_was_offered_in_a_pass_of_another_model_is_disclosed(desk, disclosed, chassis):
    desk.case_at("stamped")
    lot = {"chassis": chassis, "drawn_on": "112/04/10", "place": "工廠", "witness": "見證甲"}
    units = [{"chassis": chassis, "motor": "Y-9"}, *OTHER_UNITS[1:]]
    renamed, same, other_unit = (
        desk.case_at("registered", model=each) for each in ("Z-9", "SH 152型", "Z-8")
    )
    for case in (renamed, same):
        desk.do(case, "record-lot", units=units, **lot)
    desk.do(other_unit, "record-lot", units=units, **lot | {"chassis": "X-2"})
    only(disclosed(renamed), "passed_as_another", "case 112-001", "測試牌 SH-152")
    assert disclosed(same) == disclosed(other_unit) == []
    desk.do(renamed, "correct-serials", units=OTHER_UNITS, reason="抄錯")
    assert sorted(kind for kind, _ in disclosed(renamed)) == ["passed_as_another", "renamed"]


def test_of_two_names_for_one_chassis_the_second_to_be_stamped_is_stopped(desk, refused):
    first, second = (desk.case_at("verdict_issued", model=each) for each in ("A-1", "B-1"))
    desk.do(second, "stamp", by="director")
    with refused(Reason.ANSWER_REQUIRED, first):
        desk.do(first, "stamp", by="director")


@pytest.mark.parametrize("ending", ["withdraw", "reject"])
def test_a_draw_that_was_given_up_follows_the_model_or_its_serials(desk, disclosed, ending):
    desk.do(desk.case_at("sampled"), ending, reason="改款")
    for case in (drawn(desk, OTHER_UNITS), drawn(desk, UNITS, model="Z-9")):
        only(disclosed(case), "draw_abandoned", "Case 112-001", "2023-04-10", "E-01", "改款")
    assert disclosed(drawn(desk, OTHER_UNITS, model="Z-8")) == []


def test_moving_to_another_standard_hides_neither_a_draw_nor_a_chassis(desk, questions):
    desk.case_at("stamped", model="Z-9")
    desk.do(drawn(desk, OTHER_UNITS), "withdraw", reason="r")
    publish_copy(desk)
    desk.do(case := desk.case_at("registered"), "change-standard", standard="TS56", reason="r")
    asked = questions(desk.advance(case, "sampled"))
    assert sorted(asked) == ["draw_abandoned:112-002", "passed_as_another:112-001"]


def test_a_draw_that_is_left_open_is_printed_and_asked_only_under_the_strict_policy(desk, questions, annex):
    desk.case_at("sampled")
    case = desk.case_at("submitted")
    assert questions(case) == []
    change_settings(desk, strict_separation=True)
    assert questions(case) == ["other_draw_open:112-001"]
    change_settings(desk, strict_separation=False)
    assert "112-001" in annex(desk.advance(case, "stamped"))


def dated_early(desk):
    case = desk.case_at("sampled")
    for sheet, rows in recorded().items():
        if rows and sheet not in desk.case(case).sheets:
            desk.record(case, sheet, rows, observed_on="112/04/09")
    desk.do(case, "submit")
    return case


def test_readings_from_before_the_draw_are_one_oddity_in_the_annex(desk, annex):
    desk.do(case := dated_early(desk), "issue-verdict", by="reviewer")
    keys = [each.key for each in desk.case(case).verdict.advisories]
    assert [each for each in keys if each.startswith("tested_before")] == ["tested_before_the_draw"]
    assert annex(desk.advance(case, "stamped")).count("在抽樣之前") == 1


@pytest.mark.parametrize("key", ["tested_before_the_draw", "tested_before_the_draw:turning"])
def test_the_strict_policy_needs_them_answered_under_todays_key_or_a_released_one(desk, refused, annex, key):
    case = dated_early(desk)
    change_settings(desk, strict_separation=True)
    with refused(Reason.ANSWER_REQUIRED, case):
        desk.do(case, "issue-verdict", by="reviewer")
    desk.do(case, "issue-verdict", by="reviewer", answers={key: "補登舊案"})
    assert "補登舊案" in annex(desk.advance(case, "stamped"))


def test_a_verdict_under_the_second_rulebook_is_stamped_and_verified_as_before(
    desk, monkeypatch, annex, verified_bundle
):
    on_paper(desk, **FAILED)
    desk.do(desk.case_at("sampled"), "withdraw", reason="r")
    with monkeypatch.context() as earlier:
        earlier.delitem(RULEBOOKS, 3)
        desk.do(case := dated_early(desk), "issue-verdict", by="reviewer")
    view = desk.queries().case(desk.advance(case, "stamped"))
    assert [each.key for each in view.evaluation.advisories] == [
        each.key for each in view.case.verdict.advisories
    ]
    assert (view.case.verdict.rulebook, annex(case)) == (2, "")
    verified_bundle(case)


def test_another_makers_figures_and_reasons_reach_nothing_of_this_case(
    desk, annex, api, visit, verified_bundle
):
    on_paper(desk, **SAME, 統一編號=APPLICATION["tax_id"])
    change_paper(desk, "revoke")
    desk.do(desk.case_at("testing", LONG_DRAG), "withdraw", reason="商業機密")
    desk.do(desk.case_at("sampled"), "withdraw", reason="商業機密")
    case = desk.advance(drawn(desk, OTHER_UNITS, **RIVAL), "stamped")
    assert [each in annex(case) for each in ("No.7", "112-001", "112-002")] == [True] * 3
    with ZipFile(verified_bundle(case)) as archive:
        events = archive.read("events.jsonl").decode()
    assert "曾有項目未達基準" in events
    seen = [
        annex(case),
        events,
        str(api().get(f"/cases/{case}/disclosures").json),
        visit("rival").open(f"/cases/{case}").text,
    ]
    secrets = ("3.07 m", "商業機密", "紙本的原因", "E-01")
    assert [secret for secret in secrets for each in seen if secret in each] == []
