import json
from difflib import Differ

import pytest

from domain.rules.dossier import read_dossier
from domain.rules.judging import judge
from domain.rules.problems import InvalidInput
from service.editions import drafts
from service.editions.builder import commands
from service.editions.builder.edit import Edit


class Author:
    """An officer with one draft, who changes it through the builder's commands."""

    def __init__(self, desk, origin, definition=None):
        self.who = desk.lab, desk.people["officer"]
        files = {"files": {"definition.yaml": definition}} if definition else {}
        self.draft = drafts.start_draft(*self.who, {"origin": origin, **files})
        self.first, self.notes = self.text, []

    @property
    def text(self):
        return drafts.one_draft(*self.who, self.draft.id).files["definition.yaml"]

    @property
    def standard(self):
        return Edit(drafts.one_draft(*self.who, self.draft.id)).standard

    @property
    def resolved(self):
        return json.loads(self.standard.definition)

    @property
    def diff(self):
        lines = Differ().compare(self.first.splitlines(), self.text.splitlines())
        return [f"{line[0]} {line[1:].strip()}" for line in lines if line[0] in "+-"]

    def do(self, command, address, **values):
        where = commands.Address(self.draft.id, *address.split("/"))
        saved = command(*self.who, where, {"version": self.draft.version, **values})
        self.draft, self.notes = saved.draft, list(map(str, saved.notes))
        return saved.name

    def faults(self, address, **values):
        """Each field at fault with its cause. Nothing may have been saved."""
        with pytest.raises(InvalidInput) as error:
            self.save(address, **values)
        assert self.text == self.draft.files["definition.yaml"]
        return {each.column: str(each.cause) for each in error.value.problems}

    def named(self, label):
        """The address of the column with this label."""
        sheets = self.standard.sheets.values()
        return next(f"{s.id}.{c.id}" for s in sheets for c in s.columns.values() if c.label.zh == label)

    def save(self, address, **values):
        return self.do(commands.save_part, address, **values)

    def move(self, address, position):
        self.do(commands.move_part, address, position=position)

    def remove(self, address, **values):
        self.do(commands.remove_part, address, **values)

    def amend(self, criterion, check="checks.0", **values):
        self.save(f"criteria/{criterion}", checks=[{"id": check, **values}])

    def add(self, *checks, **values):
        values = {"label": "試驗", "clause": "(一)", **values}
        return self.save("criteria/_new", **values, checks=list(checks))

    def outcome(self, criterion, readings, **stated):
        """Sheets and columns are named by their labels, as in a workbook."""
        standard = self.standard
        recorded = read_dossier(standard, {**stated, "readings": readings})
        return judge(standard, recorded).criteria[criterion].outcome


@pytest.fixture
def author(desk):
    return lambda origin="blank", definition=None: Author(desk, origin, definition)
