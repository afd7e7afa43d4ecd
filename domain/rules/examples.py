"""Worked examples: a known dossier, a few cells changed, and the outcome that the clause demands."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import product

from marshmallow import Schema, fields

from domain.rules.definition.errors import DefinitionError, Fault, load
from domain.rules.dossier import read_dossier
from domain.rules.judging import judge_one
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.readers.suggestions import with_suggestion
from domain.rules.results import Outcome
from domain.rules.sheets import Cells, Sheet
from domain.rules.standard import Standard
from domain.text import message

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
    # Its place among the criterion's examples, from 0.
    index: int
    name: str
    expected: Outcome
    found: Outcome

    @property
    def agrees(self) -> bool:
        return self.expected is self.found


def run_examples(standard: Standard, document: object) -> list[ExampleResult]:
    spec = load(ExamplesSchema(), document)
    results, faults = [], []
    read = cache(lambda name: read_dossier(standard, spec["dossiers"][name]))
    for criterion, examples in spec["examples"].items():
        for index, example in enumerate(examples):
            try:
                base = read(example["dossier"] or next(iter(spec["dossiers"]), ""))
                recorded = changed(standard, base, example["changes"])
                found = judge_one(standard, recorded, criterion).outcome
            except KeyError as error:
                cause = message("unknown name '{name}'", name=error.args[0])
                known = [*standard.criteria, *standard.sheets, *spec["dossiers"]]
                faults.append(
                    Fault(("examples", criterion, index), with_suggestion(cause, error.args[0], known))
                )
            except InvalidInput as error:
                first = error.problems[0]
                cell = ".".join(filter(None, (first.sheet, first.column)))
                cause = message("{name}: {value}", name=cell, value=first.cause)
                if first.column and not first.column_label and first.sheet in standard.sheets:
                    cause = with_suggestion(cause, first.column, standard.sheets[first.sheet].columns)
                faults.append(Fault(("examples", criterion, index), cause))
            else:
                results.append(ExampleResult(criterion, index, example["name"], example["outcome"], found))
    if faults:
        raise DefinitionError(faults)
    return results


def changed(
    standard: Standard, recorded: Mapping[str, list[Cells]], changes: Mapping[str, object]
) -> dict[str, list[Cells]]:
    """Sets each `sheet.key….column`; a null removes the cell, or the rows that a shorter path names.

    A part of a key is a value, `*` for every row, or a range of numbers such as `1-10`.
    """
    raw: dict[str, list[dict[str, object]]] = {}
    for path, value in changes.items():
        name, *steps = path.split(".")
        sheet = standard.sheets[name]
        rows = raw.setdefault(name, [dict(row) for row in recorded.get(name, ())])
        steps = _with_whole_keys(sheet, steps)
        column = ".".join(steps[len(sheet.key) :])
        for parts in product(*map(_key_values, steps[: len(sheet.key)])):
            key = dict(zip(sheet.key_ids, parts, strict=False))
            named = [row for row in rows if all(part in (ANY_KEY, row[each]) for each, part in key.items())]
            if column:
                if not named:
                    rows.append(dict(key))
                for row in named or rows[-1:]:
                    row[column] = value
            elif value is None and named:
                rows[:] = [row for row in rows if not any(row is each for each in named)]
            else:
                raise KeyError(path)
    return {**recorded, **{name: read_rows(standard.sheets[name], rows) for name, rows in raw.items()}}


def _with_whole_keys(sheet: Sheet, steps: list[str]) -> list[str]:
    """Rejoins a key that was split at its dots, such as the sieve size 0.5."""
    last = len(steps) - bool(steps and steps[-1] in sheet.columns)
    at = next((at for at, part in enumerate(sheet.key) if part.is_free), None)
    if at is None or last <= at:
        return steps
    end = at + 1 + max(0, last - len(sheet.key))
    key = ".".join(steps[at:end])
    if key != ANY_KEY:
        with suppress(InvalidInput):
            alone = replace(sheet, key=sheet.key[at : at + 1], constraints=())
            key = alone.key_of(read_rows(alone, [{sheet.key_ids[at]: key}])[0])[0]
    return [*steps[:at], key, *steps[end:]]


def _key_values(step: str) -> list[str]:
    span = re.fullmatch(r"([0-9]{1,2})-([0-9]{1,2})", step)
    return [str(number) for number in range(int(span[1]), int(span[2]) + 1)] if span else [step]
