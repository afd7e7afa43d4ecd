"""TS11's limits on No.668's machine: a loaded skid of 15% of 14.4 km/h, so 2.16 m, and a range of 36 km."""

import pytest

from domain.case.rulebooks import RULEBOOKS
from domain.refusals import Reason
from service.instruments.commands import add_instrument
from tests.support.editions import publish_lenient_edition
from tests.support.samples import APPLICATION, DOSSIERS, UNITS, example, recorded

GOOD = recorded()
SKID = recorded({"braking.empty.left_m": "3.0"})["braking"]


def only(found, kind, *words):
    assert [each for each, _ in found] == [kind]
    assert [each for each in words if each not in found[0][1]] == [], found[0][1]


@pytest.mark.parametrize("name", DOSSIERS)
def test_an_untroubled_case_has_no_question_even_if_entered_row_by_row(desk, questions, name):
    case, (standard, rows) = desk.case_of(name), example(name)
    for sheet in [sheet for sheet in rows if standard.sheets[sheet].is_measured]:
        for count in sorted({1, len(rows[sheet]) // 2 + 1, len(rows[sheet])}):
            desk.record(case, sheet, rows[sheet][:count])
    assert questions(case) == []


def test_a_slip_that_never_failed_is_corrected_without_a_question(desk, questions):
    case = desk.case_at("testing", {"braking.empty.left_m": "2.12"})
    desk.record(case, "braking", GOOD["braking"], reason="抄錯")
    desk.do(case, "amend", **APPLICATION | {"address": "新址", "model": "ｓｈ－152"}, reason="遷址")
    assert questions(case) == []


def test_a_check_that_is_still_false_is_a_failure_and_no_disclosure(desk, questions):
    assert questions(desk.case_at("testing", {"braking.empty.left_m": "3.0"})) == []


def test_a_corrected_failure_is_disclosed_with_old_new_who_when_and_why(desk, disclosed):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    desk.record(case, "braking", GOOD["braking"], by="colleague", reason="抄錯")
    only(
        disclosed(case),
        "check_lifted",
        "3.00 m (must be ≤ 2.64 m)",
        "2.21 m",
        "承辦乙",
        "2023-06-05 10:00",
        "抄錯",
    )


@pytest.mark.parametrize("cleared", [recorded({"braking.empty.left_m": None})["braking"], []])
def test_a_failure_that_is_cleared_and_entered_afresh_is_disclosed(desk, disclosed, cleared):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    desk.record(case, "braking", cleared, reason="重填")
    desk.record(case, "braking", GOOD["braking"])
    only(disclosed(case), "check_lifted", "3.00 m", "2.21 m", "重填")


def test_each_failing_value_on_the_way_to_a_pass_is_disclosed(desk, disclosed):
    case = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    for value in ("2.8", "2.21"):
        desk.record(case, "braking", recorded({"braking.empty.left_m": value})["braking"], reason="r")
    (_, first), (_, second) = disclosed(case)
    assert ("3.00 m" in first, "Before: Braking on the level: Left drag (empty), 2.80 m" in second) == (
        True,
        True,
    )


@pytest.mark.parametrize(
    ("sheet", "changes", "words"),
    [
        ("slope", {"slope.restarts_loaded": False, "slope.slope_deg": None}, ", no"),
        (
            "braking",
            {"braking.empty.left_m": "3.0", "braking.empty.top_speed_kmh": None},
            "3.00 m (must be ≤ 2.64 m)",
        ),
    ],
)
def test_a_bad_reading_entered_without_its_condition_or_limit_is_disclosed(
    desk, disclosed, sheet, changes, words
):
    case = desk.case_at("testing", changes)
    assert desk.queries().case(case).evaluation.verdict == "incomplete"
    desk.record(case, sheet, GOOD[sheet], reason="補正")
    only(disclosed(case), "check_lifted", words)


def test_a_test_condition_that_is_corrected_into_being_met_is_disclosed(desk, disclosed):
    case = desk.case_at("testing", {"slope.slope_deg": "12"})
    desk.record(case, "slope", GOOD["slope"], reason="抄錯")
    only(disclosed(case), "check_lifted", "test condition", "12.0° (must be ≥ 15°)")


def test_a_claim_lowered_after_the_test_is_disclosed(desk, disclosed):
    case = desk.case_at("testing", {"battery.1.distance_km": "30"})
    desk.record(case, "declared", recorded({"declared.battery_range_km": "30"})["declared"], reason="改標")
    only(disclosed(case), "particulars_changed", "30.0 km (must be ≥ 36 km)", "Range on a charge: 36 km")


def test_a_claim_is_free_to_change_until_the_draw(desk, disclosed):
    case, lower = desk.case_at("registered"), recorded({"declared.battery_range_km": "30"})["declared"]
    desk.record(case, "declared", lower, reason="改標")
    assert disclosed(desk.advance(case, "sampled")) == []
    desk.record(case, "declared", GOOD["declared"], reason="改回")
    only(disclosed(case), "particulars_changed", "30 km", "36 km")


def test_a_kind_changed_so_that_a_criterion_no_longer_applies_is_disclosed(desk, disclosed):
    case = desk.case_at("testing", {"safety.mirrors": False})
    desk.record(case, "machine", recorded({"machine.operation": "walking"})["machine"], reason="改列步行式")
    only(disclosed(case), "particulars_changed", "riding", "walking", "no longer checked")


def test_a_move_to_a_lenient_edition_is_disclosed_with_the_old_limit(desk, disclosed):
    case = desk.case_at("testing", {"build.width_cm": "160"})
    publish_lenient_edition(desk)
    desk.do(case, "move-edition", reason="新版")
    only(
        disclosed(case),
        "edition_moved",
        "The case moved to another edition",
        "160 cm (must be ≤ 152 cm)",
        "Edition 2023-06",
        "Edition lenient",
    )


def test_a_retest_is_disclosed_and_so_are_the_charges_that_a_retested_run_leaves(desk, disclosed):
    case = desk.case_at("testing", {"run.abnormal_fault": True})
    desk.do(case, "retest", sheets=["run"], reason="更換控制器")
    (retest, kept) = disclosed(case)
    only([retest], "retested", "No abnormal fault, no", "更換控制器")
    only([kept], "charges_kept", "36.2 km")
    desk.record(case, "run", GOOD["run"])
    assert disclosed(case)[-1][0] == "runs_overlap"


@pytest.mark.parametrize("change", [{"model": "SH-200"}, {"brand": "別牌"}, {"tax_id": "00000022"}])
def test_a_machine_renamed_after_the_draw_is_disclosed(desk, disclosed, change):
    case = desk.case_at("testing")
    desk.do(case, "amend", **APPLICATION | change, reason="改名")
    only(disclosed(case), "renamed", *change.values(), *(APPLICATION[name] for name in change))


def test_a_corrected_serial_or_draw_is_disclosed(desk, disclosed, refused):
    case = desk.case_at("sampled")
    desk.do(case, "correct-serials", units=[{"chassis": "E-10", "motor": "M-01"}, *UNITS[1:]], reason="誤植")
    occasion = {"drawn_on": "112/04/11", "place": "工廠", "witness": "見證乙", "reason": "誤植"}
    desk.do(case, "correct-draw", **occasion)
    serial, draw = disclosed(case)
    only([serial], "renamed", "E-01 / M-01", "E-10 / M-01")
    only([draw], "draw_corrected", "2023-04-10", "2023-04-11", "見證甲", "見證乙")
    assert (str(desk.case(case).draw.drawn_on), desk.case(case).draw.witness) == ("2023-04-11", "見證乙")
    with refused(Reason.IMPOSSIBLE_DATE, case):
        desk.do(case, "correct-draw", **occasion | {"drawn_on": "112/06/06"})
    desk.do(seeded := desk.case_at("registered"), "draw", units=UNITS)
    with refused(Reason.OUT_OF_ORDER, seeded):
        desk.do(seeded, "correct-draw", **occasion)


@pytest.mark.parametrize(
    "edit", [{"observed_on": "112/05/12"}, {"observed_on": "112/04/20", "instruments": ["A-1"]}]
)
def test_a_lapsed_instrument_edited_out_of_an_entry_is_disclosed(desk, disclosed, api, edit):
    lapsed = {"code": "A-1", "name": "傾斜儀", "calibrated_on": "111/05/01", "valid_until": "112/04/30"}
    add_instrument(desk.lab, desk.people["officer"], lapsed)
    desk.record(case := desk.case_at("sampled"), "rollover", GOOD["rollover"], instruments=["A-1"])
    entry = {"version": desk.case(case).version, "place": "試驗場", "reason": "誤選", **edit}
    assert api().put(f"/cases/{case}/sheets/rollover/entries/1", entry).status_code == 200
    only(disclosed(case), "instrument_edited", "A-1 傾斜儀, calibrated until 2023-04-30", "誤選")


OTHER_UNITS = [{"chassis": f"X-{number}", "motor": f"Y-{number}"} for number in (1, 2, 3)]


def drawn(desk, units, **application):
    desk.do(case := desk.case_at("registered", **application), "draw", units=units)
    return case


@pytest.mark.parametrize("ending", ["withdraw", "reject", "left open", "corrected", "renamed"])
def test_a_failure_follows_the_model_or_serial_into_the_next_case(desk, disclosed, ending):
    first = desk.case_at("testing", {"braking.empty.left_m": "3.0"})
    if ending == "corrected":
        desk.record(first, "braking", GOOD["braking"], reason="r")
    if ending == "renamed":
        desk.do(first, "amend", **APPLICATION | {"model": "OLD"}, reason="r")
    if ending != "left open":
        desk.do(first, "reject" if ending == "reject" else "withdraw", reason="不測了")
    same_model = drawn(desk, OTHER_UNITS, model="ｓｈ–152")
    same_serial = drawn(desk, [{"chassis": "e－01", "motor": "Z"}, *OTHER_UNITS[1:]], model="SH-9")
    for case in (same_model, same_serial):
        only(disclosed(case), "other_case", "case 112-001", "3.00 m")
    assert disclosed(drawn(desk, OTHER_UNITS, model="SH-10")) == []


@pytest.mark.parametrize(("failed_as", "filed_as"), [("臺測牌", "台測"), ("台測", "臺測牌")])
def test_a_failure_follows_the_brand_with_or_without_its_suffix(desk, disclosed, failed_as, filed_as):
    desk.case_at("testing", {"braking.empty.left_m": "3.0"}, brand=failed_as)
    case = drawn(desk, OTHER_UNITS, brand=filed_as, tax_id="00000022")
    only(disclosed(case), "other_case", "case 112-001")
    only(disclosed(desk.advance(case, "stamped")), "other_case", "case 112-001")


def test_a_report_stamped_by_a_release_that_missed_a_spelling_gains_no_question(desk, disclosed, monkeypatch):
    desk.case_at("testing", {"braking.empty.left_m": "3.0"}, brand="台測牌")
    with monkeypatch.context() as earlier:
        earlier.delitem(RULEBOOKS, 3)
        earlier.setattr("domain.disclosures.particulars.brand_spellings", lambda brand: {brand})
        case = desk.advance(drawn(desk, OTHER_UNITS, brand="台測", tax_id="00000022"), "stamped")
    assert disclosed(case) == []
    desk.do(case, "reopen", by="director", reason="抄錯")
    only(disclosed(case), "other_case", "case 112-001")


def test_another_maker_learns_nothing_by_filing_for_the_same_model(desk, disclosed, api):
    desk.do(desk.case_at("testing", {"braking.empty.left_m": "3.0"}), "withdraw", reason="商業機密")
    case = desk.file(tax_id="00000022")
    assert api("rival").get(f"/cases/{case}/disclosures").json["items"] == []
    assert api("rival").get(f"/cases/{case}/evaluation").json["advisories"] == []
    assert "商業機密" not in disclosed(case)[0][1]
