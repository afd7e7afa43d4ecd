"""What a new case may take from an earlier one: what the maker stated, and papers. Never a reading."""

from collections.abc import Collection
from uuid import UUID

from domain.case import Case
from domain.case.application import FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.case.attachments import standing_documents
from domain.case.standard_change import kept_rows
from domain.events import Attachment
from domain.refusals import Reason, Refusal
from domain.rules.formula_values import Facts, SheetRows
from domain.rules.sheets import Cells
from domain.rules.standard import Standard
from domain.text import message
from service.accounts import Person
from service.accounts.own_cases import before_the_draw, own_case
from service.errors import NotFound
from service.store.unit_of_work import UnitOfWork

# An application form, a contract and a payment each belong to one case.
LASTING_KINDS = (*FIRST_STAGE_DOCUMENTS[1:], DocumentKind.POWER_DOCUMENT)


def earlier_case(work: UnitOfWork, person: Person, named: str) -> Case:
    try:
        case = own_case(work, person, UUID(named))
    except (ValueError, NotFound):
        raise Refusal(Reason.UNKNOWN_ENTRY, message("There is no such case."), "earlier") from None
    return case if person.is_staff else before_the_draw(work, case)


def stated_in(work: UnitOfWork, case: Case, standard: Standard, given: SheetRows) -> dict[str, list[Cells]]:
    """Adds the earlier case's sheets to those `given`, less the values that this kind of machine lacks."""
    old = work.standard_of(case)
    stated = {name: rows for name, rows in case.entered().items() if old.sheets[name].describes_the_machine}
    kept = kept_rows(stated, old, standard)
    facts = Facts(standard.sheets, {**kept, **given})
    taken = {
        sheet.id: [
            {name: cell for name, cell in row.cells.items() if row.may_ask_for(sheet.columns[name])}
            for row in facts.rows(sheet)
        ]
        for sheet in (standard.sheets[name] for name in kept)
        if sheet.describes_the_machine and facts.holds(sheet.when) is not False
    }
    return {name: list(rows) for name, rows in {**taken, **given}.items() if any(rows)}


def papers_in(case: Case, kinds: Collection[str] = LASTING_KINDS) -> dict[DocumentKind, list[Attachment]]:
    standing = standing_documents(case).values()
    found = {kind: [each.file for each in standing if each.kind is kind] for kind in LASTING_KINDS}
    return {kind: files for kind, files in found.items() if files and kind in kinds}
