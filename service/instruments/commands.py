"""Adding, calibrating and retiring instruments, and looking up those that a sheet names."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from uuid import UUID, uuid4

from domain.case.sheet_record import InstrumentUse
from domain.events import Act
from domain.instrument import Calibration, Instrument
from domain.refusals import Reason, Refusal
from domain.rules.readers.typed_text import folded
from domain.text import message
from projections import instruments
from service.accounts import Person, permissions
from service.commands.dispatcher import Call, Command, dispatch
from service.inputs.fields import Day, Input, Line, Paragraph, Whole, about
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.wording.language import N_


class CalibrationInput(Input):
    calibrated_on = Day(**about(N_("Calibrated on")))
    valid_until = Day(**about(N_("Valid until")))
    certificate = Line(**about(N_("Certificate number"), optional=""))


class NameInput(Input):
    code = Line(**about(N_("Inventory number")))
    name = Line(**about(N_("Instrument"), N_("As in scale, stopwatch or inclinometer.")))


class InstrumentInput(CalibrationInput, NameInput):
    pass


class WhyInput(Input):
    version = Whole(**about(N_("Version"), N_("That of the instrument as you last saw it."), optional=None))
    reason = Paragraph(**about(N_("Reason")))


@dataclass(frozen=True)
class InstrumentCommand(Command[Instrument, Instrument]):
    label: str
    schema: type[Input]
    run: Callable[[Instrument, Act, Mapping[str, object]], None]
    roles = permissions.KEEP_INSTRUMENTS

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Instrument:
        return work.instrument(subject_id)

    def carry_out(self, call: Call[Instrument]) -> Instrument:
        if call.data.get("version") not in (None, call.subject.version):
            explanation = message("The instrument has changed since you opened it, so this was not saved.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)
        self.run(call.subject, call.act, call.data)
        call.work.save(call.subject)
        return call.subject


@dataclass(frozen=True)
class _Done:
    version: int


class SentOnce(Command[Instrument, _Done]):
    """A command with a receipt that can be stored, so that a form which is sent twice acts once."""

    receipt = _Done

    def __init__(self, name: str) -> None:
        self.name, self.command = name, INSTRUMENT_COMMANDS[name]
        self.label, self.help = self.command.label, self.command.help
        self.schema, self.roles = self.command.schema, self.command.roles

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Instrument:
        return work.instrument(subject_id)

    def carry_out(self, call: Call[Instrument]) -> _Done:
        return _Done(self.command.carry_out(call).version)


def _calibrate(instrument: Instrument, act: Act, data: Mapping[str, object]) -> None:
    instrument.calibrate(act, CalibrationInput.holding(data).as_dataclass(Calibration))


INSTRUMENT_COMMANDS = {
    "calibrate": InstrumentCommand(N_("Record a calibration"), CalibrationInput, _calibrate),
    "withdraw-calibration": InstrumentCommand(
        N_("Withdraw the last calibration"),
        WhyInput,
        lambda each, act, data: each.withdraw_calibration(act, WhyInput.holding(data).reason),
    ),
    "retire": InstrumentCommand(
        N_("Take out of use"),
        WhyInput,
        lambda each, act, data: each.retire(act, WhyInput.holding(data).reason),
    ),
}


def add_instrument(lab: Laboratory, person: Person, payload: object) -> Instrument:
    person.require(permissions.KEEP_INSTRUMENTS)
    given = InstrumentInput.read(payload)
    with lab.store.writing() as work:
        if folded(given.code) in _register(work):
            explanation = message("{code} is already listed.", code=given.code)
            raise Refusal(Reason.NAME_TAKEN, explanation, "code")
        instrument = Instrument.add(act := lab.act(person.actor), uuid4(), given.code, given.name)
        _calibrate(instrument, act, vars(given))
        work.save(instrument)
    return instrument


def perform_on_instrument(
    lab: Laboratory, person: Person, name: str, instrument_id: UUID, payload: object
) -> Instrument:
    return dispatch(lab, person, INSTRUMENT_COMMANDS[name], instrument_id, payload)


def used_on(work: UnitOfWork, codes: Sequence[str], day: date) -> list[InstrumentUse]:
    register = _register(work) if codes else {}
    if unknown := [code for code in codes if folded(code) not in register]:
        explanation = message("No such instrument is listed: {codes}.", codes=unknown)
        raise Refusal(Reason.UNKNOWN_INSTRUMENT, explanation, "instruments")
    return [work.instrument(register[code]).as_used_on(day) for code in sorted(set(map(folded, codes)))]


def _register(work: UnitOfWork) -> dict[str, UUID]:
    return {folded(row.code): row.id for row in instruments.listed(work.db)}
