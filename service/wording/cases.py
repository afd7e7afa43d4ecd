"""The names of a case's parts."""

from domain.case import Case, Status
from domain.case.application import DOCUMENT_NAMES, DocumentKind
from domain.case.draw import Unit
from domain.case.outcome import ReportStatus
from domain.case.sheet_record import SheetRecord
from domain.case.stages import STATUS_NAMES
from domain.events import COMMAND_LINE, SYSTEM
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from service.wording.language import N_, _, say

REPORT_STATUS_NAMES = {
    ReportStatus.VALID: N_("Valid"),
    ReportStatus.SUPERSEDED: N_("Superseded"),
    ReportStatus.REVOKED: N_("Revoked"),
}
UNNAMED_ACTORS = {SYSTEM.id: N_("The system"), COMMAND_LINE.id: N_("The command line")}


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


def recognition(recognised: bool) -> str:
    return _("Recognised") if recognised else _("Not recognised")


def report_status_name(status: str) -> str:
    return _(REPORT_STATUS_NAMES[ReportStatus(status)])


def actor_name(actor_id: str, name: str) -> str:
    return _(UNNAMED_ACTORS[actor_id]) if actor_id in UNNAMED_ACTORS else name
