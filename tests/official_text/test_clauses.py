"""What a limit is about: its subject, unit, kinds, statistic and trials, in sentences, lists and tables."""

import pytest

from domain.official_text.parts import Statistic
from tests.official_text.reading import clause_of, clauses_of, limits_of, words_at


def with_kinds(clauses):
    return [
        " ".join([*limit.kinds, limit.subject, limit.comparison, f"{limit.value}{limit.unit}"])
        for clause in clauses
        for limit in clause.limits
    ]


@pytest.mark.parametrize(
    ("criteria", "limits"),
    [
        ("該機之作業能力須達500公斤/小時以上", ["作業能力 >= 500公斤/小時"]),
        ("作業能力：每小時不得少於0.3公頃", ["作業能力 >= 0.3公頃/小時"]),
        ("乾燥終了時，其胴裂增加率(%)不得高於5%", ["胴裂增加率 <= 5%"]),
        ("標示最高載重量，一千二百公斤以下", ["標示最高載重量 <= 1200公斤"]),
        ("長度超過8公分之碎片，其重量比不得高於15%", ["碎片重量比 <= 15%"]),
        ("車體：最長350公分以下，最寬152公分以下", ["車體最長 <= 350公分", "車體最寬 <= 152公分"]),
        ("翻覆角：空車時25度以上，滿載時15度以上", ["翻覆角（空車時） >= 25度", "翻覆角（滿載時） >= 15度"]),
        ("耕深：旱田15公分以上，水田12公分以上", ["耕深（旱田） >= 15公分", "耕深（水田） >= 12公分"]),
        (
            "制動時間平均值不得大於0.12秒，最大值不得大於0.15秒",
            ["制動時間平均值 <= 0.12秒", "制動時間最大值 <= 0.15秒"],
        ),
        ("切離動力後刀盤應於45秒內靜止", ["刀盤靜止時間 <= 45秒"]),
        ("應具有兩組以上之煞車裝置", ["煞車裝置數量 >= 2組"]),
        ("破損率及夾雜率應分別在5%及3%以下", ["破損率 <= 5%", "夾雜率 <= 3%"]),
        ("引擎式與電動式之噪音分別不得超過105及98分貝", ["引擎式 噪音 <= 105分貝", "電動式 噪音 <= 98分貝"]),
        (
            "引擎式噪音不得超過105分貝，電動式不得超過98分貝，振動不得超過5m/s²",
            ["引擎式 噪音 <= 105分貝", "電動式 噪音 <= 98分貝", "振動 <= 5m/s²"],
        ),
        ("耕深須在12公分以上；若為黏土，須在10公分以上", ["耕深 >= 12公分", "黏土 耕深 >= 10公分"]),
        ("效率：口徑未滿80公厘者應在52%以上", ["口徑未滿80公厘者 效率 >= 52%"]),
        ("乘坐式速度不得超過15km/h。噪音不得超過90分貝", ["乘坐式 速度 <= 15km/h", "噪音 <= 90分貝"]),
        ("應符合下列各項，始為合格。\n1.噪音90分貝以下", ["噪音 <= 90分貝"]),
        ("效率應達50%以上，且：\n1.噪音90分貝以下", ["效率 >= 50%", "噪音 <= 90分貝"]),
        ("其他：\n1.噪音不得超過90分貝", ["噪音 <= 90分貝"]),
        ("撒佈型：\n1.噪音不得超過90分貝", ["撒佈型 噪音 <= 90分貝"]),
        ("噴藥機：\n1.噪音不得超過90分貝", ["噪音 <= 90分貝"]),
        ("損傷率：\n1.番茄不得超過5%。\n2.柑橘不得超過3%", ["損傷率（番茄） <= 5%", "損傷率（柑橘） <= 3%"]),
        (
            "損傷率不得超過下列數值：\n1.番茄：5%。\n2.柑橘：3%",
            ["損傷率（番茄） <= 5%", "損傷率（柑橘） <= 3%"],
        ),
        ("下列各項均不得超過5%：\n1.破損率。\n2.夾雜率", ["破損率 <= 5%", "夾雜率 <= 5%"]),
        (
            "有下列情形之一者為不合格：\n1.損傷率超過5%。\n2.合格率未達90%者",
            ["損傷率 <= 5%", "合格率 >= 90%"],
        ),
        ("不得有下列情形：\n1.油溫高於80℃。\n2.壓力在2kg/cm²以下", ["油溫 <= 80℃", "壓力 > 2kg/cm²"]),
        ("應符合下列規定之一：\n1.誤差在5%以下。\n2.誤差在2公克以下", []),
    ],
)
def test_a_limit_has_a_plain_subject_and_its_kinds(criteria, limits):
    clauses = clauses_of(f"(一){criteria}。")
    assert with_kinds(clauses) == limits
    assert all(clause.by_inspection == (not limits) for clause in clauses)


