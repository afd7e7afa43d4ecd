"""The names of a case's parts."""

from domain.case import Status
from domain.case.application import DOCUMENT_NAMES, Application, DocumentKind
from domain.case.draw import Unit
from domain.case.stages import STATUS_NAMES
from domain.rules.standard import Standard
from service.wording.language import _, say


def status_name(status: str) -> str:
    return say(STATUS_NAMES[Status(status)])


def document_name(kind: str) -> str:
    return say(DOCUMENT_NAMES[DocumentKind(kind)])


def machine_title(application: Application, standard: Standard) -> str:
    model = application.model.removesuffix("型").strip()
    return _("{brand} {model} {machine}", brand=application.brand, model=model, machine=standard.machine_name)


def serials(unit: Unit) -> str:
    return " / ".join(filter(None, (unit.chassis, unit.motor)))


def money(amount: int) -> str:
    return _("NT${amount}", amount=format(amount, ","))
