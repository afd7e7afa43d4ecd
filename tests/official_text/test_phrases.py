"""Each line of phrases.txt: a clause, and the limits that a careful reader takes from it."""

from decimal import Decimal
from pathlib import Path

import pytest

from tests.official_text.reading import clause_of

LINES = (Path(__file__).parent / "phrases.txt").read_text("utf-8").splitlines()
PHRASES = [[each.strip() for each in line.split("→")] for line in LINES if line and not line.startswith("#")]


@pytest.mark.parametrize(("words", "expected"), PHRASES, ids=range(len(PHRASES)))
def test_a_phrase_gives_its_limits_and_leaves_the_rest(words, expected):
    clause = clause_of(words + "。")
    found = [
        f"{limit.comparison}{Decimal(limit.value).normalize():f}{'d' * limit.of_declared}"
        for limit in clause.limits
    ]
    assert " ".join(found + ["+"] * bool(found and clause.left_over)) == expected, words
    assert found or clause.left_over
