"""Each expected value is from a published source, or from an identity of mathematics."""

from fractions import Fraction

import pytest

from domain.rules.formula import Unknown, compile_formula
from domain.rules.numbers.exact import shown
from tests.rules.test_formulas import LOST, SCOPE, VALUES, value_of

TINY = "0.00000000000000000001"


@pytest.mark.parametrize(
    ("source", "places", "text"),
    [
        # IRRI's weight after drying; ISO 5349-2, annex E.3; GB/T 8170.
        ("1000 * (100 - 25) / (100 - 14)", 0, "872"),
        ("sqrt((4.6 ** 2 * 2 + 6.0 ** 2 * 1 + 3.6 ** 2 * 2) / 8)", 1, "3.6"),
        ("round_even(1.050, 1)", 2, "1.00"),
        ("round_even(0.35, 1)", 2, "0.40"),
        ("exp(1)", 30, "2.718281828459045235360287471353"),
        ("ln(2)", 30, "0.693147180559945309417232121458"),
        ("sin_deg(1)", 20, "0.01745240643728351282"),
        # The first series of Anscombe's quartet.
        *(
            (
                f"{name}([8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68], "
                "[10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5])",
                places,
                text,
            )
            for name, places, text in [
                ("fit_slope", 3, "0.500"),
                ("fit_intercept", 2, "3.00"),
                ("fit_r2", 2, "0.67"),
            ]
        ),
    ],
)
def test_published_figures(source, places, text):
    assert shown(value_of(source), places) == text


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("log10(1000)", "3"),
        ("ln(6) - ln(2) - ln(3)", "0"),
        ("exp(ln(1 / 3))", "1 / 3"),
        ("10 * log10(10 ** 8.73 + 10 ** 8.73) - 10 * log10(2)", "87.3"),
        ("8 ** (1 / 3)", "2"),
        ("2 ** 0.5", "sqrt(2)"),
        ("2 ** -2", "0.25"),
        ("(-2) ** 3", "-8"),
        ("1.01 ** 300 / 1.01 ** 299", "1.01"),
        ("1 / (sqrt(3) + sqrt(2))", "sqrt(3) - sqrt(2)"),
        ("sqrt(3 + 2 * sqrt(2))", "1 + sqrt(2)"),
        ("sum(sqrt(n) for n in range(1, 60)) - sum(sqrt(n) for n in range(1, 59))", "sqrt(60)"),
        ("stdev([1, 3])", "2 * sin_deg(45)"),
        ("stdev([ln(2), ln(4), ln(8)])", "ln(2)"),
        ("sin_deg(30)", "0.5"),
        ("sin_deg(-900)", "0"),
        ("cos_deg(120)", "-0.5"),
        ("sin_deg(17) ** 2 + cos_deg(17) ** 2", "1"),
        ("tan_deg(45)", "1"),
        ("atan_deg(-sqrt(3))", "-60"),
        ("atan_deg(0)", "0"),
        ("atan_deg(tan_deg(89.9))", "89.9"),
        ("round(exp(ln(2.5)), 0)", "3"),
        ("round(-2.5, 0)", "-3"),
        ("round(1250, -2)", "1300"),
        ("round_even(-3.5, 0)", "-4"),
        ("round_even(-2.5, 0)", "-2"),
        ("round_even(2.51, 0)", "3"),
        ("median([9, 1, 4])", "4"),
        ("median([9, 1, 4, 2])", "3"),
        ("sum(lowest([9, 1, 4, 2], 2))", "3"),
        ("sum(highest([9, 1, 4, 2], 2))", "13"),
        ("sum(cumulative([1, 2, 3]))", "10"),
        ("interpolate(14, [25, 16, 12], [0, 6, 10])", "8"),
        ("interpolate(25, [25, 16], [1, 6])", "1"),
        ("count_yes(n > 1 for n in [1, 2, 3])", "2"),
        ("first([1, lost]) + last([lost, 2])", "3"),
    ],
)
def test_what_is_on_its_limit_is_on_it_and_what_is_off_in_the_20th_digit_is_off(left, right):
    assert [value_of(f"{left} {sign} {right}") for sign in ("<", "<=", "==", ">=", ">")] == [
        False,
        True,
        True,
        True,
        False,
    ]
    assert (value_of(f"{left} < {right} + {TINY}"), value_of(f"{left} > {right} - {TINY}")) == (True, True)


@pytest.mark.parametrize(
    "source",
    [
        *("ln(0)", "log10(-1)", "sqrt(-1)", "0 ** 0", "0 ** -1", "(-8) ** 0.3", "(-4) ** 0.5", "tan_deg(90)"),
        *("10 ** 10 ** 10", "exp(100000)", "round(1, 0.5)", "round(1, 99999999999)", "1 / (ln(2) - ln(2))"),
        *("lowest([1, 2, 3], 1.5)", "highest([1], 2)", "median(n for n in [1] if n > two)"),
        *("interpolate(3, [1, 2], [1, 2])", "interpolate(1, [1, 1], [1, 2])", "interpolate(1, [1, 2], [1])"),
        *("fit_slope([1, 2], [3, 3])", "fit_r2([1, 1], [1, 2])", "first(n for n in [1] if n > two)"),
        # As it was when the first editions were published.
        "1 / (stdev([1, 2]) + stdev([1, 2, 4]))",
    ],
)
def test_a_figure_that_is_undefined_is_unknown(source):
    assert value_of(source) == Unknown()


@pytest.mark.parametrize(
    "source",
    [
        "median([1, lost])",
        "lowest([1, lost], 1)",
        "count_yes([lost > 1])",
        "first(n for n in [1, 2] if n > lost)",
    ],
)
def test_a_missing_value_is_never_passed_over(source):
    assert value_of(source) == LOST


def test_what_is_the_same_for_every_item_is_computed_once_and_nothing_else_is():
    read = []
    source = "sum(a * abs(b) * abs(two) + sum(a for a in [two]) for b in [1, 2] for a in range(1, abs(b)))"
    found = compile_formula(source, SCOPE)(lambda name: read.append(name) or VALUES[name])
    assert (found, read) == (Fraction((2 + 2) + (4 + 2) + (8 + 2)), ["two", "two"])
