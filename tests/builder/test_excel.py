from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from domain.builder.excel_reader import from_excel
from domain.builder.excel_writer import to_excel
from domain.builder.statements import Cell
from domain.rules.readers.typed_text import Unreadable
from service.files.definitions import standard_from
from service.wording.language import say

LABELS = {
    "a": "作業面積",
    "t": "作業時間",
    "n": "作業時間 (淨)",
    "d": "每 500 m² 株數",
    "x": "A/B 比",
    "m": "Max speed",
}


def standard(formula="1"):
    own = {name: {"label": label} for name, label in LABELS.items()}
    trial = {"rows": {"trial": {"count": "3"}}}
    key = {"trial": {"label": "次別", "type": "integer"}}
    return standard_from(
        {
            **dict.fromkeys(["title", "machine_name", "source", "scope", "sampling"], "某"),
            **{"standard": "TS9", "edition": "1", "effective": "2024-01-01"},
            "sheets": {
                "machine": {"label": "機型", "columns": {"w": {"label": "寬度"}}},
                "declared": {
                    "label": "標稱值",
                    "columns": {"a": {"label": "作業面積"}, "w": {"label": "寬度"}},
                },
                "work": {
                    "label": "作業",
                    **trial,
                    "columns": {**key, **own, "out": {"label": "結果", "formula": formula}},
                },
                "fuel": {"label": "耗油", **trial, "columns": {**key, "l": {"label": "耗油量"}}},
                "depths": {
                    "label": "深",
                    "rows": {"p": {}},
                    "columns": {"p": {"label": "點"}, "cm": {"label": "深度"}},
                },
            },
            "criteria": {
                "c": {"label": "某", "clause": "1", "rule": "某", "checks": [{"holds": "machine.w > 0"}]}
            },
        }
    )


STANDARD = standard()


def read(typed):
    return from_excel(typed, STANDARD, "work", "out")


@pytest.mark.parametrize(
    ("typed", "formula"),
    [
        ("作業面積 / 作業時間", "a / t"),
        ("＝（作業面積－１．５０）×６０÷作業時間（淨）", "(a - 1.50) * 60 / n"),
        ("每500m²株數*2+A/B比-max speed", "d * 2 + x - m"),
        ("[作業時間 (淨)] - (作業時間 - 1)", "n - (t - 1)"),
        ("2^3^作業時間", "(2 ** 3) ** t"),
        ("作業面積² * 15% * 10^-2", "a ** 2 * 0.15 * 10 ** (-2)"),
        ("sqrt(Abs(-作業面積))", "sqrt(abs(-a))"),
        ("MAX(作業面積，作業時間, 0)", "max([a, t, 0])"),
        ("作業時間 - AVERAGE(作業時間)", "t - mean(work.t)"),
        ("STDEV(深度) + MIN(深度)", "stdev(depths.cm) + min(depths.cm)"),
        ("SUM(MAX(作業面積, 1) / 作業時間)", "sum(max([each.a, 1]) / each.t for each in work)"),
        ("作業面積 / 標稱值!作業面積 * 100", "a / declared.a * 100"),
        ("耗油量 / 作業時間", "fuel[trial].l / t"),
        ("ROUND(PI() * 作業面積, 1)", "round(3.14159265358979 * a, 1)"),
    ],
)
def test_a_formula_is_read_as_excel_would_read_it_and_shown_again(typed, formula):
    assert read(typed) == formula
    assert read(to_excel(standard(formula), Cell("work", "out"), say)) == formula


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("作業面機 / 2", "No column is named “作業面機”"),
        ("作業時間長 / 2", "No column is named “作業時間長”"),
        ("寬度 * 2", "機型!寬度, 標稱值!寬度"),
        ("結果 + 1", "from itself"),
        ("深度 * 2", "has several trials"),
        ("(作業面積 / 2", "stops short"),
        ("作業面積 作業時間", "missing before “作業時間”"),
        ("2 作業時間", "missing before “作業時間”"),
        ("作業面積 / 作業時間 × 100%", "write × 100"),
        ("-作業面積^2", "Put brackets"),
        ("MAX(作業面積, 1,000)", "no commas"),
        ("VLOOKUP(作業面積)", "There is no function VLOOKUP"),
        ("SQRT(1, 2)", "takes 1"),
        ("AVERAGE(機型!寬度)", "a column with several trials"),
        ("(" * 400, "nested too deeply"),
        ("work.a", "No column is named"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_cause(typed, cause):
    with pytest.raises(Unreadable) as error:
        read(typed)
    assert cause in str(error.value.cause)


@pytest.mark.parametrize(
    "formula", ["a if t > 0 else 0", "sum(each.a * t for each in work)", "fuel[1].l", "cv(work.a)"]
)
def test_a_formula_that_excel_words_would_misstate_is_not_shown(formula):
    assert to_excel(standard(formula), Cell("work", "out"), say) is None


@given(
    st.lists(st.sampled_from([*"+-*/^(),%²1 ", "作業面積", "深度", "SUM(", "ABS(", "PI(", "0.5"]), max_size=9)
)
def test_whatever_is_accepted_is_a_sound_formula(parts):
    with suppress(Unreadable):
        assert standard(read("".join(parts))).sheets["work"].columns["out"].formula
