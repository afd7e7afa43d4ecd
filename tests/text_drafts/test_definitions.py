"""A draft from a text judges as its clauses say."""

from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from domain.official_text.drafting.definition import NO_NUMBER
from domain.rules.judging import judge
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.run.requirement import requirement_of
from service.editions.text_drafts import drafted
from tests.support.text_drafts import HEAD, SPLITTER, WASHER, standard_with

TODAY = date(2023, 6, 5)
THREE_TRIALS = "(一) 作業能力：重複 3 次。"
RUN = {"起始時間": "112/05/12 08:00", "暫停時間": "0", "發生異常故障": "否"}


def evaluated(standard, values):
    """Values are given by their labels, and a list fills one trial after another."""
    recorded, used = {}, set()
    for sheet in standard.entered_sheets:
        own = {each.id: values[each.label.zh] for each in sheet.entered_columns if each.label.zh in values}
        used |= {sheet.columns[name].label.zh for name in own}
        rows = [own]
        if sheet.is_table:
            trials = enumerate(zip(*own.values(), strict=True), 1)
            rows = [{"trial": number, **dict(zip(own, row, strict=True))} for number, row in trials]
        recorded[sheet.id] = read_rows(sheet, rows) if own else []
    assert used == values.keys()
    return judge(standard, recorded)


def outcome(standard, values, criterion="clause1"):
    return evaluated(standard, values).criteria[criterion].outcome


@pytest.mark.parametrize(
    ("clause", "label", "passing", "failing"),
    [
        ("停止時間不得超過 45 秒。", "停止時間", ["45", "45 s", "0.75 min"], ["45.1"]),
        ("穀溫須低於 42℃。", "穀溫", ["41.9", "-1"], ["42"]),
        ("洗淨率須大於 88%。", "洗淨率", ["88.1"], ["88"]),
        ("乾減率應介於 0.6% 至 1.2% 之間。", "乾減率", ["0.6", "1.2"], ["0.59", "1.21"]),
        ("溫度誤差在 ±3℃ 以內。", "溫度誤差", ["3", "-3"], ["3.1", "-3.1"]),
    ],
)
def test_a_fixed_limit(clause, label, passing, failing):
    standard = standard_with(clause)
    assert [outcome(standard, {label: each}) for each in passing] == ["pass"] * len(passing)
    assert [outcome(standard, {label: each}) for each in failing] == ["fail"] * len(failing)
    assert outcome(standard, {}) == "incomplete"


def test_a_share_of_the_declared_value():
    standard = standard_with("作業能力應達標稱值之 90% 以上。")
    assert outcome(standard, {"標稱作業能力": "1200", "作業能力": "1080"}) == "pass"
    assert outcome(standard, {"標稱作業能力": "1200", "作業能力": "1079.9"}) == "fail"


def test_a_declared_value_that_the_survey_lists_is_asked_for_once_and_lends_its_unit():
    sheets = drafted(SPLITTER, TODAY).standard.sheets.values()
    found = [(s.id, c.unit) for s in sheets for c in s.columns.values() if c.label.zh == "標稱作業能力"]
    assert found == [("declared", "kg/h")]


def test_each_of_the_prescribed_trials_is_judged_unless_the_clause_says_the_mean():
    each = standard_with("作業能力須達 100 kg/h 以上。", methods=THREE_TRIALS)
    mean = standard_with("平均作業能力須達 100 kg/h 以上。", methods=THREE_TRIALS)
    trials = {"作業能力": ["99", "100", "101"]}
    assert (outcome(each, trials), outcome(mean, trials)) == ("fail", "pass")
    too_few = {"作業能力": ["120", "120"]}
    assert (outcome(each, too_few), outcome(mean, too_few)) == ("incomplete", "incomplete")


def test_offsets_to_either_side_do_not_cancel_in_their_mean():
    standard = standard_with("平均偏移量不得超過 10 公分。", methods="(一) 偏移量：重複 3 次。")
    assert outcome(standard, {"偏移量": ["-15", "15", "3"]}) == "fail"
    assert outcome(standard, {"偏移量": ["-15", "15", "0"]}) == "pass"


def test_each_kind_is_held_to_its_own_limit():
    standard = standard_with("噪音：引擎式不得超過 95 dB(A)，電動式不得超過 85 dB(A)。")
    assert outcome(standard, {"引擎式": "是", "電動式": "否", "噪音（引擎式）": "95"}) == "pass"
    assert outcome(standard, {"引擎式": "否", "電動式": "是", "噪音（電動式）": "85.1"}) == "fail"
    assert outcome(standard, {"噪音（引擎式）": "60"}) == "incomplete"


def test_a_machine_that_claims_to_be_of_no_kind_is_pointed_out():
    standard = standard_with("噪音：引擎式不得超過 95 dB(A)，電動式不得超過 85 dB(A)。")
    evaluation = evaluated(standard, {"引擎式": "否", "電動式": "否"})
    assert evaluation.criteria["clause1"].outcome == "not_applicable"
    assert ["引擎式、電動式" in each.message.zh for each in evaluation.advisories] == [True]
    assert not evaluated(standard, {"引擎式": "是", "電動式": "否"}).advisories


