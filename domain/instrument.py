"""A measuring instrument, its calibrations and its faults (ISO/IEC 17025 §6.4)."""

from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any
from uuid import UUID

from eventsourcing.domain import Aggregate

from domain import events
from domain.case.aggregate import nothing_changed, require_reason
from domain.case.sheet_record import InstrumentUse
from domain.dates import check_date
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.text import message


@dataclass(frozen=True)
class Calibration:
    calibrated_on: date
    valid_until: date
    certificate: str
    certificate_file: Attachment | None = field(default=None, compare=False)

    @property
    def particulars(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "certificate_file"}


@dataclass(frozen=True)
class Fault:
    """Days on which an instrument's readings cannot be trusted. Its faults are numbered from 1."""

    number: int
    began_on: date
    ended_on: date
    reason: str
    withdrawn: bool = False

    def covers(self, day: date) -> bool:
        return not self.withdrawn and self.began_on <= day <= self.ended_on


class Instrument(Aggregate):
    TOPIC = "instrument"

    class Event(events.Event):
        code: str

        def mutate(self, aggregate: Any) -> Any:
            instrument = super().mutate(aggregate)
            assert instrument
            instrument.history.append(self)
            return instrument

    class Created(Event, Aggregate.Created):
        TOPIC = "instrument.instrument_added"
        HEADLINE = message("Added the instrument {code} {name}")
        LABEL = message("Instrument added")
        name: str

    def __init__(self, code: str, name: str) -> None:
        self.code = code
        self.name = name
        self.calibrations: list[Calibration] = []
        # Every file that it has had, even one that was replaced or whose calibration was withdrawn.
        self.certificate_files: list[Attachment] = []
        self.measuring_range = self.uncertainty = ""
        self.faults: list[Fault] = []
        self.history: list[Instrument.Event] = []
        self.retired_on: date | None = None
        # Each time that it was out of use and came back: the day it was retired, and the day it returned.
        self._absences: list[tuple[date, date]] = []

    @classmethod
    def add(cls, act: Act, instrument_id: UUID, code: str, name: str) -> "Instrument":
        return events.create(cls, cls.Created, act, instrument_id, code=code, name=name)

    def calibrate(self, act: Act, calibration: Calibration) -> None:
        check_date(calibration.calibrated_on, act, "calibrated_on")
        if calibration.valid_until < calibration.calibrated_on:
            explanation = message("A calibration cannot run out before it is made.")
            raise Refusal(Reason.IMPOSSIBLE_DATE, explanation, "valid_until")
        if calibration in self.calibrations:
            raise Refusal(Reason.NOTHING_CHANGED, message("This calibration is already recorded."))
        events.trigger(self, InstrumentCalibrated, act, code=self.code, **vars(calibration))

    def attach_certificate(self, act: Act, file: Attachment) -> None:
        """Gives the calibration in force its certificate, or a new copy of it."""
        if not (meant := self.calibration_on()):
            raise Refusal(Reason.OUT_OF_ORDER, message("No calibration is recorded."))
        if file == meant.certificate_file:
            raise nothing_changed()
        at = self.calibrations.index(meant) + 1
        events.trigger(self, _CertificateAttached, act, code=self.code, calibration=at, file=file)

    def describe(self, act: Act, measuring_range: str, uncertainty: str, reason: str) -> None:
        new = measuring_range or self.measuring_range, uncertainty or self.uncertainty
        if new == (self.measuring_range, self.uncertainty):
            raise nothing_changed()
        events.trigger(
            self, _Described, act, code=self.code, measuring_range=new[0], uncertainty=new[1], reason=reason
        )

    def withdraw_calibration(self, act: Act, reason: str) -> None:
        """Withdraws the calibration that was recorded last."""
        if not self.calibrations:
            raise Refusal(Reason.OUT_OF_ORDER, message("No calibration is recorded."))
        require_reason(reason)
        last = self.calibrations[-1]
        events.trigger(self, CalibrationWithdrawn, act, code=self.code, reason=reason, **last.particulars)

    def retire(self, act: Act, reason: str) -> None:
        if self.retired_on:
            raise Refusal(Reason.OUT_OF_ORDER, message("This instrument is already out of use."))
        require_reason(reason)
        events.trigger(self, InstrumentRetired, act, code=self.code, reason=reason)

    def as_used_on(self, day: date) -> InstrumentUse:
        if gone := [retired for retired, back in self._absences if retired < day < back]:
            return InstrumentUse(self.code, self.name, gone[0])
        last = self.calibration_on(day)
        return InstrumentUse(
            self.code, self.name, min(last.valid_until, self.retired_on or date.max) if last else None
        )

    def calibration_on(self, day: date = date.max) -> Calibration | None:
        """The newest by that day, even if it ends sooner. Of two on one day, the one recorded later."""
        made = [each for each in reversed(self.calibrations) if each.calibrated_on <= day]
        return max(made, key=lambda each: each.calibrated_on, default=None)


class CalibrationEvent(Instrument.Event):
    calibrated_on: date
    valid_until: date
    certificate: str


class InstrumentCalibrated(CalibrationEvent):
    TOPIC = "instrument.instrument_calibrated"
    HEADLINE = message("Recorded a calibration of {code} on {calibrated_on}, valid until {valid_until}")
    LABEL = message("Calibration recorded")
    certificate_file: Attachment | None = None

    def apply(self, instrument: Instrument) -> None:
        file = self.certificate_file
        instrument.calibrations.append(
            Calibration(self.calibrated_on, self.valid_until, self.certificate, file)
        )
        instrument.certificate_files += [file] if file else []
        if instrument.retired_on:
            instrument._absences.append((instrument.retired_on, self.act.today))
        instrument.retired_on = None


class CalibrationWithdrawn(CalibrationEvent):
    TOPIC = "instrument.calibration_withdrawn"
    HEADLINE = message("Withdrew the calibration of {code} on {calibrated_on}")
    LABEL = message("Calibration withdrawn")
    reason: str

    def apply(self, instrument: Instrument) -> None:
        instrument.calibrations.pop()


class InstrumentRetired(Instrument.Event):
    TOPIC = "instrument.instrument_retired"
    HEADLINE = message("Took {code} out of use")
    LABEL = message("Instrument retired")
    reason: str

    def apply(self, instrument: Instrument) -> None:
        instrument.retired_on = self.act.today


class _CertificateAttached(Instrument.Event):
    TOPIC = "instrument.certificate_attached"
    HEADLINE = message("Attached {file} as the certificate of {code}")
    LABEL = message("Certificate attached")
    # Its place among the calibrations, from 1.
    calibration: int
    file: Attachment

    def apply(self, instrument: Instrument) -> None:
        at = self.calibration - 1
        instrument.calibrations[at] = replace(instrument.calibrations[at], certificate_file=self.file)
        instrument.certificate_files.append(self.file)


class _Described(Instrument.Event):
    TOPIC = "instrument.instrument_described"
    HEADLINE = message("Recorded the range and uncertainty of {code}")
    LABEL = message("Range and uncertainty recorded")
    measuring_range: str
    uncertainty: str
    reason: str

    def apply(self, instrument: Instrument) -> None:
        instrument.measuring_range, instrument.uncertainty = self.measuring_range, self.uncertainty
