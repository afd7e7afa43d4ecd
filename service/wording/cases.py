"""Wording for a case: its status, machine, documents, letters and people."""

from domain.case import Case, Status
from domain.case.application import DOCUMENT_NAMES, Application, DocumentKind
from domain.case.draw import Unit
from domain.case.outcome import ReportStatus
from domain.case.stages import STATUS_NAMES
from domain.events import COMMAND_LINE, SYSTEM
from domain.letters import LETTER_NAMES, LetterKind
from domain.rules.formula_values import SheetRows
from domain.rules.results import Outcome
from domain.rules.sheets import Section
from domain.rules.standard import Standard
from domain.text import Text, same_in_both
from domain.waiting import WAITING_STATUS_NAMES, WaitingApplication, WaitingStatus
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


def machine_title(case: Case, standard: Standard, application: Application | None = None) -> str:
    facts = list(case.record_of(Section.MACHINE).rows.values())
    kind = machine_kind({Section.MACHINE: facts}, standard)
    return title_of_machine(
        application or case.application, Text(case.narrative.machine_name or kind.zh, kind.en)
    )


def machine_kind(rows: SheetRows, standard: Standard) -> Text:
    name, facts = standard.machine_name, next(iter(rows.get(Section.MACHINE, ())), {})
    for column in standard.sheets[Section.MACHINE].entered_columns:
        if column.names_machine:
            name = column.choices.get(str(facts.get(column.id)), name)
    return name


def title_of_machine(application: Application, kind: Text) -> str:
    model = application.model.removesuffix("型").strip()
    return _("{brand} {model} {machine}", brand=application.brand, model=model, machine=kind)


def serials(unit: Unit) -> str:
    return " / ".join(filter(None, (unit.chassis, unit.motor)))


def money(amount: int) -> str:
    return _("NT${amount}", amount=format(amount, ","))


def recognition(recognised: bool) -> str:
    return _("Recognised") if recognised else _("Not recognised")


def report_status_name(status: str, verdict: str = Outcome.PASS) -> str:
    """A failure that stands is never called valid, since people read that as a certificate."""
    if status == ReportStatus.VALID and verdict != Outcome.PASS:
        return _("Not a certificate")
    return _(REPORT_STATUS_NAMES[ReportStatus(status)])


def actor_name(actor_id: str, name: str) -> str:
    return _(UNNAMED_ACTORS[actor_id]) if actor_id in UNNAMED_ACTORS else name


def letter_name(kind: str) -> str:
    return say(LETTER_NAMES[LetterKind(kind)])


def waiting_title(waiting: WaitingApplication) -> str:
    return title_of_machine(waiting.application, same_in_both(waiting.machine))


def waiting_status_name(status: str) -> str:
    return say(WAITING_STATUS_NAMES[WaitingStatus(status)])
