"""No rounded figure seems to lie on the other side of its limit."""

import json
import operator
from copy import deepcopy
from fractions import Fraction
from functools import cache
from itertools import islice
from random import Random

import pytest

from domain.rules.formula import Unknown
from domain.rules.judging import judge, judge_one
from domain.rules.numbers.display import shown_against
from service.editions.draft_files import check_texts
from service.wording.evaluation import evaluation_json
from service.wording.readings import derived_figure, value_text
from tests.support.invented import invented
from tests.support.samples import DOSSIERS, example, judged
from tests.support.soaking import LONGER

RELATIONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
INVENTED = ["chain-saw", "dryer", "seeder", "sprinkler"]


def all_checks(evaluation):
    return [
        each for result in evaluation.criteria.values() for each in (*result.checks, *result.all_conditions)
    ]


def as_printed(evaluation):
    """Names for a formula that give each computed cell as its table prints it."""

    class Printed:
        def __init__(self, row):
            self.row, self.presence = row, row.presence

        def __getitem__(self, name):
            column, value = self.row.sheet.columns[name], self.row[name]
            is_figure = column.formula and column.is_numeric and not isinstance(value, Unknown)
            return Fraction(derived_figure(self.row, column)) if is_figure else value

    class Table(list):
        def find(self, key):
            return printed(self.table.find(key))

    def printed(value):
        if isinstance(value, list):
            rows = Table(map(printed, value))
            rows.table = value
            return rows
        return Printed(value) if hasattr(value, "presence") else value

    return lambda names: lambda name: printed(names(name))


def contradictions(evaluation):
    """Works each check out again from the figures that are printed, as a reader would."""
    printed = as_printed(evaluation)
    for each in all_checks(evaluation):
        if each.holds is None:
            continue
        if each.check.holds(printed(each.names)) != each.holds:
            yield "table", each.label.en
        shown = each.figures
        if shown and RELATIONS[shown.sign](Fraction(shown.value), Fraction(shown.limit)) != each.holds:
            yield "criteria", each.label.en


def edges(standard, rows, random):
    """Yields the dossier with one reading moved to just either side of where a check on a figure turns."""
    cells = [
        (name, at, column.id)
        for name, own in rows.items()
        for at, row in enumerate(own)
        for column in standard.sheets[name].entered_columns
        if column.type == "number" and column.id in row and column.id not in standard.sheets[name].key_ids
    ]
    columns = sorted({(name, column) for name, _, column in cells})
    figures = {
        (name, each.id)
        for name, sheet in standard.sheets.items()
        for each in sheet.value_columns
        if each.formula
    }

    def on_figures(result):
        checks = (*result.checks, *result.all_conditions)
        return [each.holds for each in checks if each.check and each.check.holds.references & figures]

    criteria = [name for name, result in judge(standard, rows).criteria.items() if on_figures(result)]

    def moved(cell, value):
        changed = {**rows, cell[0]: deepcopy(rows[cell[0]])}
        changed[cell[0]][cell[1]][cell[2]] = f"{float(value):.5f}"
        return changed

    for name, column in random.sample(columns, len(columns)):
        cell = random.choice([each for each in cells if (each[0], each[2]) == (name, column)])
        read = [each for each in criteria if name in standard.sheets_judged[each]]

        def answers(value, cell=cell, read=read):
            return [on_figures(judge_one(standard, moved(cell, value), each)) for each in read]

        near = Fraction(rows[name][cell[1]][column])
        usual = answers(near)
        far = next((each for each in (near / 4, near * 4 + 60) if read and answers(each) != usual), None)
        if far is not None:
            while abs(far - near) > Fraction(1, 1000):
                middle = (near + far) / 2
                near, far = (middle, far) if answers(middle) == usual else (near, middle)
            yield moved(cell, near)
            yield moved(cell, far)


@pytest.mark.parametrize("name", [*DOSSIERS, *INVENTED])
def test_at_the_edge_of_any_check_the_printed_figures_give_its_outcome(name):
    standard, rows = invented(name) if name in INVENTED else example(name)
    tried = list(islice(edges(standard, rows, Random(name)), 4 * LONGER))
    assert tried
    assert [found for each in tried for found in contradictions(judge(standard, each))] == []


