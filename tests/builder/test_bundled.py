"""The bundled editions and the manual's examples, opened in the forms."""

import re
from collections import Counter
from dataclasses import replace

import pytest

from domain.builder.recognition import checks_in, statement_of
from domain.builder.restatement import demands_of, figures_in, limits_of
from domain.builder.statements import CheckKind
from domain.refusals import Refusal
from domain.text import Text
from service.editions.builder import commands
from service.editions.builder.aftermath import gaps_in, restate_rules
from service.editions.builder.edit import Edit
from service.editions.builder.outline import outline_of
from service.files.definitions import bundled_standards, example_files

ORIGINS = [
    *(f"{each.code}/{each.edition}" for each in bundled_standards()),
    *(f"example/{name}" for name in example_files()),
    "blank",
]


@pytest.mark.parametrize("origin", ORIGINS)
def test_sending_back_what_any_form_holds_changes_nothing(author, origin):
    edit = Edit(author(origin).draft)
    for kind, names in outline_of(edit).items():
        for name in names:
            part = commands.PARTS[kind](edit, name)
            part.save(part.values())
            assert not edit.is_changed, (kind, name)
    assert edit.text() == edit.draft.files["definition.yaml"]
    assert gaps_in(edit.standard) == {}


@pytest.mark.parametrize(
    ("origin", "addresses"),
    [
        ("TS23/2023-05", "heading/all criteria/depth sheets/trials columns/machine.kind charts/depths"),
        ("TS31/2023-05", "criteria/stability sheets/doses columns/spread.cv_pct columns/machine.steps"),
        ("example/sprinkler", "pictures/cans.0 columns/flows.flow criteria/flow"),
        ("example/chain-saw", "sheets/modes criteria/noise columns/machine.size"),
    ],
)
def test_the_most_intricate_pages_sent_back_untouched_change_nothing(author, visit, origin, addresses):
    draft, officer = author(origin).draft, visit("officer")
    for address in addresses.split():
        page = officer.open(f"/standards/drafts/{draft.id}/builder/{address}").submit()
        assert "Nothing has changed." in page.text, address


def test_how_many_of_the_bundled_criteria_the_forms_hold():
    def held(standard, checks):
        said = [statement_of(standard, each) for each in checks]
        kept = [each for each in said if each.kind is CheckKind.FORMULA]
        return "whole" if not kept else "limits" if all(each.limit for each in kept) else "part"

    criteria = [(standard, each) for standard in bundled_standards() for each in standard.criteria.values()]
    assert Counter(held(standard, each.checks) for standard, each in criteria) == {"whole": 71, "limits": 1}
    with_conditions = Counter(held(standard, dict(checks_in(each))) for standard, each in criteria)
    assert with_conditions == {"whole": 64, "limits": 2, "part": 6}


def test_one_limit_is_two_lines(author):
    draft = author("TS11/2023-06")
    draft.amend("top_speed", limit="22.50")
    changed = draft.first.replace("20 km/h", "22.50 km/h").replace(
        "top_speed_kmh <= 20", "top_speed_kmh <= 22.50"
    )
    assert draft.text == changed
    assert "Some examples no longer fit" in draft.notes[0]


@pytest.mark.parametrize("standard", bundled_standards(), ids=lambda each: each.code)
def test_every_limit_can_be_amended_and_nothing_else_moves(author, standard):
    draft = author(f"{standard.code}/{standard.edition}").draft
    edit = Edit(draft)
    for name in standard.criteria:
        part = commands.PARTS["criteria"](edit, name)
        sent = [
            {"id": each["id"], field: "77.70"}
            for each in part.values()["checks"]
            for field in ("limit", "percent")
            if each.get(field) and each["kind"] is not CheckKind.EVERY_TRIAL
        ]
        part.save({"checks": sent})
    restate_rules(edit, edit.built())
    now = Edit(replace(draft, files={"definition.yaml": (text := edit.text())})).standard
    for name, criterion in standard.criteria.items():
        old, new = demands_of(standard, criterion), demands_of(now, now.criteria[name])
        for was, amended in zip(old, new, strict=True):
            said = was.statement
            is_sent = said.limit and said.kind is not CheckKind.EVERY_TRIAL
            assert amended == replace(was, statement=replace(said, limit="77.70") if is_sent else said), name
        rule = now.criteria[name].rule
        for each, _ in checks_in(criterion):
            rule = Text(rule.zh.replace(each.label.zh, ""), rule.en.replace(each.label.en, ""))
        assert not figures_in(f"{rule.zh} {rule.en}") & (limits_of(old) - limits_of(new)), name
    # Everything above the criteria and their conditions is as it was, to the letter.
    assert text.startswith(re.split("(?m)^(?:conditions|criteria):", draft.files["definition.yaml"])[0])


def test_a_shared_criterion_is_written_out_only_when_its_own_checks_change(author):
    draft = author("TS11/2023-06")
    draft.amend("continuous_run", "needs.0", limit="360")
    assert "use: continuous_run" in draft.text
    assert "8 小時" not in (rule := draft.standard.criteria["continuous_run"].rule).zh
    assert "360 min" in rule.zh
    draft.amend("continuous_run", "checks.2", percent="12")
    assert "use: continuous_run" not in draft.text
    assert draft.resolved["criteria"]["continuous_run"]["checks"][2]["holds"].endswith("* 100 <= 12")


def test_a_shared_condition_is_changed_once_for_all_that_use_it(author):
    draft = author("TS118/2023-05")
    draft.amend("capacity", "conditions.prescribed_plot.0", limit="30")
    assert "+ - holds: plots[row.plot].length_m >= 30" in draft.diff
    assert draft.resolved["criteria"]["uncut"]["checks"][0]["needs"][0]["holds"].endswith(">= 30")


def test_a_column_of_a_shared_sheet_is_changed_over_the_shared_one(author):
    draft = author("TS118/2023-05")
    draft.save("columns/survey.mass_kg", label="空車重量")
    draft.remove("columns/survey.cooling")
    assert draft.diff == ["+ mass_kg: {label: {zh: 空車重量}}", "+ cooling: null"]
    draft.move("columns/survey.mass_kg", 1)
    assert list(draft.standard.sheets["survey"].columns)[:2] == ["mass_kg", "length_cm"]
    assert "cooling" not in draft.standard.sheets["survey"].columns


@pytest.mark.parametrize(
    ("address", "user"),
    [
        ("columns/build.length_cm", "Body size"),
        ("columns/travel.time_s", "Speed"),
        ("columns/turning.left_m", "The radii to the left"),
        ("columns/machine.tipping_bed", "Tipping lifts"),
        ("sheets/slope", "Climbing, Parking on a slope"),
        ("groups/bed", "Bed length"),
    ],
)
def test_removing_what_is_used_is_refused_and_names_the_user(author, address, user):
    draft = author("TS11/2023-06")
    with pytest.raises(Refusal) as refusal:
        draft.remove(address)
    assert user in str(refusal.value.explanation)
    assert draft.diff == []


def test_a_chart_that_draws_the_old_limit_is_named_and_can_follow(author):
    draft = author("TS23/2023-05")
    draft.amend("depth", limit="7")
    assert "the chart" in draft.notes[-1]
    lines = commands.PARTS["charts"](Edit(draft.draft), "depths").values()["lines"]
    draft.save("charts/depths", lines=[{**lines[0], "figures": "７"}, *lines[1:]])
    assert [each.at[0].source for each in draft.standard.charts[0].limits][:2] == ["7", "2"]
