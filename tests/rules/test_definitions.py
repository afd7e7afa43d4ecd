import json

import pytest

from domain.rules.definition import DefinitionError, build_standard, resolve
from tests.support.samples import TS11


def faults(*edits):
    definition = json.loads(TS11.definition)
    for path, value in edits:
        *steps, last = [int(step) if step.isdigit() else step for step in path.split("/")]
        part = definition
        for step in steps:
            part = part[step]
        part[last] = value
    with pytest.raises(DefinitionError) as caught:
        build_standard(definition)
    return [str(fault) for fault in caught.value.faults]


def test_the_stored_definition_stands_alone():
    assert '"use"' not in TS11.definition
    assert build_standard(json.loads(TS11.definition)).digest == TS11.digest


@pytest.mark.parametrize(
    ("path", "value", "fault"),
    [
        (
            "criteria/view/checks/0/holds",
            "safety.clear_veiw",
            "criteria.view.checks.0.holds: 'safety' has no column 'clear_veiw'",
        ),
        (
            "criteria/view/checks/0/holds",
            "build.axles",
            "criteria.view.checks.0.holds: expected yes/no, found number",
        ),
        (
            "criteria/view/checks/0/holds",
            "build.axles * 2 <= 3",
            "criteria.view.checks.0.label: a check that is not on",
        ),
        (
            "sheets/turning/columns/left_m/label",
            {"zh": "右轉半徑", "en": "x"},
            "sheets.turning.columns.right_m: has the same label as left_m",
        ),
        ("sheets/travel/across", "load", "sheets.travel.across: name a numbered key"),
        ("sheets/travel/rows/load/gapless", "true", "sheets.travel.rows.load: only a numbered key"),
        (
            "charts",
            {
                "c": {
                    "title": {"zh": "圖", "en": "c"},
                    "sheet": "travel",
                    "points": "travel",
                    "x": "load",
                    "y": "time_s",
                }
            },
            "charts.c.x: must be one of",
        ),
        ("criteria/view/checks", [], "criteria.view.checks: cannot be empty"),
        ("criteria/view/label", {"en": "View"}, "criteria.view.label.zh: is required"),
        ("criteria/view/neds", [], "criteria.view.neds: is not a known key"),
        (
            "criteria/top_speed/checks/0/for",
            "row in turning",
            "criteria.top_speed.checks.0.for: expected list of row",
        ),
        (
            "criteria/battery/when",
            "machine.power == 'electirc'",
            "criteria.battery.when: electirc is not among",
        ),
        ("sheets/travel/columns/slip_pct/formula", "slip_pct + 1", "sheets.travel: circular"),
        (
            "sheets/travel/rows/load/values",
            "['empty', 'half']",
            "sheets.travel.rows.load.values: must be one of empty, full",
        ),
        (
            "sheets/travel/rows/speed_kmh",
            {},
            "sheets.travel.rows.speed_kmh: rows are named by an entered choice",
        ),
        (
            "sheets/run/constraints/0/holds",
            "load_kg < declared.payload_kg",
            "sheets.run.constraints.0.holds: unknown name",
        ),
        (
            "sheets/build/columns/axles/group",
            "nowhere",
            "sheets.build.columns.axles.group: must be one of kind",
        ),
        (
            "advisories/run_faster_than_top_speed/message/en",
            "{mean.real}",
            "advisories.run_faster_than_top_speed.message: braces",
        ),
    ],
)
def test_a_faulty_definition_is_refused_at_its_place(path, value, fault):
    (found,) = faults((path, value))
    assert found.startswith(fault)


def test_faults_are_told_together():
    assert len(faults(("criteria/view/when", "x"), ("criteria/exit/when", "y"))) == 2


def test_a_template_is_merged_with_what_its_user_adds():
    templates = {"sheets": {"run": {"columns": {"a": {"unit": "m"}, "b": {}}, "constraints": [1]}}}
    own = {"use": "run", "columns": {"a": {"places": 2}, "b": None, "c": {}}, "constraints": [2]}
    assert resolve({"sheets": {"mine": own}}, templates)["sheets"]["mine"] == {
        "columns": {"a": {"unit": "m", "places": 2}, "c": {}},
        "constraints": [1, 2],
    }
    with pytest.raises(DefinitionError, match=r"sheets\.mine\.use: must be one of run"):
        resolve({"sheets": {"mine": {"use": "ran"}}}, templates)


def test_figures_that_rest_too_deeply_on_one_another_are_refused():
    chain = [
        (
            f"sheets/turning/columns/c{n}",
            {"label": {"zh": f"第{n}", "en": f"c{n}"}, "formula": f"c{n - 1} + 1" if n else "1"},
        )
        for n in range(300)
    ]
    (found,) = faults(*chain)
    assert "nested too deeply" in found