@pytest.mark.parametrize(
    ("pause", "printed"),
    [("20.3", "479.7"), ("20.001", "479.999"), ("20", "480 (8 h 00 min)"), ("19.7", "480 (8 h 00 min)")],
)
def test_a_run_just_short_of_eight_hours_is_not_printed_as_eight(english, pause, printed):
    times = {"run.started": "2023-05-12 08:00", "run.ended": "2023-05-12 16:20", "run.repair_min": "0"}
    evaluation = judged(times | {"run.pause_min": pause})
    sheet = evaluation.standard.sheets["run"]
    assert value_text(evaluation.facts.rows(sheet)[0], sheet.columns["working_min"]) == printed
    assert evaluation_json(evaluation)["readings"]["run"]["working_min"] == printed.split()[0]


@cache
def standard_of(text):
    checked = check_texts({"definition.yaml": text, "examples.yaml": ""})
    assert checked.standard, checked.findings
    return checked.standard


def rates(holds, *amounts, **check):
    """Judges rates of a third of each amount. Returns them as printed, to one place as a rule."""
    columns = {
        "trial": {"label": "a", "type": "integer"},
        "amount": {"label": "b"},
        "rate": {"label": "c", "formula": "amount / 3", "places": 1},
    }
    checks = [{"label": "a", "holds": holds, **check}]
    definition = {
        **dict.fromkeys(("title", "machine_name", "source", "scope", "sampling"), "a"),
        **{"standard": "TS999", "edition": "1", "effective": "2023-01-01"},
        "sheets": {
            "machine": {"label": "m", "columns": {"size": {"label": "d"}}},
            "trials": {"label": "a", "rows": {"trial": {"count": 1}}, "columns": columns},
        },
        "criteria": {"rate": {"label": "a", "clause": "a", "rule": "a", "checks": checks}},
    }
    standard = standard_of(json.dumps(definition))
    rows = [{"trial": str(at), "amount": each} for at, each in enumerate(amounts, 1)]
    evaluation, sheet = judge(standard, {"trials": rows}), standard.sheets["trials"]
    assert [each for each, _ in contradictions(evaluation) if each == "criteria"] == []
    return [derived_figure(row, sheet.columns["rate"]) for row in evaluation.facts.rows(sheet)], evaluation


@pytest.mark.parametrize("sign", RELATIONS)
@pytest.mark.parametrize(
    "holds",
    [
        "trials[2].rate {} 5",
        "abs(trials[2].rate - 4) {} 1",
        "min(trials.rate) {} 5",
        "5 {} max(row.rate for row in trials)",
        "share(rate {} 5 for rate in trials.rate) >= 10",
        "count(row for row in trials if row.rate {} 5) >= 1",
    ],
)
def test_a_figure_stays_on_its_side_of_a_strict_or_plain_limit_however_it_is_compared(sign, holds):
    relation = (
        RELATIONS[sign] if not holds.startswith("5") else lambda one, other: RELATIONS[sign](other, one)
    )
    for amount in ("14.9", "14.99999", "15", "15.00001", "15.1"):
        (_, printed, _), _ = rates(holds.format(sign), "3", amount, "30")
        assert relation(Fraction(printed), 5) == relation(Fraction(amount) / 3, 5), printed


def test_a_figure_keeps_its_usual_places_unless_they_would_mislead():
    assert rates("row.rate >= 5", "14.9", "15.1", "14", **{"for": "row in trials"})[0] == [
        "4.97",
        "5.0",
        "4.7",
    ]
    assert rates("trials[1].rate >= 10 / 3", "10")[0] == ["3.3"]


def test_a_limit_is_not_rounded_past_the_figure_in_the_table():
    (printed,), evaluation = rates("trials[1].rate <= 13 / 3", "12.6", places=0)
    assert (printed, all_checks(evaluation)[0].figures.limit) == ("4.2", "4.3")


def test_an_advisory_does_not_call_a_speed_faster_than_itself():
    changes = {"travel.forward.empty.distance_m": "17.601", "travel.forward.empty.time_s": "3.6"}
    raised = judged(changes | {"braking.empty.top_speed_kmh": "17.6"}).advisories
    (words,) = [each.message.en for each in raised if each.id == "travel_faster_than_top_speed"]
    assert "17.601 km/h, is above the top speed, 17.600 km/h" in words


@pytest.mark.parametrize(
    ("share", "printed"), [("10.04", "10.04"), ("9.996", "9.996"), ("10", "10.0"), ("3.14", "3.1")]
)
def test_a_lone_figure_is_not_rounded_onto_its_limit(share, printed):
    assert shown_against(Fraction(share), [Fraction(10)], 1) == printed
