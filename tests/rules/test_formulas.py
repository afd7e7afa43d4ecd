from fractions import Fraction

import pytest

from domain.rules.formula import (
    BOOLEAN,
    NUMBER,
    FormulaError,
    Gap,
    Kind,
    Scope,
    Shape,
    Unknown,
    compile_formula,
)
from domain.rules.numbers.exact import shown

LOAD = Kind("text", choices=frozenset({"empty", "full"}))
SCOPE = Scope(
    {"runs": Shape({"load": LOAD, "speed": NUMBER}, ("load",))},
    variables={"two": NUMBER, "lost": NUMBER, "unsure": BOOLEAN, "load": LOAD},
)
LOST = Unknown(frozenset({Gap("sheet", (), "lost")}))
VALUES = {"two": Fraction(2), "lost": LOST, "unsure": Unknown(), "load": "full"}


def value_of(source):
    return compile_formula(source, SCOPE)(VALUES.__getitem__)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("0.1 + 0.2 == 0.3", True),
        ("0.15 * 17.59", Fraction("2.6385")),
        ("1 / 3 * 3", 1),
        ("-two + abs(1 - 4)", 1),
        ("mean([1, 2, 4])", Fraction(7, 3)),
        ("max([1, two]) - min([1, two])", 1),
        ("sum(n * n for n in range(1, 3) if n != two)", 10),
        ("count([a for a in range(1, 3) for b in range(1, a)])", 6),
        ("10 if load == 'full' else 20", 10),
        ("load in ['empty']", False),
        ("load not in ['empty']", True),
        ("all(n > 0 for n in [1, two])", True),
    ],
)
def test_arithmetic_is_exact(source, expected):
    assert value_of(source) == expected


@pytest.mark.parametrize(
    "source",
    [
        "lost * 0",
        "lost > 1",
        "not lost > 1",
        "mean([1, lost])",
        "count([n for n in [1] if n > lost])",
        "two > 1 and lost > 1",
    ],
)
def test_what_rests_on_a_missing_value_is_unknown_and_names_it(source):
    assert value_of(source) == LOST


def test_a_known_answer_settles_what_it_can():
    assert value_of("unsure and two > 3") is False
    assert value_of("unsure or two < 3") is True
    assert value_of("all([unsure, two > 3])") is False


@pytest.mark.parametrize(
    "source", ["1 / (two - 2)", "mean(n for n in [1] if n > two)", "max(n for n in [1] if n > two)"]
)
def test_an_undefined_figure_is_unknown(source):
    assert value_of(source) == Unknown()


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("two +", "malformed"),
        ("two <= 3 # or not", "'#'"),
        ("speed", "unknown name 'speed'"),
        ("open('x')", "unknown function 'open'"),
        ("two.real", "number has no column"),
        ("runs['full'].__class__", "no column '__class__'"),
        ("runs['heavy'].speed", "not among"),
        ("load == 'ful'", "not among"),
        ("load > 'empty'", "no order"),
        ("two == load", "cannot compare"),
        ("two and unsure", "expected yes/no"),
        ("mean(two)", "expected list of number"),
        ("lambda: 1", "not part of"),
        ("1 < two < 3", "one comparison at a time"),
        ("1e999999999", "plain decimal"),
        ("True", "an answer is a test by itself"),
        ("-" * 40 + "1", "too deeply"),
        ("[1 for a in runs for b in runs for c in runs for d in runs]", "too deeply"),
        ("1 + " * 400 + "1", "longer than"),
    ],
)
def test_a_formula_outside_the_language_is_refused(source, cause):
    with pytest.raises(FormulaError, match=cause):
        compile_formula(source, SCOPE)


@pytest.mark.parametrize(
    ("number", "places", "text"),
    [
        ("2.675", 2, "2.68"),
        ("2.5", 0, "3"),
        ("-8.765", 2, "-8.77"),
        ("-0.001", 2, "0.00"),
        ("0.05", 3, "0.050"),
    ],
)
def test_display_rounds_half_up(number, places, text):
    assert shown(Fraction(number), places) == text
