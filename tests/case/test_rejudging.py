"""What another edition would make of a past verdict, and which criteria it names."""

import json

import pytest

from domain.case.what_if import rejudge
from domain.rules.definition import build_standard
from tests.support.samples import TS11


@pytest.mark.parametrize(
    ("old", "new", "effect", "differing"),
    [
        ("<= 20", "<= 19", "unchanged", []),
        ("<= 20", "<= 15", "changed", ["top_speed"]),
        ("left_deg", "port_deg", "cannot_judge", ["rollover"]),
        ("machine.wheels == 4", "machine.wheels == 3", "unchanged", ["front_wheels"]),
        ('"tipping_lift"', '"lifting"', "unchanged", []),
        ('"top_speed"', '"speed_limit"', "unchanged", []),
    ],
)
def test_only_the_criteria_that_would_come_out_otherwise_are_named(desk, old, new, effect, differing):
    assert old in TS11.definition
    edition = build_standard(json.loads(TS11.definition.replace(old, new)))
    found = rejudge(desk.case(desk.case_at("verdict_issued")), TS11, edition)
    assert (found.effect, [each.criterion.id for each in found.differing]) == (effect, differing)
