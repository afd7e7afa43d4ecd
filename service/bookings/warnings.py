"""The guard on a test day. A reason for going ahead answers only the warnings that its writer was shown."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from uuid import UUID

from domain.booking_conflicts import lead_clashes
from domain.case.booking import BookedDespite, bookings_of, is_over
from domain.refusals import Warned
from domain.text import Clauses, Message, message
from service.bookings.storage import overlapping
from service.commands.dispatch import Job
from service.inputs.fields import Input, Paragraph, WarningsSeen, about
from service.wording.language import N_, in_both


class DespiteInput(Input):
    despite = Paragraph(
        **about(
            N_("Reason for booking it all the same"),
            N_("Needed after a clash, a past day, a lapsed calibration or too little time for the run."),
            optional="",
        )
    )
    warnings_seen = WarningsSeen(
        **about(
            N_("Warnings seen"),
            N_("As the last refusal gave it, or “none”. If it is left out, a reason answers any warning."),
            optional=None,
        )
    )


def require_answered(job: Job, by_booking: Mapping[UUID, Sequence[Message]]) -> None:
    given = DespiteInput.holding(job.data)
    if not (found := [each for own in by_booking.values() for each in own]):
        return
    keys, words = [_key(each) for each in found], _sentence(found)
    if not given.despite:
        explanation = message("{objections} To book it all the same, give a reason.", objections=words)
        raise Warned(explanation, keys)
    if given.warnings_seen is not None and not set(keys) <= set(given.warnings_seen.split()):
        explanation = message(
            "{objections} You had not been shown all of this. Check that your reason holds, and send again.",
            objections=words,
        )
        raise Warned(explanation, keys)
    _note(job, by_booking, given.despite)


def check_new_lead(job: Job) -> None:
    """Checks the days ahead, once the lead is changed. A request that asks for no warning is not stopped."""
    given = DespiteInput.holding(job.data)
    found = {
        each.id: lead_clashes(job.case, each.plan, overlapping(job.work, each.id, each.plan))
        for each in bookings_of(job.case).values()
        if not each.cancelled and not is_over(each, job.act.at)
    }
    if given.warnings_seen is None:
        _note(job, found, given.despite)
    else:
        require_answered(job, found)


def _note(job: Job, by_booking: Mapping[UUID, Sequence[Message]], reason: str) -> None:
    for booking_id, found in by_booking.items():
        if found:
            words = in_both(_sentence(found))
            job.work.record_on(
                job.case, BookedDespite, job.act, booking_id=booking_id, words=words, reason=reason
            )


def _sentence(found: Sequence[Message]) -> Message:
    return message("{objections}.", objections=Clauses(found))


def _key(warning: Message) -> str:
    return sha256(repr(in_both(warning)).encode()).hexdigest()[:10]
