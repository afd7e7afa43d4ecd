import pytest

from domain.machine_identity import (
    brand_spellings,
    is_named_in,
    lookalike_key,
    loose_key,
    machine_key,
    models_named,
    strict_key,
    without_suffix,
)

SAME, RELATED, DIFFERENT = "one machine", "two, but a failure of one is disclosed for the other", "two"
EXAMPLES = {
    "full width": (("ABC", "EV-152"), ("ＡＢＣ", "ＥＶ－１５２"), SAME),
    "case": (("Abc", "EV-152"), ("ABC", "ev-152"), SAME),
    "spaces": (("範甲", "EV-152"), (" 範\u3000甲", "E V - 152 "), SAME),
    "kinds of dash": (("範甲", "E-1-12"), ("範甲", "E–1ー12"), SAME),
    "a pasted zero-width space": (("範甲", "EV-152"), ("範甲", "EV-\u200b152"), SAME),
    "a hyphen before digits": (("範甲", "EV-152"), ("範甲", "EV152"), SAME),
    "a hyphen after digits": (("範甲", "152-A"), ("範甲", "152A"), SAME),
    "a space for a hyphen": (("範甲", "EV-152"), ("範甲", "EV 152"), SAME),
    "a hyphen in a brand": (("Fan-Jia", "E5"), ("Fan Jia", "E5"), SAME),
    "臺 in a brand": (("臺範", "E5"), ("台範", "E5"), SAME),
    "臺 in a model": (("範甲", "臺範1號"), ("範甲", "台範1號"), SAME),
    "a closing 牌": (("範甲牌", "E5"), ("範甲", "E5"), SAME),
    "a closing 型": (("範甲", "E5 型"), ("範甲", "E5"), SAME),
    "a hyphen between digits": (("範甲", "E-1-12"), ("範甲", "E-11-2"), RELATED),
    "a hyphen between letters": (("範甲", "A-B1"), ("範甲", "AB-1"), RELATED),
    "a closing hyphen": (("範甲", "E5-"), ("範甲", "E5"), RELATED),
    "another brand": (("範甲", "E5"), ("範乙", "E5"), DIFFERENT),
    "part of the brand": (("範甲", "E5"), ("範", "E5"), DIFFERENT),
    "another digit": (("範甲", "EV-152"), ("範甲", "EV-153"), DIFFERENT),
    "one more letter": (("範甲", "E-5"), ("範甲", "E-5A"), DIFFERENT),
    "a plus": (("範甲", "E5+"), ("範甲", "E5"), DIFFERENT),
    "a decimal point": (("範甲", "E1.5"), ("範甲", "E15"), DIFFERENT),
    "a leading zero": (("範甲", "E-05"), ("範甲", "E-5"), DIFFERENT),
    "O for 0": (("範甲", "E-10"), ("範甲", "E-1O"), DIFFERENT),
    "牌 inside a brand": (("金牌農", "E5"), ("金農", "E5"), DIFFERENT),
    "型 inside a model": (("範甲", "大型5"), ("範甲", "大5"), DIFFERENT),
    "where the brand ends": (("AB", "C1"), ("A", "BC1"), DIFFERENT),
}


def relation(one, other):
    brands = map(loose_key, brand_spellings(one[0]))
    is_found = loose_key(other[0]) in brands and loose_key(one[1]) == loose_key(other[1])
    is_same = machine_key(*one) == machine_key(*other)
    return {(True, True): SAME, (False, True): RELATED, (False, False): DIFFERENT}[is_same, is_found]


@pytest.mark.parametrize(("one", "other", "expected"), EXAMPLES.values(), ids=EXAMPLES)
def test_when_two_names_are_one_machine(one, other, expected):
    assert (relation(one, other), relation(other, one)) == (expected, expected)


@pytest.mark.parametrize(
    ("typed", "is_same"), [("ｅ－０１", True), ("E – 01", True), ("E01", False), ("E-1", False)]
)
def test_a_serial_or_a_name_on_record_changes_even_by_a_hyphen(typed, is_same):
    assert (strict_key(typed) == strict_key("E-01")) == is_same


def test_lookalikes_differ_in_punctuation_or_in_letters_that_look_like_digits():
    assert lookalike_key("OIL/5.2型") == lookalike_key("011-52") != lookalike_key("011-53")


def test_a_search_word_loses_its_suffix_unless_that_is_all_of_it():
    words = ["範甲牌", "甲牌", "e5型", "型", "型式"]
    assert list(map(without_suffix, words)) == ["範甲", "甲", "e5", "型", "型式"]


@pytest.mark.parametrize(
    ("text", "is_named"),
    [("台範牌 ev152 搬運車", True), ("臺範牌搬運車", False), ("EV-152型", False), ("臺範牌EV-153型", False)],
)
def test_a_text_names_a_machine_by_both_brand_and_model(text, is_named):
    assert is_named_in(text, "臺範牌", "EV-152型") == is_named


@pytest.mark.parametrize(
    ("text", "models"),
    [
        ("EV-152型農地搬運車", "ev152"),
        ("EV-152 搬運車", "ev152"),
        ("EV-152（農地搬運車）", "ev152"),
        ("範甲牌 EV-152 型農地搬運車", "ev152"),
        ("範甲EV-152", "ev152"),
        ("小金剛型農地搬運車", "小金剛"),
        ("E-5、E-5A", "e5 e5a"),
        ("E-5型及E-5A型農地搬運車", "e5 e5a"),
        ("E-5，E-5A/E-6\nF1", "e5 e5a e6 f1"),
        ("EV-152型插秧機", "ev152型插秧機"),
        ("EV-152型改良型", "ev152型改良"),
        ("範乙牌EV-152", "範乙牌ev152"),
        ("範甲一號", "範甲一號"),
        ("EV-152/4WD", "ev152/4wd"),
        ("X-1,000", "x1,000"),
        ("大和5", "大和5"),
    ],
)
def test_a_model_is_read_without_its_own_brand_and_kind_and_a_list_is_split(text, models):
    assert models_named(text, "範甲牌", ["農地搬運車（虛構）"]) == set(models.split())
