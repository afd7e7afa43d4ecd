"""Limits that bear on each other, or on the run, are judged together as their clause says."""

import pytest

from domain.builder.sentences import sentence
from domain.rules.example_proposals import propose_for
from service.wording.language import in_both
from tests.support.text_drafts import standard_with
from tests.text_drafts.test_definitions import RUN, evaluated, outcome

FOUR_HOURS = "(一) 連續作業試驗：連續作業 4 小時以上。"
LONG_FRUIT = "分級精度應達 95% 以上；供試果為長形者，不得低於 88%。"


@pytest.mark.parametrize("each", ["任何一次均", "任一次", "每一次", "各次", "個別值"])
def test_a_bound_on_every_trial_beside_one_on_their_mean(each):
    standard = standard_with(f"平均制動時間不得超過 0.12 秒，{each}不得超過 0.15 秒。")
    assert outcome(standard, {"制動時間": ["0.09", "0.15", "0.12"]}) == "pass"
    assert outcome(standard, {"制動時間": ["0.08", "0.16", "0.08"]}) == "fail"
    assert outcome(standard, {"制動時間": ["0.13", "0.13", "0.13"]}) == "fail"


@pytest.mark.parametrize(
    ("clause", "kind", "label", "general", "special"),
    [
        (LONG_FRUIT, "供試果為長形者", "分級精度", 95, 88),
        (
            "深度須在 6 cm 以上。若為鋤草專用中耕機，其鋤草深度須達 2 cm 以上。",
            "鋤草專用中耕機",
            "深度",
            6,
            2,
        ),
    ],
)
def test_a_kind_with_a_limit_of_its_own_is_not_held_to_the_general_one(clause, kind, label, general, special):
    standard = standard_with(clause)
    for answer, least in (("否", general), ("是", special)):
        found = [outcome(standard, {kind: answer, label: str(each)}) for each in (least, least - 0.1)]
        assert found == ["pass", "fail"]


def test_a_further_reading_for_one_kind_leaves_the_general_limit_in_place():
    standard = standard_with("深度須在 6 cm 以上。附培土器者，其培土深度須達 2 cm 以上。")
    assert outcome(standard, {"附培土器者": "是", "深度": "5", "培土深度（附培土器者）": "3"}) == "fail"


def test_a_kind_is_named_once_and_only_where_it_matters():
    def situations(standard):
        return [each.situation.zh for each in propose_for(standard, "clause1").examples]

    noise = standard_with("噪音：引擎式不得超過 95 dB，電動式不得超過 85 dB。")
    assert situations(noise)[0] == "引擎式，噪音（引擎式） 95 dB"
    fruit = standard_with(LONG_FRUIT)
    assert situations(fruit)[0] == "非「供試果為長形者」，分級精度 95%"
    assert in_both(sentence(fruit, fruit.criteria["clause1"].checks[1])).zh.startswith("供試果為長形者：")


def test_two_settings_of_one_measure_are_two_readings():
    standard = standard_with("時速不得超過 10 公里；台面離地超過 1.5 公尺時，時速不得超過 2 公里。")
    assert outcome(standard, {"時速": "9", "時速（台面離地超過1.5公尺時）": "2"}) == "pass"
    starts = standard_with("冷機起動之拉繩次數不得多於 5 次，熱機則以 2 次為限。")
    assert outcome(starts, {"冷機起動之拉繩次數": "5", "熱機起動之拉繩次數": "3"}) == "fail"


def test_a_clause_that_names_the_run_by_its_length_waits_for_that_length():
    standard = standard_with("連續鋸切 4 小時後，螺絲不得鬆脫。", methods=FOUR_HOURS)
    values = {**RUN, "故障排除時間": "0", "三1 檢視結果": "符合"}
    assert outcome(standard, {**values, "結束時間": "112/05/12 11:59"}) == "incomplete"
    assert outcome(standard, {**values, "結束時間": "112/05/12 12:00"}) == "pass"


def test_a_short_or_faulty_run_that_no_clause_judges_is_pointed_out():
    standard = standard_with("噪音不得超過 85 dB。", methods=FOUR_HOURS)
    good = {**RUN, "故障排除時間": "0", "結束時間": "112/05/12 12:00"}
    assert not evaluated(standard, good).advisories
    bad = evaluated(standard, {**good, "結束時間": "112/05/12 11:59", "發生異常故障": "是"})
    short, faulty = (each.message.zh for each in bad.advisories)
    assert ("4 小時" in short, "異常故障" in faulty) == (True, True)


def test_the_repairs_in_the_runs_log_count_however_the_share_is_worded():
    standard = standard_with("連續作業時，故障排除時間占總作業時間之比率不高於 10%。", methods=FOUR_HOURS)
    values = {**RUN, "結束時間": "112/05/12 13:00"}
    assert [outcome(standard, {**values, "故障排除時間": each}) for each in ("30", "31")] == ["pass", "fail"]


def test_stops_that_are_no_repairs_count_too_where_the_clause_says_so():
    standard = standard_with("連續運轉中，停機調整時間不得逾總運轉時間十分之一。", methods=FOUR_HOURS)
    values = {**RUN, "結束時間": "112/05/12 13:00", "總運轉時間": "5 h"}
    assert outcome(standard, {**values, "停機調整時間": "30", "故障排除時間": "0"}) == "pass"
    assert outcome(standard, {**values, "停機調整時間": "31", "故障排除時間": "0"}) == "fail"
    assert outcome(standard, {**values, "停機調整時間": "0", "故障排除時間": "31"}) == "fail"
