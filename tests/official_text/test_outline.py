"""Whatever the page did to a text, its items come out whole and in their places."""

import random

import pytest

from domain.official_text.reader import read_official_text
from tests.official_text.reading import clauses_of, limits_of, words_at

TEXT = """蒜頭分瓣機性能測定方法及暫行基準(TS950)
90.3.5農糧字第900000950號(訂) 109.11.30農授糧字第1090000950號(修)
一、適用範圍：以滾輪分瓣之蒜頭分瓣機。
二、採樣：自3部商品機中抽取1部。
三、調查項目：
(一)機體規格：全長、全寬及重量。
(二)馬達之廠牌、額定功率(kW)。
四、測試項目及方法：
(一)作業能力：每次投入50公斤，重複3次。
(二)連續作業試驗：連續作業8小時以上。
五、暫行基準：
(一)作業性能：
1.作業能力應達1,250.5公斤/小時以上。
2.損傷率不得超過2.5%，夾雜率在1.25%以下。
(二)噪音不得超過85dB(A)。
(三)連續作業中不得有異常故障，且故障排除時間不得高於總作業時間之10%。
"""
WHOLE = read_official_text(TEXT)


def gist(text):
    clauses = [(each.number, "".join(each.text.split()), limits_of(each)) for each in text.clauses]
    return text.code, text.machine_name, text.dates, text.survey, text.run, clauses


def test_the_plain_text_is_read_whole():
    assert [(each.number, limits_of(each)) for each in WHOLE.clauses] == [
        ("五(一)1", ["作業能力 >= 1250.5"]),
        ("五(一)2", ["損傷率 <= 2.5", "夾雜率 <= 1.25"]),
        ("五(二)", ["噪音 <= 85"]),
        ("五(三)", ["故障排除時間 <= 10"]),
    ]
    assert WHOLE.clauses[0].headings == ("作業性能：",)
    assert (WHOLE.scope, WHOLE.sampling) == ("以滾輪分瓣之蒜頭分瓣機。", "自3部商品機中抽取1部。")
    assert WHOLE.methods == ("作業能力：每次投入50公斤，重複3次。", "連續作業試驗：連續作業8小時以上。")
    assert gist(read_official_text("\n".join(WHOLE.lines))) == gist(WHOLE)


@pytest.mark.parametrize(
    "gap", ["\n", "\n\n- 2 -\n\n", "\n第2頁，共5頁\n蒜頭分瓣機性能測定方法及暫行基準(TS950)\n"]
)
def test_a_line_may_break_anywhere_but_inside_an_items_mark(gap):
    start = TEXT.index("以滾輪") if "TS950" in gap else 1
    for at in range(start, len(TEXT)):
        column = at - TEXT.rfind("\n", 0, at) - 1
        if column == 0 or column > 3:
            broken = TEXT[:at] + gap + TEXT[at:]
            assert gist(read_official_text(broken)) == gist(WHOLE), broken[max(at - 12, 0) : at + 12]


@pytest.mark.parametrize(
    "page", ["2", "2/5", "－２－", "~ 2 ~", "Page 2 of 5", "第 2 頁", "TS950 第2頁", "TS950-2"]
)
def test_a_page_number_does_not_join_a_figure(page):
    broken = TEXT.replace("超過2.5%", f"超過\n{page}\n2.5%").replace("(二)噪音", f"{page}\n(二)噪音")
    assert gist(read_official_text(broken)) == gist(WHOLE)


def test_a_figure_alone_on_its_line_is_no_page_number():
    assert limits_of(clauses_of("(一)損傷率不得超過\n5\n%。")[0]) == ["損傷率 <= 5"]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n", ""),
        lambda text: text.replace("\n", " "),
        lambda text: text.replace("\n", "\r\n\u3000\u3000"),
        lambda text: text.replace("\n(", "\n- (").replace("五、暫行基準：", "## **五、暫行基準**"),
        lambda text: text.replace("五、暫行基準：", "五、 暫 行 基 準"),
        lambda text: text.replace("(一)", "(一)\t").replace("\n1.", "\n1.\t").replace("(二)", "(二)\t"),
        lambda text: text.replace("(一)", "(一)\n").replace("(三)", "(三)\n"),
        lambda text: text.replace("一", "⼀").replace("行", "⾏").replace("長", "⻑").replace("不", "\uf967"),
    ],
)
def test_layout_and_look_alike_characters_change_nothing(change):
    assert gist(read_official_text(change(TEXT))) == gist(WHOLE)


# Two marks of a series, and how the first is cited.
STYLES = dict(
    each.split("=")
    for each in [
        "壹、 貳、=壹",
        "一、 二、=一",
        "(一) (二)=(一)",
        "（一） （二）=(一)",
        "1. 2.=1",
        "１． ２．=1",
        "1、 2、=1",
        "(1) (2)=(1)",
        "1) 2)=(1)",
        "① ②=①",
        "a. b.=a",
        "(A) (B)=(A)",
        "甲、 乙、=甲",
        "㈠ ㈡=㈠",
        "⑴ ⑵=⑴",
        "i. ii.=i",
    ]
)


