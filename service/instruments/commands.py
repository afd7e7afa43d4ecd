"""The commands on an instrument, and looking up those that a sheet names."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from uuid import UUID, uuid4

from domain import instrument_faults
from domain.case import fault_decisions
from domain.case.sheet_record import InstrumentUse
from domain.events import Act
from domain.instrument import Calibration, Instrument
from domain.refusals import Reason, Refusal
from domain.roles import Role
from domain.rules.readers.typed_text import folded
from domain.text import message
from projections import instruments
from service.accounts import Person, permissions
from service.commands.dispatcher import Call, Command, dispatch
from service.inputs.fields import Day, Input, Line, Paragraph, about
from service.inputs.uploads import Upload
from service.instruments.faults import fault_lists
from service.instruments.inputs import (
    CertificateInput,
    DecisionInput,
    DescribeInput,
    FaultInput,
    RangeInput,
    SeenInput,
    WithdrawFaultInput,
)
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.store.files import File, keep
from service.wording.language import N_


class CalibrationInput(Input):
    calibrated_on = Day(**about(N_("Calibrated on")))
    valid_until = Day(**about(N_("Valid until")))
    certificate = Line(**about(N_("Certificate number"), optional=""))
    certificate_file = Upload(**about(N_("Calibration certificate"), optional=None))


class NameInput(Input):
    code = Line(**about(N_("Inventory number")))
    name = Line(**about(N_("Instrument"), N_("As in scale, stopwatch or inclinometer.")))


class InstrumentInput(CalibrationInput, RangeInput, NameInput):
    pass


class WhyInput(SeenInput):
    reason = Paragraph(**about(N_("Reason")))


@dataclass(frozen=True)
class InstrumentCommand(Command[Instrument, Instrument]):
    label: str
    schema: type[Input]
    run: Callable[[Instrument, Act, Mapping[str, object]], None]
    roles: frozenset[Role] = permissions.KEEP_INSTRUMENTS
    help: str = ""

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Instrument:
        return work.instrument(subject_id)

    def carry_out(self, call: Call[Instrument]) -> Instrument:
        if call.data.get("version") not in (None, call.subject.version):
            explanation = message("The instrument has changed since you opened it, so this was not saved.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)
        self.run(call.subject, call.act, call.data)
        _save(call.work, call.subject, call.data)
        return call.subject


class _Decide(Command[Instrument, Instrument]):
    """Is sent to the instrument, and recorded on the report's case."""

    label = N_("Record the decision")
    help = N_("Correct, retest or revoke on the case first. The decision must agree with what was done.")
    schema, roles = DecisionInput, permissions.DECIDE_ON_FAULTS

    def find(self, work: UnitOfWork, person: Person, subject_id: UUID) -> Instrument:
        return work.instrument(subject_id)

    def carry_out(self, call: Call[Instrument]) -> Instrument:
        given, instrument = DecisionInput.holding(call.data), call.subject
        fault = instrument_faults.standing_fault(instrument, given.fault)
        listed = fault_lists(call.work, instrument)[fault.number - 1]
        if not (report := next((each for each in listed.reports if each.number == given.number), None)):
            explanation = message("No.{number} is not on this fault's list.", number=given.number)
            raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "number")
        case = call.work.case(report.case_id)
        fault_decisions.decide(
            case,
            call.act,
            instrument.id,
            instrument.code,
            fault.number,
            report.number,
            report.sheets,
            given.decision,
            given.reason,
        )
        call.work.save(case)
        return instrument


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
    given = CalibrationInput.holding(data)
    file = given.certificate_file.attachment if given.certificate_file else None
    instrument.calibrate(act, Calibration(given.calibrated_on, given.valid_until, given.certificate, file))


def _attach(instrument: Instrument, act: Act, data: Mapping[str, object]) -> None:
    instrument.attach_certificate(act, CertificateInput.holding(data).certificate_file.attachment)


def _describe(instrument: Instrument, act: Act, data: Mapping[str, object]) -> None:
    given = DescribeInput.holding(data)
    instrument.describe(act, given.measuring_range, given.uncertainty, given.reason)


def _record_fault(instrument: Instrument, act: Act, data: Mapping[str, object]) -> None:
    given = FaultInput.holding(data)
    instrument_faults.record_fault(instrument, act, given.began_on, given.ended_on, given.reason)


def _withdraw_fault(instrument: Instrument, act: Act, data: Mapping[str, object]) -> None:
    given = WithdrawFaultInput.holding(data)
    instrument_faults.withdraw_fault(instrument, act, given.fault, given.reason)


def _save(work: UnitOfWork, instrument: Instrument, data: Mapping[str, object]) -> None:
    if isinstance(file := data.get("certificate_file"), File):
        keep(work.db, file)
    work.save(instrument)


INSTRUMENT_COMMANDS: dict[str, Command[Instrument, Instrument]] = {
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
    "attach-certificate": InstrumentCommand(N_("Attach the certificate"), CertificateInput, _attach),
    "describe": InstrumentCommand(N_("Change the range or uncertainty"), DescribeInput, _describe),
    "record-fault": InstrumentCommand(
        N_("Record a fault"),
        FaultInput,
        _record_fault,
        help=N_(
            "Each report that used it on these days will need a decision. "
            "If it is still faulty, also take it out of use."
        ),
    ),
    "decide-fault": _Decide(),
    "withdraw-fault": InstrumentCommand(
        N_("Withdraw a fault recorded in error"),
        WithdrawFaultInput,
        _withdraw_fault,
        permissions.DECIDE_ON_FAULTS,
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
        if given.measuring_range or given.uncertainty:
            instrument.describe(act, given.measuring_range, given.uncertainty, "")
        _save(work, instrument, vars(given))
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
