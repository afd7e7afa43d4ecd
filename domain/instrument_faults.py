"""Recording that an instrument was faulty for a period, and withdrawing such a record."""

from dataclasses import replace
from datetime import date

from domain import events
from domain.case.aggregate import require_reason
from domain.dates import check_date
from domain.events import Act
from domain.instrument import Fault, Instrument
from domain.refusals import Reason, Refusal
from domain.text import message


class _FaultEvent(Instrument.Event):
    fault: int
    began_on: date
    ended_on: date
    reason: str


class FaultRecorded(_FaultEvent):
    TOPIC = "instrument.fault_recorded"
    HEADLINE = message("Recorded a fault of {code} from {began_on} to {ended_on}")
    LABEL = message("Instrument's fault recorded")

    def apply(self, instrument: Instrument) -> None:
        instrument.faults.append(Fault(self.fault, self.began_on, self.ended_on, self.reason))


class _FaultWithdrawn(_FaultEvent):
    TOPIC = "instrument.fault_withdrawn"
    HEADLINE = message("Withdrew the fault of {code} from {began_on} to {ended_on}")
    LABEL = message("Instrument's fault withdrawn")

    def apply(self, instrument: Instrument) -> None:
        instrument.faults[self.fault - 1] = replace(instrument.faults[self.fault - 1], withdrawn=True)


def record_fault(instrument: Instrument, act: Act, began_on: date, ended_on: date, reason: str) -> None:
    check_date(ended_on, act, "ended_on")
    if ended_on < began_on:
        raise Refusal(Reason.IMPOSSIBLE_DATE, message("The end must come after the start."), "ended_on")
    require_reason(reason)
    if any(each == Fault(each.number, began_on, ended_on, reason) for each in instrument.faults):
        raise Refusal(Reason.NOTHING_CHANGED, message("This fault is already recorded."))
    number = len(instrument.faults) + 1
    events.trigger(
        instrument,
        FaultRecorded,
        act,
        code=instrument.code,
        fault=number,
        began_on=began_on,
        ended_on=ended_on,
        reason=reason,
    )


def withdraw_fault(instrument: Instrument, act: Act, number: int, reason: str) -> None:
    fault = standing_fault(instrument, number)
    require_reason(reason)
    events.trigger(
        instrument,
        _FaultWithdrawn,
        act,
        code=instrument.code,
        fault=number,
        began_on=fault.began_on,
        ended_on=fault.ended_on,
        reason=reason,
    )


def standing_fault(instrument: Instrument, number: int) -> Fault:
    if not 1 <= number <= len(instrument.faults) or instrument.faults[number - 1].withdrawn:
        explanation = message("This instrument has no such fault, or it was withdrawn.")
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "fault")
    return instrument.faults[number - 1]
