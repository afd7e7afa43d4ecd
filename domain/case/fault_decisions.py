"""What became of a report that rests on a faulty instrument (ISO/IEC 17025 §7.10)."""

from collections.abc import Collection
from enum import StrEnum, auto
from uuid import UUID

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.retests import RetestOpened
from domain.case.sheet_events import SheetEvent
from domain.case.stages import Status
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.text import message


class Decision(StrEnum):
    NO_EFFECT = auto()
    CORRECTED = auto()
    RETESTED = auto()
    REVOKED = auto()


DECISION_NAMES = {
    Decision.NO_EFFECT: message("No effect on the report"),
    Decision.CORRECTED: message("Corrected in a new report"),
    Decision.RETESTED: message("Retested for a new report"),
    Decision.REVOKED: message("Report revoked"),
}
WHAT_WAS_DONE = {
    Decision.NO_EFFECT: message("The report is in force, and the affected sheets are unchanged."),
    Decision.CORRECTED: message("An affected sheet was corrected, and a new report was issued."),
    Decision.RETESTED: message("An affected sheet was retested, and a new report was issued."),
    Decision.REVOKED: message("The case's last report was revoked."),
    None: message("The report is being corrected. Decide once that is over."),
}


class FaultDecided(Case.Event):
    TOPIC = "case.fault_decided"
    HEADLINE = message("Decided on report No.{number} after a fault of {code}: {decision}")
    LABEL = message("Decision on a faulty instrument")
    NOTICE = message("An instrument used in your test was faulty, and your report has been reviewed")
    NOTICE_FIELDS = ("number", "decision", "successor", "reason")
    instrument_id: UUID
    code: str
    fault: int
    number: int
    decision: str
    # The report that holds the correction or the retest.
    successor: int | None
    reason: str


def what_was_done(case: Case, number: int, sheets: Collection[str]) -> Decision | None:
    """The one decision that the record bears out, or None while a correction is under way."""
    if case.status is not Status.STAMPED:
        return Decision.REVOKED if case.status is Status.REVOKED else None
    report = next(each for each in case.reports if each.number == number)
    since = case.history[report.version : case.reports[-1].version]
    if any(isinstance(each, RetestOpened) and set(each.sheets) & set(sheets) for each in since):
        return Decision.RETESTED
    if any(isinstance(each, SheetEvent) and each.sheet in sheets for each in since):
        return Decision.CORRECTED
    return Decision.NO_EFFECT


def decide(
    case: Case,
    act: Act,
    instrument_id: UUID,
    code: str,
    fault: int,
    number: int,
    sheets: Collection[str],
    decision: Decision,
    reason: str,
) -> None:
    """A decision is made again if more is done to the report later."""
    if decision is not (done := what_was_done(case, number, sheets)):
        explanation = message("This does not agree with the record. {done}", done=WHAT_WAS_DONE[done])
        raise Refusal(Reason.OUT_OF_ORDER, explanation, "decision")
    earlier = [
        each.decision
        for each in case.history
        if isinstance(each, FaultDecided)
        and (each.instrument_id, each.fault, each.number) == (instrument_id, fault, number)
    ]
    if earlier[-1:] == [decision]:
        raise nothing_changed()
    require_reason(reason)
    case.happen(
        FaultDecided,
        act,
        instrument_id=instrument_id,
        code=code,
        fault=fault,
        number=number,
        decision=decision.value,
        successor=case.reports[-1].number if decision in (Decision.CORRECTED, Decision.RETESTED) else None,
        reason=reason,
    )
