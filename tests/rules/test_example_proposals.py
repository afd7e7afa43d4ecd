"""Each expected sentence is worked out here from the clause."""

from dataclasses import replace

import pytest

from domain.rules import example_proposals
from domain.rules.example_proposals import propose_examples, propose_for
from domain.rules.results import Outcome
from service.editions.draft_files import as_yaml, check_texts
from service.editions.example_writer import proposed_examples_text
from service.files.definitions import bundled_files, read_definition

THREE = {"trial": {"count": 3}}
SEEN = {"label": "機體平衡", "type": "boolean"}


def definition(checks, rows=None, criterion=None, sheet=None, column=None):
    columns = {
        "v": {"label": "時間", "unit": "秒", **(column or {})},
        "w": {"label": "總數", "above": 0},
        "found": {"label": "所見", "type": "text"},
        "conforms": SEEN,
        **({"trial": {"label": "次別", "type": "integer"}} if rows else {}),
    }
    kinds = {"k1": {"label": "乘坐式", "type": "boolean"}, "k2": {"label": "電動", "type": "boolean"}}
    words = dict.fromkeys(("title", "machine_name", "source", "scope", "sampling"), "範例")
    checks = [{"holds": each} if isinstance(each, str) else each for each in checks]
    return as_yaml(
        {
            **{"standard": "TS990", "edition": "1", "effective": "2024-01-01", **words},
            "sheets": {
                "machine": {"label": "機型", "section": "machine", "columns": kinds},
                "declared": {"label": "標稱", "section": "declared", "columns": {"d": {"label": "能力"}}},
                "s": {"label": "試驗", "rows": rows or {}, "columns": columns, **(sheet or {})},
                "run": {"use": "run"},
            },
            "criteria": {
                "c": {
                    **{"label": "條文", "clause": "一", "rule": "條文", **(criterion or {})},
                    "checks": [{"label": "時間", **each} for each in checks],
                }
            },
        }
    )


def standard_of(text):
    checked = check_texts({"definition.yaml": text, "examples.yaml": ""})
    assert not checked.findings
    return checked.standard


def sentences(*arguments, **options):
    """Also checks that the examples, as a file, agree with the definition."""
    standard = standard_of(text := definition(*arguments, **options))
    checked = check_texts({"definition.yaml": text, "examples.yaml": proposed_examples_text(standard)})
    names = [each.name.zh for each in propose_examples(standard)]
    assert (checked.findings, [each.name for each in checked.examples]) == ([], names)
    return names


def edges(form, on, inside, past):
    return [f"{form.format(on)}：符合", f"{form.format(inside)}：符合", f"{form.format(past)}：不符合"]


@pytest.mark.parametrize(
    ("holds", "expected"),
    [
        ("s.v >= 45", edges("時間 {} 秒", 45, 45.1, 44.9)),
        ("s.v <= 0.15", edges("時間 {} 秒", 0.15, 0.14, 0.16)),
        ("s.v < 45", ["時間 45 秒：不符合", "時間 44.9 秒：符合", "時間 45.1 秒：不符合"]),
        ("45 <= s.v", edges("時間 {}", 45, 45.1, 44.9)),
        ("s.v >= declared.d", edges("標稱能力 100，時間 {} 秒", 100, 100.1, 99.9)),
        ("s.v >= 0.9 * declared.d", edges("標稱能力 100，時間 {} 秒", 90, 90.1, 89.9)),
        ("s.v / s.w * 100 <= 10", edges("時間 {0}（時間 {0} 秒，總數 100）", 10, 9.9, 10.1)),
        ("s.conforms", ["「時間」填「是」：符合", "「時間」填「否」：不符合"]),
        ("not s.conforms", ["「機體平衡」填「否」：符合", "「機體平衡」填「是」：不符合"]),
    ],
)
def test_a_limit_is_tried_on_inside_and_past(holds, expected):
    assert sentences([holds]) == expected


def test_a_deviation_is_tried_in_both_directions():
    found = propose_examples(standard_of(definition(["abs(s.v) <= 3"])))
    assert {each.changes["s.v"]: each.outcome for each in found} == {
        **dict.fromkeys(("3", "-3", "2.9", "-2.9"), "pass"),
        **dict.fromkeys(("3.1", "-3.1"), "fail"),
    }


def test_a_whole_number_steps_by_one():
    assert sentences(["s.v >= 2"], column={"type": "integer"}) == edges("時間 {} 秒", 2, 3, 1)


