"""Shows what the maker's specification table would fill in, and the survey that an officer is to check."""

from dataclasses import dataclass, field

from flask import flash, request

from domain.rules.formula_values import Facts
from domain.rules.problems import InvalidInput
from domain.rules.sheets import Section
from service.cases.specification import READ_SPECIFICATION, compared, readable_table
from service.cases.views import CaseView
from service.commands.dispatch import perform
from service.files.specification_tables import read_specification
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.store.files import File
from service.wording.language import _
from service.wording.problems import describe_problem
from service.wording.readings import ABSENT
from service.wording.sheets import SheetTable, change_sentence, sheet_table


@dataclass(frozen=True)
class Offer:
    name: str
    tables: list[SheetTable] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    # What was converted or could not be read.
    notes: list[str] = field(default_factory=list)


def offer_of(view: CaseView, file: File) -> Offer:
    case, standard = view.case, view.standard
    try:
        contents = read_specification(file.name, file.content, standard, case.number)
    except InvalidInput as error:
        return Offer(file.name, notes=[describe_problem(each) for each in error.problems])
    found = compared(case, contents)
    facts = Facts(standard.sheets, {**case.entered(), **contents.rows})
    return Offer(
        file.name,
        [_without_blanks(sheet_table(standard.sheets[name], facts)) for name in found.additions],
        [
            change_sentence(standard, name, each)
            for name, changes in found.changes.items()
            for each in changes
        ],
        [describe_problem(each) for each in contents.notes],
    )


def _without_blanks(table: SheetTable) -> SheetTable:
    if table.sheet.is_table:
        return table
    pairs = [pair for pair in table.pairs if pair[1] != ABSENT]
    return SheetTable(table.sheet, [name for name, _value in pairs], [[value for _name, value in pairs]])


def attached_offer(view: CaseView) -> Offer | None:
    table = readable_table(view.case)
    return offer_of(view, queries().attachment(view.case.id, table.sha256, table.name)) if table else None


def fill_from_the_table(view: CaseView) -> None:
    """Follows the attaching of a table. That is already saved, so what goes wrong here is a warning."""
    if (offer := attached_offer(view)) is None:
        return
    reason = request.form.get("reason", "").strip()
    if offer.tables or (offer.differences and reason):
        payload = {"version": view.case.version, "reason": reason}
        try:
            perform(laboratory(), person(), READ_SPECIFICATION, view.case.id, payload)
        except EXPECTED as error:
            cause = failure_of(error).detail[:300]
            flash(_("Nothing was filled in from {name}. {cause}", name=offer.name, cause=cause), "warning")
            return
        flash(_("Done: {action}.", action=_(READ_SPECIFICATION.label)))
    if offer.notes or (offer.differences and not reason):
        warning = _(
            "Not all of {name} was taken as it stands. See “{action}” under the case's documents.",
            name=offer.name,
            action=_(READ_SPECIFICATION.label),
        )
        flash(warning, "warning")


def survey_tables(view: CaseView) -> list[SheetTable]:
    facts = view.evaluation.facts
    return [
        sheet_table(sheet, facts)
        for sheet in view.standard.entered_sheets
        if sheet.section in (Section.MACHINE, Section.SURVEY) and facts.has(sheet)
    ]
