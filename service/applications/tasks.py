"""How far a draft application has come, under the edition that is now in force."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from domain.case.application import FIRST_STAGE_DOCUMENTS, Application
from domain.rules.formula_values import Facts
from domain.rules.judging import judge
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.sheets import Cells, Section, Sheet
from domain.rules.standard import Standard
from domain.text import Message, Text, message
from service.applications.storage import ApplicationDraft
from service.cases.filing import ApplicationInput, application_in

# The application's own fields, on the two pages that ask for them.
PAGES = {
    "company": (message("Company and contact"), ("company", "address", "contact", "phone", "email")),
    "model": (message("Brand and model"), ("brand", "model", "applied_on", "letter_number", "description")),
}
DOCUMENTS = "documents"


@dataclass(frozen=True)
class _Task:
    # A page above, a sheet's id after `sheets/`, or `documents`.
    name: str
    label: Message | Text
    is_begun: bool
    is_complete: bool
    # The others can follow the filing, and must only come before acceptance or the test.
    is_needed_to_file: bool = False


@dataclass(frozen=True)
class Progress:
    draft: ApplicationDraft
    standard: Standard

    @cached_property
    def rows(self) -> dict[str, list[Cells]]:
        """Leaves out what a newer edition cannot read, or this kind of machine is not asked for."""
        read = {}
        for sheet in self.standard.entered_sheets:
            asked = {column.id for column in sheet.entered_columns if not column.from_draw} | set(
                sheet.key_ids
            )
            with suppress(InvalidInput):
                given = self.draft.sheets.get(sheet.id, ())
                read[sheet.id] = read_rows(
                    sheet, [{name: row[name] for name in row if name in asked} for row in given]
                )
        facts = Facts(self.standard.sheets, read)
        return {
            name: rows
            for name, rows in read.items()
            if rows and facts.holds(self.standard.sheets[name].when) is not False
        }

    @cached_property
    def facts(self) -> Facts:
        return Facts(self.standard.sheets, self.rows)

    @property
    def sheets(self) -> list[Sheet]:
        return [
            each
            for each in self.standard.entered_sheets
            if each.describes_the_machine and self.facts.is_relevant(each)
        ]

    @cached_property
    def tasks(self) -> list[_Task]:
        answers, documents, declared = self.draft.answers, self.draft.documents, ApplicationInput().fields
        # The serial numbers come from the draw.
        gaps = [
            gap
            for gap in judge(self.standard, self.rows).missing
            if not self._is_from_the_draw(gap.sheet, gap.column)
        ]
        lacking = {gap.sheet for gap in gaps}
        # Until the machine's type is known, a sheet may seem to ask for nothing.
        is_typed = not any(each.id in lacking for each in self.sheets if each.section is Section.MACHINE)
        return [
            *(
                _Task(
                    name,
                    label,
                    any(map(answers.get, own)),
                    all(answers.get(each) for each in own if declared[each].required),
                    True,
                )
                for name, (label, own) in PAGES.items()
            ),
            *(
                _Task(
                    f"sheets/{each.id}",
                    each.label,
                    each.id in self.rows,
                    each.id not in lacking and (each.id in self.rows or is_typed),
                    each.section is Section.MACHINE,
                )
                for each in self.sheets
            ),
            _Task(
                DOCUMENTS,
                message("Documents"),
                any(documents.values()),
                all(map(documents.get, FIRST_STAGE_DOCUMENTS)),
            ),
        ]

    @property
    def blocking(self) -> list[_Task]:
        return [each for each in self.tasks if each.is_needed_to_file and not each.is_complete]

    @property
    def application(self) -> Application:
        return application_in(
            vars(ApplicationInput.read({**self.draft.answers, "tax_id": self.draft.tax_id}))
        )

    def _is_from_the_draw(self, sheet: str, column: str) -> bool:
        found = self.standard.sheets[sheet].columns.get(column)
        return bool(found and found.from_draw)
