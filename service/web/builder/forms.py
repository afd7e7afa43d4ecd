"""A part's form. A criterion's also holds one set of fields for each check, named `check:field`."""

import json
from dataclasses import dataclass
from hashlib import sha256
from typing import Any

from domain.builder.excel_names import FUNCTIONS, SUMMARIES
from domain.builder.sentences import sentence
from domain.builder.statements import Cell
from service.editions.builder.check_form import CheckForm
from service.editions.builder.check_inputs import CheckInput
from service.editions.builder.criteria import Criterion
from service.editions.builder.entries import all_entries
from service.editions.builder.part import Part, Values, in_words
from service.web.form.fields import Form, FormField
from service.wording.language import say


@dataclass(frozen=True)
class _Check:
    name: str
    form: CheckForm
    fields: dict[str, FormField]
    is_condition: bool
    sentence: str
    # For a test condition that is not the criterion's alone: the check, or the criteria, that it belongs to.
    of_check: str
    shared_by: list[str]

    @property
    def has_faults(self) -> bool:
        return any(each.errors for each in self.fields.values())


class PartForm:
    def __init__(self, part: Part[Any]) -> None:
        self.part, shown = part, part.values()
        self.opened = sha256(json.dumps([shown, part.spec], default=str).encode()).hexdigest()
        unused = [name for name in part.schema().fields if name not in shown or name == "checks"]
        self.form = Form(part.schema, in_words(part.options()), without=unused)
        self.form.fill(shown)
        self.fields = dict(self.form.fields)
        if formula := self.fields.get("formula"):
            formula.hint = formula.hint.format(functions=say([*SUMMARIES, *FUNCTIONS]))
        self.checks = self._checks(part) if isinstance(part, Criterion) else []
        self.form.fields |= {field.name: field for each in self.checks for field in each.fields.values()}

    def submitted(self) -> Values:
        """Gives what was typed, and keeps it in the form."""
        self.form.fill(typed := self.form.submitted())
        checks = [
            {name: typed[field.name] for name, field in each.fields.items()} | {"id": each.name}
            for each in self.checks
            if each.form.entry or typed[each.fields["kind"].name]
        ]
        return {name: typed[name] for name in self.fields} | ({"checks": checks} if self.checks else {})

    def by_sheet(self, field: FormField) -> dict[str, dict[str, str]]:
        """A list of columns, under their sheets' labels."""
        groups: dict[str, dict[str, str]] = {}
        for value, label in (field.options or {}).items():
            cell = Cell.named(value)
            groups.setdefault(say(self.part.standard.sheets[cell.sheet].label) if cell else "", {})[value] = (
                label
            )
        return groups

    def _checks(self, part: Criterion) -> list[_Check]:
        found, standard, everywhere = [], part.standard, all_entries(part.edit)
        blanks = {"new.check": part.blank_form(), "new.condition": part.blank_form()}
        for name, each in (part.forms | blanks).items():
            entry, values = each.entry, each.values() | ({"role": "needs"} if name == "new.condition" else {})
            unused = ["id", *(() if entry else ("remove", "position"))]
            form = Form(CheckInput, in_words(each.options()), without=unused)
            form.fill(values)
            for field in form.fields.values():
                field.name = f"{name}:{field.name}"
            parent = entry.parent if entry and not entry.is_shared else None
            users = [
                key
                for key, entries in everywhere.items()
                if any(e.id == name and e.is_shared for e in entries)
            ]
            found.append(
                _Check(
                    name,
                    each,
                    form.fields,
                    is_condition=values["role"] != "checks",
                    sentence=say(sentence(standard, entry.check)) if entry else "",
                    of_check=say(parent.check.label) if parent else "",
                    shared_by=[say(standard.criteria[key].label) for key in users],
                )
            )
        return found
