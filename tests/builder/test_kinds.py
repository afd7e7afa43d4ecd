"""Each kind of check, made in a form and then judged on and just past its limit."""

import pytest

from domain.builder.recognition import statement_of
from domain.builder.sentences import sentence
from service.editions.builder.aftermath import gaps_in
from service.wording.language import say

TIME = {"kind": "limit", "new_reading": "時間", "new_unit": "s", "sign": "<=", "limit": "45"}
THRICE = {**TIME, "trials": 3}
DECLARED = {"kind": "declared", "new_reading": "時間", "new_unit": "s", "sign": ">=", "percent": "90"}
SPREAD = {**THRICE, "kind": "spread", "limit": "10"}
OF_ANOTHER = {**TIME, "kind": "percentage", "new_other": "總時間", "other_unit": "s", "percent": "10"}
SHARE = {
    **TIME,
    "kind": "share",
    "trials": 4,
    "within_sign": "<=",
    "within": "15",
    "sign": ">=",
    "percent": "75",
}


def trials(*values):
    return [{"次別": number, "時間": value} for number, value in enumerate(values, 1)]


def said(draft, name, at=0):
    return say(sentence(standard := draft.standard, standard.criteria[name].checks[at]))


@pytest.mark.parametrize(
    ("check", "words", "passing", "failing"),
    [
        (TIME, "時間 不得超過 45 s", {"時間": "45"}, {"時間": "45.1"}),
        ({**TIME, "sign": "<"}, "時間 須小於 45 s", {"時間": "44.9"}, {"時間": "45"}),
        ({**TIME, "either_way": True}, "時間絕對值 不得超過 45 s", {"時間": "-45"}, {"時間": "-45.1"}),
        (THRICE, "每次的時間 不得超過 45 s", trials(45, 45, 45), trials(1, 46, 1)),
        ({**THRICE, "judged": "mean"}, "時間的平均 不得超過 45 s", trials(40, 45, 50), trials(41, 45, 50)),
        ({**THRICE, "judged": "worst"}, "時間的最大值 不得超過 45 s", trials(1, 45, 1), trials(1, 46, 1)),
        (
            {**THRICE, "judged": "worst", "sign": ">="},
            "時間的最小值 至少為 45 s",
            trials(45, 99, 99),
            trials(44, 99, 99),
        ),
        ({**THRICE, "judged": "best"}, "時間的最小值 不得超過 45 s", trials(45, 99, 99), trials(46, 99, 99)),
        ({**THRICE, "judged": "total"}, "時間的合計 不得超過 45 s", trials(15, 15, 15), trials(15, 15, 16)),
        (
            {**THRICE, "judged": "size_of_mean"},
            "時間平均的絕對值 不得超過 45 s",
            trials(-99, 0, -36),
            trials(-99, 0, -37),
        ),
        (
            {**THRICE, "judged": "mean", "either_way": True},
            "時間絕對值的平均 不得超過 45 s",
            trials(-45, 45, 45),
            trials(-46, 45, 45),
        ),
        (DECLARED, "時間 至少為標稱值的 90%", {"時間": "180"}, {"時間": "179.9"}),
        ({**DECLARED, "percent": ""}, "時間 至少為標稱值", {"時間": "200"}, {"時間": "199.9"}),
        (
            {**DECLARED, "trials": 2, "judged": "mean"},
            "時間的平均 至少為標稱值的 90%",
            trials(170, 190),
            trials(169, 190),
        ),
        (OF_ANOTHER, "時間占總時間的比率 不得超過 10%", {"時間": 5, "總時間": 50}, {"時間": 5, "總時間": 49}),
        (
            {**OF_ANOTHER, "other_unit": "m"},
            "時間 不得超過總時間的 10%",
            {"時間": 5, "總時間": 50},
            {"時間": 5, "總時間": 49},
        ),
        (
            {**SPREAD, "spread": "cv"},
            "時間的變異係數 不得超過 10%",
            trials(90, 100, 110),
            trials(89, 100, 110),
        ),
        ({**SPREAD, "spread": "stdev"}, "時間的標準差 不得超過 10 s", trials(40, 50, 60), trials(40, 50, 61)),
        (
            {**SPREAD, "spread": "fluctuation"},
            "時間的變動率 不得超過 10%",
            trials(95, 100, 105),
            trials(94, 100, 105),
        ),
        (
            {**SPREAD, "spread": "from_mean"},
            "每次的時間與平均值的偏差 不得超過 10%",
            trials(90, 105, 105),
            trials(89, 105, 105),
        ),
        (
            {**SPREAD, "spread": "from_declared"},
            "每次的時間與標稱值的偏差 不得超過 10%",
            trials(180, 200, 220),
            trials(179, 200, 220),
        ),
        (
            {**SPREAD, "spread": "from_declared", "judged": "mean"},
            "時間的平均與標稱值的偏差 不得超過 10%",
            trials(120, 220, 320),
            trials(221, 220, 220),
        ),
        (SHARE, "時間不超過 15 s 的比率 至少為 75%", trials(15, 15, 15, 99), trials(15, 15, 16, 99)),
        (
            {"kind": "checklist", "new_reading": "有護罩"},
            "有護罩 須為「是」",
            {"有護罩": "是"},
            {"有護罩": "否"},
        ),
        (
            {"kind": "checklist", "new_reading": "漏油", "answer": "no"},
            "漏油 須為「否」",
            {"漏油": "否"},
            {"漏油": "是"},
        ),
        (
            {"kind": "every_trial", "new_reading": "急停", "least_trials": 5},
            "每次都須成功：急停成功次數等於急停試驗次數",
            {"急停試驗次數": 5, "急停成功次數": 5},
            {"急停試驗次數": 5, "急停成功次數": 4},
        ),
    ],
)
def test_a_new_check_judges_as_its_sentence_says(author, check, words, passing, failing):
    draft = author()
    name = draft.add(check)
    standard = draft.standard
    stated = {"declared": {"時間": "200"}} if "declared" in standard.sheets else {}
    assert said(draft, name) == words
    assert statement_of(standard, standard.criteria[name].checks[0]).kind == check["kind"]
    outcomes = [draft.outcome(name, {"試驗": each}, **stated) for each in (passing, failing)]
    assert outcomes == ["pass", "fail"]
    assert standard.criteria[name].rule.zh.startswith(words)