@pytest.mark.parametrize("between", ["\n", ""])
@pytest.mark.parametrize("outer", STYLES)
def test_each_style_of_numbering_goes_inside_each_other(outer, between):
    (one, two) = outer.split()
    for inner in (each for each in STYLES if STYLES[each] != STYLES[outer]):
        first, second = inner.split()
        items = [f"{one}性能：", f"{first}損傷率5%以下。", f"{second}夾雜率2%以下。", f"{two}應有護罩。"]
        clauses = read_official_text("暫行基準：\n" + between.join(items)).clauses
        assert [each.text for each in clauses] == ["損傷率5%以下。", "夾雜率2%以下。", "應有護罩。"], inner
        assert clauses[0].number.startswith(STYLES[outer])
        assert clauses[0].number.endswith(STYLES[inner])


@pytest.mark.parametrize(
    ("criteria", "texts"),
    [
        (
            "2.1 性能\n2.1.1 速度不得低於\n2.2 km/h。\n2.1.2 應平穩。\n2.2 應有護罩。",
            ["速度不得低於2.2 km/h。", "應平穩。", "應有護罩。"],
        ),
        ("1.損傷率：\n2.5%以下。\n2.10次試驗均應成功。", ["損傷率：2.5%以下。", "10次試驗均應成功。"]),
        ("(一)損傷率：\n1.5%以下。\n(二)應有護罩。", ["損傷率：1.5%以下。", "應有護罩。"]),
        ("(一)應依第\n(二)款辦理。\n(二)應有護罩。", ["應依第(二)款辦理。", "應有護罩。"]),
        ("(一)應平穩。\n(三)應有護罩。\n(三)應接地。", ["應平穩。", "應有護罩。", "應接地。"]),
        ("1.應平穩\n2、應有護罩\n3.應接地", ["應平穩", "應有護罩", "應接地"]),
        ("應平穩。\n損傷率應在\n5%以下。", ["應平穩。", "損傷率應在5%以下。"]),
        ("1.應有馬達\n2.與茶葉接觸處應光滑", ["應有馬達", "與茶葉接觸處應光滑"]),
        ("(一)庫溫應在\n- 18℃以下。 - 2 -", ["庫溫應在- 18℃以下。"]),
        ("• 應平穩\n• 應有護罩", ["應平穩", "應有護罩"]),
        ("(一)應平穩。\n附圖一、護罩\n(二)應接地。\n附錄\n1.甲。\n2.乙。", ["應平穩。", "應接地。"]),
        ("(一)應平穩。\n三、附則：\n(一)自即日起實施。", ["應平穩。"]),
        ("(一)應平穩。\n註：平穩指無跳動。", ["應平穩。"]),
        ("(一)應平穩。\n註：電動式另須接地。", ["應平穩。註：電動式另須接地。"]),
        ("(一)應平穩。\n備註：\n1.電動式另須接地。", ["應平穩。備註：1.電動式另須接地。"]),
        ("(一)應平穩。\n說明：\n1.平穩指無跳動。", ["應平穩。"]),
    ],
)
def test_items_are_told_from_decimals_references_and_appendices(criteria, texts):
    assert [each.text for each in clauses_of(criteria)] == texts


def test_an_items_own_requirement_is_judged_with_the_first_item_under_it():
    first, second = clauses_of(
        "(一)應有護罩，噪音不得超過90分貝，並應符合下列規定：\n1.電動式應接地。\n2.間隙在1公分以下。"
    )
    assert limits_of(first) == ["噪音 <= 90"]
    assert first.headings == second.headings == ("應有護罩，噪音不得超過90分貝，並應符合下列規定：",)
    assert "應有護罩" in words_at(first, first.left_over)
    assert first.text.endswith("電動式應接地。")
    assert first.kinds == ()
    assert (limits_of(second), second.left_over) == (["間隙 <= 1"], ())


def test_shuffled_words_are_read_or_refused_and_every_span_is_inside_its_clause():
    chance = random.Random(24)
    pieces = [
        *TEXT.split("："),
        *[
            "不得",
            "超過",
            "以上",
            "±",
            "(",
            ")",
            "，",
            "。",
            "、",
            "標稱值",
            "之",
            "%",
            "者",
            "時",
            "分別",
            "｜",
            "0",
            "1/0",
            "十十",
            "~",
            "或",
            "下表：",
            "\t",
        ],
        "\n",
    ]
    for _ in range(300):
        words = "".join(chance.choice(pieces)[-12:] for _ in range(chance.randint(1, 25)))
        for clause in clauses_of(f"(一)應{words}"):
            spans = [
                *clause.left_over,
                *clause.conditions,
                *(span for each in clause.limits for span in each.spans),
            ]
            assert all(0 <= start < end <= len(clause.text) for start, end in spans), words
            assert all(
                limit.subject and limit.comparison in ("<", "<=", ">", ">=") for limit in clause.limits
            )