def test_a_clause_with_no_limit_is_judged_by_inspection_and_needs_the_finding():
    standard = standard_with("傳動部應設有護罩。")
    assert standard.criteria["clause1"].by_inspection
    assert outcome(standard, {"三1 檢視結果": "不符合"}) == "fail"
    assert evaluated(standard, {"三1 檢視結果": "符合"}).missing
    whole = evaluated(standard, {"三1 檢視結果": "符合", "三1 檢視情形": "有護罩"})
    assert (whole.criteria["clause1"].outcome, [gap.sheet for gap in whole.missing]) == ("pass", ["other"])


def test_a_clause_that_is_understood_in_part_needs_both_its_limit_and_its_inspection():
    standard = standard_with("噪音不得超過 85 dB(A)，且不得有異常振動。")
    assert outcome(standard, {"噪音": "80"}) == "incomplete"
    assert outcome(standard, {"噪音": "80", "三1 檢視結果": "不符合"}) == "fail"
    assert outcome(standard, {"噪音": "86", "三1 檢視結果": "符合"}) == "fail"
    assert outcome(standard, {"噪音": "80", "三1 檢視結果": "符合"}) == "pass"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"結束時間": "112/05/12 12:30", "故障排除時間": "27"}, "pass"),
        ({"結束時間": "112/05/12 12:30", "故障排除時間": "28"}, "fail"),
        ({"結束時間": "112/05/12 11:59", "故障排除時間": "0"}, "incomplete"),
        ({"結束時間": "112/05/12 09:00", "故障排除時間": "0", "發生異常故障": "是"}, "fail"),
    ],
)
def test_the_continuous_run(changes, expected):
    values = {**RUN, "五(四) 檢視結果": "符合", **changes}
    assert outcome(drafted(WASHER, TODAY).standard, values, "clause5") == expected


def test_the_run_can_be_timed_on_the_site_by_the_hour_or_by_the_area():
    needs = requirement_of(evaluated(drafted(WASHER, TODAY).standard, {}))
    assert (needs.minutes, needs.repair_pct) == ("240", "10")
    by_area = standard_with(
        "連續作業中不得有異常故障。", methods="(一) 連續作業試驗：連續收穫 1.5 公頃以上。"
    )
    assert requirement_of(evaluated(by_area, {})).meter == "1.5"


def test_a_method_that_no_limit_uses_is_still_carried_out_and_stated():
    standard = standard_with(
        "噪音不得超過 85 dB(A)。", methods="(一) 噪音：於耳旁量測。\n(二) 轉彎半徑：左右各量一次。"
    )
    stated = "".join(sheet.method.zh for sheet in standard.sheets.values() if sheet.method)
    assert ("於耳旁量測" in stated, "左右各量一次" in stated) == (True, True)
    assert [gap.sheet for gap in evaluated(standard, {"噪音": "80"}).missing] == ["other"]


def test_a_text_with_no_number_or_date_is_drafted_all_the_same():
    standard = drafted("測試機性能測定方法\n一、暫行基準：\n(一) 傳動部應設有護罩。", TODAY).standard
    assert (standard.code, standard.effective) == (NO_NUMBER, TODAY)


def test_a_requirement_in_a_heading_is_judged_and_printed_once():
    standard = standard_with("本機應設有護罩，並符合下列規定：\n(1) 噪音不得超過 85 dB。\n(2) 不得有銳角。")
    first = standard.criteria["clause1"]
    assert (first.official.count("護罩"), first.by_inspection) == (1, True)


def test_a_very_long_clause_keeps_all_its_words():
    words = "機件應便於拆洗，" * 400 + "且不得有銹蝕。"
    assert standard_with(words).criteria["clause1"].official == words


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parents[1] / "official_text" / "texts").glob("*.txt"))
)
def test_no_clause_of_a_real_text_is_dropped(path):
    made = drafted(path.read_text(encoding="utf-8"), TODAY)
    pairs = zip(made.standard.criteria.values(), made.text.clauses, strict=True)
    assert all(each.official.endswith(clause.text) and each.checks for each, clause in pairs)


PIECES = [
    *(
        "噪音",
        "作業能力",
        "平均",
        "標稱值",
        "之",
        "引擎式",
        "電動式",
        "連續作業",
        "故障排除時間",
        "總作業時間",
    ),
    *("不得超過", "須達", "以上", "以內", "介於", "至", "±", "0", "3", "-5", "1/3", "90%", "公分", "℃"),
    *("，", "；", "。", "：", "{a}", "null", "'", '"', "#", "&x", "trial", "機型", "檢視", "(", ")"),
]


@settings(max_examples=60)
@given(
    st.lists(st.lists(st.sampled_from(PIECES), min_size=1, max_size=12).map("".join), min_size=1, max_size=4)
)
def test_whatever_the_reader_makes_of_a_text_loads_as_a_definition(clauses):
    text = HEAD + "二、暫行基準：\n" + "\n".join(f"({n}) 本機{words}" for n, words in enumerate(clauses, 1))
    try:
        made = drafted(text, TODAY)
    except InvalidInput as error:
        pytest.fail(f"{text}\n{error.problems}")
    assert len(made.standard.criteria) == len(made.text.clauses)
