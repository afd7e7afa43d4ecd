"""The names of a case's parts."""

from domain.case import Case, Status
from domain.case.application import DOCUMENT_NAMES, DocumentKind
from domain.case.draw import Unit
from domain.case.sheet_record import SheetRecord
from domain.case.stages import STATUS_NAMES
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from service.wording.language import _, say


def status_name(status: str) -> str:
    return say(STATUS_NAMES[Status(status)])


def document_name(kind: str) -> str:
    return say(DOCUMENT_NAMES[DocumentKind(kind)])


def machine_title(case: Case, standard: Standard) -> str:
    name, facts = standard.machine_name, case.sheets.get(Section.MACHINE, SheetRecord()).rows.get((), {})
    for column in standard.sheets[Section.MACHINE].entered_columns:
        if column.names_machine:
            name = column.choices.get(str(facts.get(column.id)), name)
    model = case.application.model.removesuffix("型").strip()
    return _("{brand} {model} {machine}", brand=case.application.brand, model=model, machine=name)


def serials(unit: Unit) -> str:
    return " / ".join(filter(None, (unit.chassis, unit.motor)))


def money(amount: int) -> str:
    return _("NT${amount}", amount=format(amount, ","))