def test_one_trial_fails_each_but_not_a_mean():
    each = sentences([{"for": "row in s", "holds": "row.v >= 45"}], THREE)
    assert each == edges("時間（次別 1） {} 秒", 45, 45.1, 44.9)
    assert sentences(["mean(s.v) >= 45"], THREE)[0] == "時間 45（時間 46、44、45 秒）：符合"


def test_a_coefficient_of_variation_lands_exactly_on_its_limit():
    # 1 either side of a mean of 10 is a sample deviation of 1.
    assert sentences(["cv(s.v) <= 10"], THREE)[0] == "時間 10（時間 11、9、10 秒）：符合"


def test_a_share_counts_rows_on_and_just_past_their_own_limit():
    found = sentences(["share(row.v >= 70 for row in s) >= 90"], {"trial": {"count": 20}})
    assert (found[0], found[2]) == (
        "時間 90（時間 70×18、69.9×2 秒）：符合",
        "時間 85（時間 70×17、69.9×3 秒）：不符合",
    )


@pytest.mark.parametrize("rows", [None, THREE])
def test_a_range_is_tried_at_both_ends(rows):
    loop, cell, form = (
        ({"for": "r in s"}, "r.v", "時間（次別 1） {} 秒") if rows else ({}, "s.v", "時間 {} 秒")
    )
    found = sentences([{**loop, "holds": f"{cell} >= 333"}, {**loop, "holds": f"{cell} <= 337"}], rows)
    assert found == [*edges(form, 333, 333.1, 332.9), *edges(form, 337, 336.9, 337.1)]


@pytest.mark.parametrize("where", ["criterion", "sheet", "column"])
def test_the_machine_is_of_the_kind_that_is_asked(where):
    found = sentences(["s.v >= 45"], **{where: {"when": "machine.k1 and machine.k2"}})
    assert found == edges("乘坐式，電動，時間 {} 秒", 45, 45.1, 44.9)


def test_two_kinds_have_their_own_limits_on_one_column():
    checks = [{"when": "machine.k1", "holds": "s.v >= 45"}, {"when": "machine.k2", "holds": "s.v >= 60"}]
    assert sentences(checks) == [
        *edges("乘坐式，時間 {} 秒", 45, 45.1, 44.9),
        *edges("電動，時間 {} 秒", 60, 60.1, 59.9),
    ]


@pytest.mark.parametrize("minutes", [240, 480, 1440, 6000])
def test_the_run_is_long_enough_to_be_judged(minutes):
    share = {"holds": "run.repair_min / (run.working_min + run.repair_min) * 100 <= 12", "unit": "%"}
    found = sentences([share], criterion={"needs": [{"holds": f"run.working_min >= {minutes}"}]})
    assert [each.split("（")[0] + each.split("）")[1] for each in found] == edges("時間 {}%", 12, 11.9, 12.1)


def test_an_inspection_stands_beside_a_limit():
    seen = {"label": "機體平衡", "holds": "s.conforms", "by_inspection": True}
    assert sentences(["s.v <= 45", seen])[3:] == [
        "「機體平衡」填「符合」：符合",
        "「機體平衡」填「不符合」：不符合",
    ]


def test_what_cannot_be_made_is_left_out_and_said():
    standard = standard_of(definition(["s.v >= 100"], column={"at_most": 100}))
    assert [str(each) for each in propose_for(standard, "c").left_out] == [
        "時間: no readings were found just inside the limit."
    ]
    assert proposed_examples_text(standard).startswith("# 時間：")
    assert sentences(["s.v >= 50", "s.v <= 40"]) == []


def test_a_judge_that_disagrees_with_the_sign_gets_no_example(monkeypatch):
    judge = example_proposals.judge_one
    monkeypatch.setattr(example_proposals, "judge_one", lambda *a: replace(judge(*a), outcome=Outcome.PASS))
    proposed = propose_for(standard_of(definition(["s.v >= 45"])), "c")
    assert ([each.changes["s.v"] for each in proposed.examples], len(proposed.left_out)) == (
        ["45", "45.1"],
        1,
    )


@pytest.mark.parametrize("code", ["ts11", "ts118"])
def test_each_criterion_of_a_bundled_edition_gets_a_pass_and_a_failure(code):
    standard = read_definition(path := bundled_files(code)[0])
    files = {"definition.yaml": path.read_text(), "examples.yaml": proposed_examples_text(standard)}
    checked = check_texts(files)
    assert checked.findings == []
    assert {(each.criterion, each.expected) for each in checked.examples} == {
        (name, outcome) for name in standard.criteria for outcome in ("pass", "fail")
    }