def test_too_few_trials_do_not_pass(author):
    draft = author()
    name = draft.add({"kind": "every_trial", "new_reading": "急停", "least_trials": 5})
    assert draft.outcome(name, {"試驗": {"急停試驗次數": 4, "急停成功次數": 4}}) == "incomplete"


@pytest.mark.parametrize(
    ("changes", "outcome"),
    [
        ({}, "pass"),
        ({"repair_min": 37}, "fail"),
        ({"ended": "2024-01-01 12:00"}, "incomplete"),
        ({"ended": "2024-01-01 09:00", "abnormal_fault": "是"}, "fail"),
    ],
)
def test_the_continuous_run_comes_with_its_sheet_and_its_length(author, changes, outcome):
    draft = author()
    name = draft.add({"kind": "run", "percent": "12", "length": "4"})
    run = {"started": "2024-01-01 08:00", "ended": "2024-01-01 13:00", "pause_min": 0, "repair_min": 36}
    run |= {"abnormal_fault": "否", "abnormal_wear": "否"}
    assert draft.outcome(name, {"run": run | changes}) == outcome
    assert "use: run" in draft.text
    assert [each.tracks for each in draft.standard.criteria[name].needs] == ["length"]


def test_a_limit_for_each_kind_of_machine(author):
    draft = author()
    lid = draft.save("columns/machine._new", label="有蓋", type="boolean").partition(".")[2]
    name = draft.add({**TIME, "applies": ["power=engine", f"{lid}=yes"]})
    second = {
        "kind": "limit",
        "reading": draft.named("時間"),
        "sign": "<=",
        "limit": "30",
        "applies": ["power=electric"],
    }
    draft.save(f"criteria/{name}", checks=[second])
    assert said(draft, name) == "動力源為引擎且有蓋者：時間 不得超過 45 s"
    machines = [("引擎", "是"), ("引擎", "否"), ("電動機", "否")]
    found = [
        draft.outcome(name, {"試驗": {"時間": 40}}, machine={"動力源": a, "有蓋": b}) for a, b in machines
    ]
    assert found == ["pass", "incomplete", "fail"]
    assert "has no check for some machines" in str(gaps_in(draft.standard)[name])
    draft.amend(name, applies=["power=engine"])
    assert gaps_in(draft.standard) == {}
    draft.save(f"criteria/{name}", applies=["power=engine"])
    assert "that the criterion leaves out" in draft.notes[0]


def test_a_criterion_takes_its_own_sheet_along_to_other_machines(author):
    draft = author()
    name = draft.add(DECLARED, applies=["power=engine"])
    draft.save(f"criteria/{name}", applies=["power=electric"])
    assert draft.text.count("machine.power == 'electric'") == 3
    draft.save(f"sheets/{draft.named('時間').partition('.')[0]}", applies=["power=engine"])
    assert "cannot be judged" in draft.notes[0]


