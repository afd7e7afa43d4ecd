"""The title, dates, survey and run of a text, and the texts that are refused."""

from datetime import date
from decimal import Decimal

import pytest

from domain.official_text.parts import RunLength, SurveyItem
from domain.official_text.reader import MOST_CHARACTERS, MOST_CLAUSES, read_official_text
from domain.rules.problems import InvalidInput

TITLE = "蒜頭分瓣機性能測定方法及暫行基準"
CRITERIA = "二、暫行基準：\n(一)應有護罩。\n"


def read(opening=TITLE, chapter="適用範圍：蒜頭分瓣機。", ending=""):
    return read_official_text(f"{opening}\n一、{chapter}\n{CRITERIA}{ending}")


@pytest.mark.parametrize(
    ("opening", "code"),
    [
        (f"{TITLE}(TS95)", "TS95"),
        (f"{TITLE}（ＴＳ　９５）", "TS95"),
        (f"農業部農業試驗所\n編號：TS-95\n{TITLE}", "TS95"),
        (f"TS95 {TITLE}\n103.1.2(訂)", "TS95"),
        ("蒜頭分瓣機性能測定方法及\n暫行基準\n(TS95)", "TS95"),
        (TITLE, ""),
    ],
)
def test_the_title_gives_the_number_and_the_machine(opening, code):
    text = read(opening)
    assert (text.code, text.title, text.machine_name) == (code, TITLE, "蒜頭分瓣機")


@pytest.mark.parametrize(
    "line",
    [
        "112.5.31農授糧字第1120222394號(修) 79.8.1 農糧9133990A號(訂)",
        "中華民國112年5月31日修正",
        "民國 112 年 05 月 31 日",
        "中華民國一百十二年五月三十一日修正",
        "一一二年五月卅一日",
        "１１２．５．３１．修",
        "112/05/31",
        "2023-05-31",
        "2023年5月31日修正，自2023年7月1日起生效",
        "112.5.31(修) 112.13.40",
    ],
)
def test_the_last_date_is_read_in_each_form(line):
    text = read(f"{TITLE}(TS95)\n{line}")
    assert text.effective == date(2023, 5, 31)
    assert TITLE not in text.source


def test_dates_may_follow_the_criteria_but_a_cited_standards_date_is_not_one():
    basis = "依據：69年7月9日修訂之CNS3470。"
    assert read(chapter=basis).effective is None
    text = read(chapter=basis, ending="95.5.3農授糧字第0951007585號(修)")
    assert (text.effective, text.clauses[0].text) == (date(2006, 5, 3), "應有護罩。")
    assert text.scope == "69年7月9日修訂之CNS3470。"


@pytest.mark.parametrize(
    "title",
    [
        "暫行基準：",
        "基準",
        "性能基準：",
        "合格標準",
        "暫行標準：",
        "性能測定暫行基準：",
        "判定基準(草案)：",
        "暫行基準如下：",
    ],
)
def test_the_criteria_go_by_several_titles(title):
    (clause,) = read_official_text(f"一、適用範圍：略。\n二、{title}\n(一)應有護罩。").clauses
    assert clause.number == "二(一)"


@pytest.mark.parametrize(
    ("words", "labels"),
    [
        ("機體規格：全長、全寬、全高及重量等。", "全長 全寬 全高 重量"),
        ("機體規格(全長、寬、高)與機身號碼。", "全長 全寬 全高 機身號碼"),
        ("最大馬力與對應轉速，並調查排氣量、冷卻與潤滑方式。", "最大馬力 對應轉速 排氣量 冷卻方式 潤滑方式"),
        ("充電方式及時間、充電飽和後之續航力(可行駛之公里數)。", "充電方式 充電時間 充電飽和後之續航力"),
        ("含水率、行、株距、拌和方式。", "含水率 行距 株距 拌和方式"),
        ("包括刀片數、刀片材質以及其他安全裝置(例如護罩、護板)。", "刀片數 刀片材質 其他安全裝置"),
    ],
)
def test_the_survey_has_a_label_for_each_thing_to_write_down(words, labels):
    assert [item.label for item in read(chapter=f"調查項目：{words}").survey] == labels.split()


def test_a_survey_item_has_its_group_and_unit():
    assert read(chapter="調查項目：\n(一)動力源：\n1.引擎：廠牌。\n2.電池之廠牌、容量(Ah)。").survey == (
        SurveyItem("廠牌", "動力源／引擎"),
        SurveyItem("廠牌", "動力源／電池"),
        SurveyItem("容量", "動力源／電池", "Ah"),
    )


@pytest.mark.parametrize(
    ("words", "run"),
    [
        ("連續作業試驗：每2小時記錄一次，連續運轉八小時以上。", RunLength(Decimal(8), "小時")),
        ("連續作業試驗：\n1.面積至少0.5公頃。", RunLength(Decimal("0.5"), "公頃")),
        ("作業能力：每區0.2公頃以上。", None),
    ],
)
def test_the_run_has_the_length_that_its_method_sets(words, run):
    assert read(chapter=f"測試項目及方法：\n(一){words}").run == run


def test_each_kind_of_machine_may_have_its_own_chapters():
    parts = (
        f"{mark}、{kind}\n一、調查項目：{label}。\n二、暫行基準：\n(一)噪音{limit}分貝以下。"
        for mark, kind, label, limit in (("甲", "引擎式", "排氣量", 105), ("乙", "電動式", "電壓", 98))
    )
    text = read_official_text("\n".join([TITLE, *parts]))
    assert [(each.number, each.kinds) for each in text.clauses] == [
        ("甲、二(一)", ("引擎式",)),
        ("乙、二(一)", ("電動式",)),
    ]
    assert [item.label for item in text.survey] == ["排氣量", "電壓"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no chapter of criteria"),
        ("會議紀錄\n一、時間：上午九時。\n二、決議：暫行基準照案通過。", "no chapter of criteria"),
        (f"{TITLE}\n一、適用範圍：略。\n二、暫行基準：", "is empty"),
        (CRITERIA + "字" * MOST_CHARACTERS, f"longer than {MOST_CHARACTERS} characters"),
        (CRITERIA + "(二)應接地。\n" * MOST_CLAUSES, f"more than {MOST_CLAUSES} clauses"),
    ],
    ids=range(5),
)
def test_a_text_that_is_no_standard_is_refused_with_the_cause(text, cause):
    with pytest.raises(InvalidInput) as refusal:
        read_official_text(text)
    assert cause in str(refusal.value.problems[0].cause)
