"""One unit is drawn, once. A slip in a serial number can be corrected; the draw cannot be made again."""

from dataclasses import replace
from datetime import date

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.draw import FEWEST_UNITS, Draw, Occasion, Unit, position_from
from domain.case.rulebooks import Part
from domain.case.stages import Status, Step
from domain.case.standard_change import require_stated
from domain.dates import check_date
from domain.events import Act
from domain.machine_identity import strict_key
from domain.refusals import Reason, Refusal
from domain.rules.formula_values import Facts
from domain.rules.standard import Standard
from domain.text import message


class UnitSampled(Case.Event):
    TOPIC = "case.unit_sampled"
    HEADLINE = message("Drew {draw} as the test unit")
    LABEL = message("Test unit drawn")
    NOTICE = message("The test unit has been drawn")
    draw: Draw

    def apply(self, case: Case) -> None:
        case.sampling.draw = self.draw
        case.move_to(Status.SAMPLED)


def draw_from_seed(case: Case, act: Act, standard: Standard, units: list[Unit], seed: str) -> None:
    case.require(Step.DRAW)
    require_stated(case, standard)
    _check_units(case, standard, units)
    draw = Draw(units, position_from(seed, len(units)), act.today, seed, place="", witness="")
    case.happen(UnitSampled, act, draw=draw)


def record_lot(
    case: Case,
    act: Act,
    standard: Standard,
    units: list[Unit],
    chassis: str,
    drawn_on: date,
    place: str,
    witness: str,
) -> None:
    case.require(Step.DRAW)
    require_stated(case, standard)
    _check_units(case, standard, units)
    check_date(drawn_on, act, "drawn_on")
    listed = [strict_key(unit.chassis) for unit in units]
    if strict_key(chassis) not in listed:
        raise Refusal(
            Reason.NOT_IN_THE_DRAW,
            message("{serial} is not one of the units listed.", serial=chassis),
            "chassis",
        )
    case.happen(
        UnitSampled,
        act,
        draw=Draw(units, listed.index(strict_key(chassis)) + 1, drawn_on, None, place, witness),
    )


class UnitsOffered(Case.Event):
    """The maker's list. The draw is made from the list that the officer confirms."""

    TOPIC = "case.units_offered"
    HEADLINE = message("Offered these units for the draw: {offered}")
    LABEL = message("Units offered")
    NOTICE = message("Your serial numbers have been received")
    offered: list[Unit]

    def apply(self, case: Case) -> None:
        case.sampling.offered = self.offered


def offer(case: Case, act: Act, standard: Standard, units: list[Unit]) -> None:
    case.require(Step.OFFER_UNITS)
    if units == case.sampling.offered:
        raise nothing_changed()
    _check_units(case, standard, units)
    case.happen(UnitsOffered, act, offered=units)


class SerialsCorrected(Case.Event):
    TOPIC = "case.serials_corrected"
    HEADLINE = message("Corrected a serial number")
    previous: list[Unit]
    units: list[Unit]
    reason: str

    def apply(self, case: Case) -> None:
        assert case.sampling.draw
        case.took_part(self.actor, Part.CHANGED_THE_IDENTITY)
        case.sampling.as_listed += enumerate(self.previous)
        case.sampling.draw = replace(case.sampling.draw, units=self.units)


def correct_serials(case: Case, act: Act, standard: Standard, units: list[Unit], reason: str) -> None:
    case.require(Step.CORRECT_SERIALS)
    assert case.sampling.draw
    previous = case.sampling.draw.units
    if units == previous:
        raise nothing_changed()
    _check_units(case, standard, units)
    # Moving a listed unit to the drawn position would be a second draw, in one correction or several.
    positions = {
        strict_key(unit.chassis): index for index, unit in [*case.sampling.as_listed, *enumerate(previous)]
    }
    moved = any(positions.get(strict_key(unit.chassis), index) != index for index, unit in enumerate(units))
    if moved or len(units) != len(previous):
        explanation = message("A correction keeps the number of units and their order.")
        raise Refusal(Reason.NOT_IN_THE_DRAW, explanation, "units")
    require_reason(reason)
    case.happen(SerialsCorrected, act, previous=previous, units=units, reason=reason)


class DrawCorrected(Case.Event):
    TOPIC = "case.draw_corrected"
    HEADLINE = message("Corrected the date, place or witness of the draw")
    previous: Occasion
    occasion: Occasion
    reason: str

    def apply(self, case: Case) -> None:
        assert case.sampling.draw
        case.took_part(self.actor, Part.CHANGED_THE_IDENTITY)
        new = self.occasion
        case.sampling.draw = replace(
            case.sampling.draw, drawn_on=new.drawn_on, place=new.place, witness=new.witness
        )


def correct_draw(case: Case, act: Act, occasion: Occasion, reason: str) -> None:
    """Corrects when, where and before whom a lot was drawn. The program makes a seeded draw, and dates it."""
    case.require(Step.CORRECT_DRAW)
    assert case.sampling.draw
    previous = Occasion(case.sampling.draw.drawn_on, case.sampling.draw.place, case.sampling.draw.witness)
    if occasion == previous:
        raise nothing_changed()
    check_date(occasion.drawn_on, act, "drawn_on")
    require_reason(reason)
    case.happen(DrawCorrected, act, previous=previous, occasion=occasion, reason=reason)


def _check_units(case: Case, standard: Standard, units: list[Unit]) -> None:
    if len(units) < FEWEST_UNITS:
        explanation = message("The draw needs at least {count} production units.", count=FEWEST_UNITS)
        raise Refusal(Reason.TOO_FEW_UNITS, explanation, "units")
    for serials in ([unit.chassis for unit in units], [unit.motor for unit in units if unit.motor]):
        plain = [strict_key(serial) for serial in serials]
        for index, serial in enumerate(serials):
            if plain.index(plain[index]) != index:
                raise Refusal(
                    Reason.REPEATED_SERIAL, message("{serial} is listed twice.", serial=serial), "units"
                )
    if has_motor_number(case, standard) and not all(unit.motor for unit in units):
        raise Refusal(Reason.SERIAL_MISSING, message("Give each unit's engine or motor number."), "units")


def has_motor_number(case: Case, standard: Standard) -> bool:
    facts = Facts(standard.sheets, case.recorded(standard))
    return any(
        column.from_draw == "motor" and not column.optional and row.asks_for(column)
        for sheet in standard.sheets.values()
        for column in sheet.entered_columns
        if column.from_draw
        for row in facts.rows(sheet)
    )