GRID = [["材料", "去皮率", "削損率"], ["甘藷", "90%以上", "12%以下"], ["芋頭", "85%以上", "15%以下"]]


@pytest.mark.parametrize("row", [lambda cells: f"| {' | '.join(cells)} |", "\t".join, " ".join])
def test_a_table_gives_a_limit_for_each_cell(row):
    clause = clause_of("品質應符合下表：\n" + "\n".join(map(row, GRID)))
    assert limits_of(clause) == [
        "去皮率（甘藷） >= 90",
        "削損率（甘藷） <= 12",
        "去皮率（芋頭） >= 85",
        "削損率（芋頭） <= 15",
    ]
    assert words_at(clause, clause.limits[3].spans) == ["15%以下"]
    assert not clause.by_inspection


@pytest.mark.parametrize(
    ("table", "limits", "left"),
    [
        (
            "噪音不得超過下表：\n|機型|噪音(dB)|\n|引擎式|105|\n|電動式|98|",
            ["引擎式 噪音 <= 105dB", "電動式 噪音 <= 98dB"],
            [],
        ),
        ("如下表：\n|項目|單位|下限|上限|\n|含水率|%|12|14|", ["含水率 >= 12%", "含水率 <= 14%"], []),
        (
            "如下表：\n|項目|條件|基準|\n|損失率|含水率25%以上|3%以下|\n|外觀|－|無鏽蝕|",
            ["損失率 <= 3%"],
            ["外觀｜－｜無鏽蝕"],
        ),
        (
            "效率如下表：\n|馬力|基準|\n|未滿5馬力|50%以上|\n|5馬力以上|60%以上|",
            ["未滿5馬力 效率 >= 50%", "5馬力以上 效率 >= 60%"],
            [],
        ),
        ("如下表：\n|項目|基準|\n|損失率|3%|\n|夾雜率|2%以下|", ["夾雜率 <= 2%"], ["損失率｜3%"]),
    ],
)
def test_a_tables_heads_give_the_unit_the_direction_and_the_kind(table, limits, left):
    clause = clause_of(table)
    assert with_kinds([clause]) == limits
    assert words_at(clause, clause.left_over) == left


def test_criteria_that_are_only_a_table_have_a_clause_for_each_row():
    clauses = clauses_of("|項次|項目|基準|\n|1|損失率|3%以下|\n|2|護罩|應牢固|")
    assert [(each.title, limits_of(each)) for each in clauses] == [("損失率", ["損失率 <= 3"]), ("護罩", [])]


def test_spans_mark_the_limit_the_conditions_and_the_rest():
    clause = clause_of("含水率２５％以上時，損失率不得高於總重量之３％，且不得有堵塞。")
    (limit,) = clause.limits
    assert words_at(clause, limit.spans) == ["損失率", "不得高於總重量之３％"]
    assert (limit.share_of, limit.of_declared) == ("總重量", False)
    assert words_at(clause, clause.conditions) == ["２５％"]
    assert words_at(clause, clause.left_over) == ["且不得有堵塞"]


def test_the_methods_give_the_count_of_trials_and_the_mean():
    methods = "(一)作業能力：每次50公斤，重複三次取平均。\n(二)損傷率：做5回。\n(三)噪音：於耳旁量測。"
    clause = clause_of("作業能力達標稱值以上，損傷率5%以下，平均噪音90分貝以下。", methods)
    assert [(limit.trials, limit.statistic) for limit in clause.limits] == [
        (3, Statistic.MEAN),
        (5, Statistic.EACH),
        (None, Statistic.MEAN),
    ]


@pytest.mark.parametrize(
    ("words", "title", "kinds"),
    [
        ("爬坡能力：應能停駐及再起動。", "爬坡能力", ()),
        ("電動機型電池續航力需達廠商標稱值以上。", "電池續航力", ("電動機型",)),
        ("具強制進料滾輪者，應設有緊急停止桿。", "緊急停止桿", ("具強制進料滾輪者",)),
        ("乘坐式應有頭燈；步行式應有反光標識。", "頭燈", ()),
        ("乘坐式應有頭燈，各機型均應有護罩。", "頭燈", ()),
        ("連續作業中不得有異常故障。", "連續作業", ()),
    ],
)
def test_a_clause_has_a_short_title_and_a_kind_only_if_all_of_it_is_for_that_kind(words, title, kinds):
    clause = clause_of(words)
    assert (clause.title, clause.kinds) == (title, kinds)
