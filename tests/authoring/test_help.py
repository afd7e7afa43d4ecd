"""What an author is told: each mistake by its line and in their own terms, and what is surely wrong."""

import json

import jsonschema
import pytest
import yaml
from click.testing import CliRunner

from domain.rules.definition.json_schema import definition_schema
from domain.rules.judging import judge
from service.cli import main
from service.editions.definition_check import check, describe_finding
from service.files.definitions import bundled_files
from service.wording.language import speaking
from tests.support.invented import FOLDER, invented
from tests.support.samples import picture

SEEDER = (FOLDER / "seeder.yaml").read_text()
LIMIT = "cv(row.spacing_cm for row in spacings) <= 10"


def checked(old, new, **files):
    assert old in SEEDER
    text = SEEDER.replace(old, new, 1)
    line = SEEDER[: SEEDER.index(old)].count("\n") + 1
    return check("a.yaml", None, {"a.yaml": text.encode(), **files}.__getitem__), line


def said(findings, language="en"):
    with speaking(language):
        return "\n".join(map(describe_finding, findings))


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        *(
            (LIMIT, formula, advice)
            for formula, advice in {
                "cv(spacing.spacing_cm) <= 10": "did you mean spacings?",
                "cv(spacings.spacing) <= 10": "did you mean spacing_cm?",
                "AVERAGE(spacings.spacing_cm) <= 10": "did you mean mean?",
                "sprayed_min <= 10": "did you mean rain.sprayed_min?",
                "rain.sprayed_min ≤ 10": "write <= in place of ≤",
                "rain.sprayed_min = 10": "write == in place of =",
                "abs（rain.sprayed_min) < 1": "write ( in place of （",
                "rain.sprayed_min ^ 2 < 1": "write ** in place of ^",
                "rain.sprayed_min <= 10%": "write a percentage as a plain number",
                "rain.sprayed_min <= 10 min": "“10 min”: leave out the unit",
                "1 <= rain.sprayed_min <= 10": "one comparison at a time",
                "abs(rain.sprayed_min <= 10": "the brackets do not pair up",
                "rain.class <= 10": "“class” is a reserved word",
                "rain.stayed_dry == true": "an answer is a test by itself",
                "max(1, rain.sprayed_min) < 2": "write max([a, b])",
                "spacings.spacing_cm <= 10": "take one row with for or [key]",
                "rain.sprayed_min": "compare it with its limit",
            }.items()
        ),
        ("unit: cm, above: 0", "units: cm, above: 0", "did you mean unit?"),
        ("unit: cm, above: 0", "count: 5", "the keys here are label, type, unit"),
        ("rows:\n      gap: {count: 5}", "rows: [gap]", "and not a list"),
        (LIMIT, "mean(known([rain.stayed_dry])) < 1", "known: expected list of number"),
        ("abs(spacing_cm - declared.spacing_cm)", "cumulative(spacings.spacing_cm)", "one row's total is"),
        ("type: boolean", "type: bolean", "did you mean boolean?"),
        ("en: Time sprayed", "en: Time, sprayed", "put that text in quotes"),
        ("sheet: spacings", "sheet: spacing", "did you mean spacings?"),
        ("gap: {count: 5}", "gaps: {count: 5}", "did you mean gap?"),
        ("gap: {count: 5}", "gap: {values: [1, 2]}", "put it in quotes"),
        ("    when: machine", "\twhen: machine", "indent with plain spaces"),
        (
            "holds: rain.stayed_dry",
            "{holds: spacings[1].gap > 1}",
            "a text with a comma or a bracket needs quotes",
        ),
        ("holds: rain.stayed_dry", "{holds: rain.stayed_dry, guard: 1}", "can have a guard band"),
    ],
)
def test_a_mistake_is_told_by_its_line_with_what_to_write(old, new, advice):
    found, line = checked(old, new)
    assert (advice in said(found.findings), line in [each.line for each in found.findings]) == (True, True), (
        said(found.findings)
    )
    assert advice not in said(found.findings, "zh-TW")


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        (LIMIT, "count(row.error_cm < 1 for row in spacings) >= 4", "to count the yeses, write count_yes"),
        ("gap: {count: 5}", "gap: {}", "a row that is left out would not be missed"),
        ("unit: cm, places: 1, formula", "unit: cm, formula", "0.4 would be printed as 0"),
        (LIMIT, "max(spacings.spacing_cm) <= 1.2 * rain.sprayed_min", "sets cm against min"),
        (
            "      sprayed_min:",
            "      wind: {label: 風速}\n      sprayed_min:",
            "no formula, check or chart uses this",
        ),
    ],
)
def test_what_is_legal_but_surely_wrong_is_a_warning_and_no_fault(old, new, warning):
    found, line = checked(old, new)
    assert found.findings == []
    assert [each.line for each in found.warnings if warning in said([each])] == [line]


def test_a_warning_changes_no_exit_code(tmp_path):
    (path := tmp_path / "a.yaml").write_text(SEEDER)
    done = CliRunner().invoke(main, ["standards", "check", str(path)])
    assert (done.exit_code, done.stderr.count("no example fails this criterion")) == (0, 3)


@pytest.mark.parametrize("name", ["seeder", "dryer", "sprinkler", "chain-saw"])
def test_the_manuals_examples_have_no_fault_or_warning_and_their_dossiers_pass(name):
    done = CliRunner().invoke(main, ["standards", "check", str(FOLDER / f"{name}.yaml")])
    assert (done.exit_code, done.stderr) == (0, "")
    evaluation = judge(*invented(name))
    assert (evaluation.verdict, evaluation.missing, evaluation.advisories) == ("pass", (), ())


def test_a_picture_beside_the_definition_becomes_part_of_it():
    old, new = "    when: machine", "    pictures: [{caption: 附圖, file: a.png}]\n    when: machine"
    red, green = (checked(old, new, **{"a.png": picture(each)})[0].standard for each in ("red", "green"))
    assert red.digest != green.digest
    assert "must be a PNG or JPEG" in said(checked(old, new, **{"a.png": b"<svg/>"})[0].findings)
    assert checked(old, new, **{"a.png": picture()[:-30]})[0].standard is None


def test_the_published_json_schema_is_current_takes_every_definition_and_refuses_a_misspelt_key():
    schema = json.loads((FOLDER.parent / "standard.schema.json").read_text())
    assert schema == definition_schema(), "run `make reference`"
    examples = [FOLDER / f"{name}.yaml" for name in ("dryer", "sprinkler", "chain-saw")]

    def faults(text):
        document = json.loads(json.dumps(yaml.safe_load(text), default=str))
        return [each.message for each in jsonschema.Draft202012Validator(schema).iter_errors(document)]

    assert [fault for path in (*bundled_files(), *examples) for fault in faults(path.read_text())] == []
    assert "'units' was unexpected" in faults(SEEDER.replace("unit: cm", "units: cm", 1))[0]
