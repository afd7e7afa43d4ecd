"""Moving a case to another standard, or setting it to wait for one that is not in force yet."""

import re
from datetime import date

from domain.case import Step, standard_change
from domain.refusals import Reason, Refusal
from domain.rules.readers.typed_text import quoted
from domain.rules.standard import Standard
from domain.text import message
from projections import editions
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Blank, Paragraph, StandardCode, about, refused
from service.store.unit_of_work import UnitOfWork
from service.wording.language import N_

_NUMBER = re.compile(r"(?:(?P<letters>[A-Z]{1,8})\.?)?0*(?P<digits>[0-9]{1,6}[A-Z]?)號?")


class StandardNumber(StandardCode[Blank]):
    """A standard's number, which need not be published here. TS 56, ts056 and 56 all give TS56."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        code = super()._deserialize(value)
        if not _NUMBER.fullmatch(code) and not re.fullmatch("[A-Z][A-Z0-9]{1,15}", code):
            raise refused(message("“{value}” is not a standard's number, such as TS56", value=quoted(code)))
        return _plain_number(code)


def _plain_number(code: str) -> str:
    parts = _NUMBER.fullmatch(code)
    return f"{parts['letters'] or 'TS'}{parts['digits']}" if parts else code


def codes_in_force(work: UnitOfWork, today: date) -> dict[str, tuple[str, str]]:
    """Gives each standard in force and its edition, by its number as `StandardNumber` reads it."""
    return {_plain_number(code): (code, name) for code, name in editions.in_force(work.db, today).items()}


def edition_for(work: UnitOfWork, number: str, today: date) -> Standard | None:
    """Gives the edition in force, or None while there is one to wait for. Refuses an abolished standard."""
    if abolition := editions.abolition(work.db, number):
        raise Refusal(Reason.NO_EDITION_IN_FORCE, abolition.sentence, "standard")
    found = codes_in_force(work, today).get(number)
    return work.standard(*found) if found else None


class _ChangeInput(CaseInput):
    standard = StandardNumber(
        **about(
            N_("Standard"),
            N_("Its number, such as TS56. If it is not in force yet, the case waits for it."),
        )
    )
    reason = Paragraph(**about(N_("Reason"), N_("The maker can read this.")))


def _change_standard(job: Job[_ChangeInput]) -> None:
    case, given = job.case, job.input
    if given.standard == _plain_number(case.standard):
        standard_change.keep_standard(case, job.act, given.reason)
    elif edition := edition_for(job.work, given.standard, job.act.today):
        standard_change.move(case, job.act, job.standard, edition, given.reason)
    else:
        standard_change.wait_for(case, job.act, given.standard, given.reason)


ACTIONS = [
    Action(
        "change-standard",
        N_("Move to another standard"),
        Step.CHANGE_STANDARD,
        _ChangeInput,
        _change_standard,
        help=N_(
            "The application's date, documents, fee, due date and test days stay. A value on its sheets is "
            "kept only if the new standard asks for the same thing. The rest is set aside and stays in the "
            "history, and whatever fails now is disclosed in the report."
        ),
    )
]
