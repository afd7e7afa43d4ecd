import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from domain.rules.dossier import dossier_document, read_dossier
from domain.rules.formula.functions import FUNCTIONS
from domain.rules.judging import judge
from domain.rules.numbers.exact import shown
from domain.rules.numbers.surd import Surd, square_root
from service.wording.evaluation import evaluation_json
from tests.support.samples import DOSSIERS, example

mean, stdev, cv = (FUNCTIONS[name] for name in ("mean", "stdev", "cv"))
fractions = st.fractions(min_value=Fraction(1, 100), max_value=1000, max_denominator=1000)


def spoiled(standard, rows, chance):
    """Some numbers are changed and some answers turned, so that criteria fail and conditions go unmet."""

    def spoil(column, cell):
        if chance.random() > 0.08:
            return cell
        if isinstance(cell, bool):
            return not cell
        return str(Fraction(cell) * chance.choice([2, 3]) // 2 + 1) if column.type == "number" else cell

    return {
        name: [
            {key: spoil(standard.sheets[name].columns[key], cell) for key, cell in row.items()}
            for row in found
        ]
        for name, found in rows.items()
    }


def thinned(standard, rows, chance):
    """Cells and whole sheets go. Keys stay: a repeat beyond the prescribed would go without trace."""
    rate = chance.choice([0.002, 0.02, 0.2])
    return {
        name: [
            {
                key: cell
                for key, cell in row.items()
                if key in standard.sheets[name].key_ids or chance.random() > rate
            }
            for row in found
        ]
        for name, found in rows.items()
        if chance.random() > rate
    }


@pytest.mark.parametrize("name", DOSSIERS)
def test_taking_readings_away_never_gives_a_pass(name):
    standard, rows = example(name)
    for seed in range(12):
        chance = random.Random(seed)
        whole = spoiled(standard, rows, chance)
        before, after = judge(standard, whole), judge(standard, thinned(standard, whole, chance))
        for criterion, result in after.criteria.items():
            assert result.outcome in (before.criteria[criterion].outcome, "incomplete"), (seed, criterion)
            assert result.outcome != "incomplete" or result.gaps or result.unmet, (seed, criterion)


@pytest.mark.parametrize("name", DOSSIERS)
def test_no_prescribed_row_can_go_unnoticed(name):
    standard, rows = example(name)
    chance = random.Random(0)
    for sheet, found in rows.items():
        if standard.sheets[sheet].is_measured and sheet != "battery":
            gone = chance.randrange(len(found))
            assert judge(standard, {**rows, sheet: found[:gone] + found[gone + 1 :]}).missing, sheet


@pytest.mark.parametrize("name", DOSSIERS)
def test_row_order_never_matters(name):
    standard, rows = example(name)
    shuffled = {sheet: random.Random(1).sample(found, len(found)) for sheet, found in rows.items()}
    expected = evaluation_json(judge(standard, rows))
    assert evaluation_json(judge(standard, shuffled)) == expected
    assert read_dossier(standard, dossier_document(standard, shuffled)) == rows


def test_the_deviation_is_exact_on_nist_numacc4():
    values = [Fraction(text) for text in ["10000000.2", *["10000000.1", "10000000.3"] * 500]]
    assert (mean(values), stdev(values)) == (Fraction("10000000.2"), Fraction("0.1"))


def test_a_root_is_rounded_and_compared_without_error():
    root = square_root(Fraction(2))
    assert shown(root, 30) == "1.414213562373095048801688724210"
    assert (
        Fraction("1.4142135623730950488016887242096") < root < Fraction("1.4142135623730950488016887242097")
    )
    assert square_root(Fraction(8)) + square_root(Fraction(18)) - 5 * root == 0


@given(fractions, fractions)
def test_roots_keep_the_order_and_the_squares_of_their_numbers(a, b):
    root_a, root_b = square_root(a), square_root(b)
    assert (root_a * root_a, root_a < root_b, root_a >= root_b, root_a == root_b) == (
        a,
        a < b,
        a >= b,
        a == b,
    )
    assert (root_a + root_b) * (root_a - root_b) == a - b
    assert not isinstance(root_a / root_a, Surd)


@given(st.lists(fractions, min_size=2, max_size=12), fractions)
def test_a_cv_does_not_depend_on_the_unit(values, scale):
    assert cv([value * scale for value in values]) == cv(values)
