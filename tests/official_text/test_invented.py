"""The reader on whole texts in other hands' styles."""

import json
from collections import Counter
from pathlib import Path

from tests.official_text.score import score_text


def test_most_limits_are_proposed_rightly_and_none_points_the_wrong_way():
    totals = Counter(
        outcome
        for labels in (Path(__file__).parent / "invented").glob("*.json")
        for outcome, _ in score_text(
            labels.with_suffix(".txt").read_text("utf-8"), json.loads(labels.read_text("utf-8"))
        )
    )
    assert totals["right"] >= 0.85 * (totals["right"] + totals["missed"]) > 0
    assert (totals["wrong way"], totals["clause count right"]) == (0, 10)