def test_inspection_and_back_leave_no_reading_that_is_not_judged(author):
    draft = author()
    name = draft.add({**THRICE, "judged": "mean"}, official="時間平均在45秒以內。")
    sheet = draft.named("時間").partition(".")[0]
    draft.save(f"sheets/{sheet}", method="以碼錶計時。")
    draft.save(f"criteria/{name}", by_inspection=True)
    criterion, inspected = draft.standard.criteria[name], draft.standard.sheets["inspection"]
    assert list(draft.standard.sheets) == ["machine", "inspection"]
    assert (inspected.method.zh, inspected.entered_columns[2].hint.zh) == ("以碼錶計時。", criterion.official)
    assert (criterion.by_inspection, criterion.rule.zh) == (True, "時間平均在45秒以內。")
    found = [{"檢視": {"(一) 檢視情形": "如述", "(一) 檢視結果": answer}} for answer in "是否"]
    assert [draft.outcome(name, each) for each in found] == ["pass", "fail"]
    draft.amend(name, **DECLARED)
    standard = draft.standard
    assert (list(standard.sheets["inspection"].columns), standard.groups) == (["found", "conforms"], {})
    assert standard.criteria[name].rule.zh == "時間 至少為標稱值的 90%"
    assert not standard.criteria[name].by_inspection


def test_one_reading_becomes_trials_and_every_check_on_it_follows(author):
    draft = author()
    first = draft.add(TIME)
    second = draft.add({**TIME, "reading": draft.named("時間"), "sign": ">=", "limit": "5"}, label="下限")
    draft.amend(first, trials=3, judged="mean")
    assert (said(draft, first), said(draft, second)) == ("時間的平均 不得超過 45 s", "每次的時間 至少為 5 s")
    draft.save(f"sheets/{draft.named('時間').partition('.')[0]}", rows="once")
    assert (said(draft, first), said(draft, second)) == ("時間 不得超過 45 s", "時間 至少為 5 s")


def test_a_declared_value_in_another_unit_is_pointed_out(author):
    draft = author()
    draft.add(DECLARED)
    draft.save(f"columns/{draft.named('時間')}", unit="min")
    assert draft.notes[0] == "“試驗” sets s against min. Give both one unit."


def test_the_worst_trial_stays_the_worst_when_the_sign_is_turned(author):
    draft = author()
    draft.amend(name := draft.add({**THRICE, "judged": "worst"}), sign=">=")
    assert draft.outcome(name, {"試驗": trials(44, 99, 99)}) == "fail"


def test_a_limit_becomes_a_test_condition_and_checks_are_moved_and_removed(author):
    draft = author("TS11/2023-06")
    changes = [{"id": "checks.0", "role": "needs"}, {"id": "checks.2", "position": 1}]
    draft.save("criteria/body_size", checks=changes)
    criterion = draft.resolved["criteria"]["body_size"]
    assert [each["holds"] for each in criterion["checks"]] == [
        "build.handle_height_cm <= 150",
        "build.width_cm <= 152",
    ]
    assert criterion["needs"] == [{"holds": "build.length_cm <= 350"}]
    draft.amend("body_size", "needs.0", remove=True)
    assert "needs" not in draft.resolved["criteria"]["body_size"]
    assert "350" not in draft.standard.criteria["body_size"].rule.zh


@pytest.mark.parametrize(
    ("check", "field"),
    [
        ({**TIME, "sign": ""}, "sign"),
        ({**TIME, "limit": "四十五"}, "limit"),
        ({**TIME, "limit": "1 or 1"}, "limit"),
        ({**TIME, "new_reading": ""}, "new_reading"),
        ({**TIME, "reading": "machine.power"}, "reading"),
        ({**TIME, "judged": "mean"}, "trials"),
        ({**TIME, "trials": 0}, "trials"),
        ({**TIME, "applies": ["(1 > 0)"]}, "applies"),
        ({**TIME, "kind": "formula"}, "kind"),
        ({"kind": "every_trial", "new_reading": "急停"}, "least_trials"),
        ({"kind": "run", "percent": "10"}, "length"),
    ],
)
def test_a_fault_names_its_field(author, check, field):
    assert list(author().faults("criteria/_new", label="試驗", clause="1", checks=[check])) == [
        f"new.0:{field}"
    ]
