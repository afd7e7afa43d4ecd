"""Worked examples: a known dossier, a few cells changed, and the outcome that the clause demands."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from marshmallow import Schema, fields

from domain.rules.definition.errors import DefinitionError, Fault, load
from domain.rules.dossier import read_dossier
from domain.rules.judging import judge
from domain.rules.problems import InvalidInput
from domain.rules.results import Outcome
from domain.rules.rows import read_rows
from domain.rules.sheets import Cells
from domain.rules.standard import Standard

ANY_KEY = "*"


class ExampleSchema(Schema):
    name = fields.String(required=True)
    dossier = fields.String(data_key="from", load_default=None)
    changes = fields.Dict(fields.String(), data_key="with", load_default=dict)
    outcome = fields.Enum(Outcome, by_value=True, required=True)


class ExamplesSchema(Schema):
    dossiers = fields.Dict(fields.String(), fields.Dict(), required=True)
    examples = fields.Dict(fields.String(), fields.List(fields.Nested(ExampleSchema)), required=True)


@dataclass(frozen=True)
class ExampleResult:
    criterion: str
    name: str
    expected: Outcome
    found: Outcome

    @property
    def agrees(self) -> bool:
        return self.expected is self.found


def run_examples(standard: Standard, document: object) -> list[ExampleResult]:
    spec = load(ExamplesSchema(), document)
    results, faults = [], []
    for criterion, examples in spec["examples"].items():
        for index, example in enumerate(examples):
            try:
                base = spec["dossiers"][example["dossier"] or next(iter(spec["dossiers"]), "")]
                recorded = changed(standard, read_dossier(standard, base), example["changes"])
                found = judge(standard, recorded).criteria[criterion].outcome
            except KeyError as error:
                faults.append(Fault(("examples", criterion, index), f"Unknown name {error}."))
            except InvalidInput as error:
                cells = ", ".join(f"{problem.sheet}.{problem.column}" for problem in error.problems)
                faults.append(Fault(("examples", criterion, index), f"Unreadable or impossible: {cells}."))
            else:
                results.append(ExampleResult(criterion, example["name"], example["outcome"], found))
    if faults:
        raise DefinitionError(faults)
    return results


def changed(
    standard: Standard, recorded: Mapping[str, list[Cells]], changes: Mapping[str, object]
) -> dict[str, list[Cells]]:
    """Sets each `sheet.key….column`; a null removes the cell, or the rows that a shorter path names."""
    raw: dict[str, list[dict[str, Any]]] = {
        name: [dict(row) for row in rows] for name, rows in recorded.items()
    }
    for path, value in changes.items():
        name, *steps = path.split(".")
        sheet, rows = standard.sheets[name], raw.setdefault(name, [])
        key, column = dict(zip(sheet.key_ids, steps, strict=False)), ".".join(steps[len(sheet.key) :])
        named = [row for row in rows if all(part in (ANY_KEY, row[each]) for each, part in key.items())]
        if column:
            if not named:
                rows.append(dict(key))
            for row in named or rows[-1:]:
                row[column] = value
        elif value is None and named:
            raw[name] = [row for row in rows if row not in named]
        else:
            raise KeyError(path)
    return {name: read_rows(standard.sheets[name], rows) for name, rows in raw.items()}
