"""Withdrawing an edition that was published in error, and abolishing a standard."""

from domain.case.aggregate import require_reason
from domain.edition_events import EditionWithdrawn, StandardAbolished
from domain.refusals import Reason, Refusal
from domain.text import message
from projections import editions
from service.accounts import Person, permissions
from service.commands.strict_policy import refuse_a_program_if_strict
from service.errors import NotFound
from service.inputs.fields import Input, Paragraph, about
from service.laboratory import Laboratory
from service.wording.language import N_


class EndingInput(Input):
    reason = Paragraph(**about(N_("Reason"), N_("Makers can read this.")))


def withdraw_edition(lab: Laboratory, person: Person, code: str, edition: str, payload: object) -> None:
    reason = _reason(lab, person, payload)
    with lab.store.writing() as work:
        standard = work.standard(code, edition)
        if ending := editions.ended(work.db, code).get((code, edition)):
            raise Refusal(Reason.NOTHING_CHANGED, ending.sentence)
        work.record(
            EditionWithdrawn, lab.act(person.actor), standard=code, edition=standard.edition, reason=reason
        )


def abolish_standard(lab: Laboratory, person: Person, code: str, payload: object) -> None:
    """Ends every edition that stands, those still to come included."""
    reason = _reason(lab, person, payload)
    with lab.store.writing() as work:
        if code not in dict(editions.published(work.db)):
            raise NotFound(message("There is no such standard."))
        names = [name for standard, name in editions.standing(work.db) if standard == code]
        if not names:
            explanation = message(
                "Every edition of {standard} is already withdrawn or abolished.", standard=code
            )
            raise Refusal(Reason.NOTHING_CHANGED, explanation)
        work.record(StandardAbolished, lab.act(person.actor), standard=code, editions=names, reason=reason)


def _reason(lab: Laboratory, person: Person, payload: object) -> str:
    person.require(permissions.PUBLISH_EDITIONS)
    refuse_a_program_if_strict(lab, person.is_program)
    require_reason(reason := EndingInput.read(payload).reason)
    return reason
