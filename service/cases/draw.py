"""Drawing the unit to be tested, and correcting the record of the draw."""

import secrets

from marshmallow import post_load

from domain.case import Step, sampling
from domain.case.draw import Occasion, Unit
from domain.text import message
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Day, Input, Line, Nested, Paragraph, Several, about, refused
from service.wording.language import N_

MOST_UNITS = 100
SEED_BYTES = 16


class UnitInput(Input):
    chassis = Line(**about(N_("Chassis number")))
    motor = Line(**about(N_("Engine or motor number"), optional=""))

    @post_load
    def to_unit(self, data: dict[str, str], **_: object) -> Unit:
        return Unit(**data)


def _few_enough(units: list[Unit]) -> None:
    if len(units) > MOST_UNITS:
        raise refused(message("has {count} rows; the most is {limit}", count=len(units), limit=MOST_UNITS))


class DrawInput(CaseInput):
    units = Several(Nested[Unit](UnitInput), validate=_few_enough, **about(N_("Production units offered")))


def draw(job: Job[DrawInput]) -> None:
    # The seed is made here, after the list is fixed, so that nobody can influence the draw.
    sampling.draw_from_seed(job.case, job.act, job.standard, job.input.units, secrets.token_hex(SEED_BYTES))


class LotInput(DrawInput):
    chassis = Line(**about(N_("Chassis number drawn")))
    drawn_on = Day(**about(N_("Date of the draw")))
    place = Line(**about(N_("Place")))
    witness = Line(**about(N_("Witness")))


def record_lot(job: Job[LotInput]) -> None:
    lot = job.input
    sampling.record_lot(
        job.case, job.act, job.standard, lot.units, lot.chassis, lot.drawn_on, lot.place, lot.witness
    )


class SerialsInput(DrawInput):
    reason = Paragraph(**about(N_("Reason")))


def correct_serials(job: Job[SerialsInput]) -> None:
    sampling.correct_serials(job.case, job.act, job.standard, job.input.units, job.input.reason)


class _OccasionInput(CaseInput):
    drawn_on = Day(**about(N_("Date of the draw")))
    place = Line(**about(N_("Place")))
    witness = Line(**about(N_("Witness")))
    reason = Paragraph(**about(N_("Reason")))


def _correct_draw(job: Job[_OccasionInput]) -> None:
    sampling.correct_draw(job.case, job.act, job.input.as_dataclass(Occasion), job.input.reason)


ACTIONS = [
    Action(
        "draw",
        N_("Draw a unit"),
        Step.DRAW,
        DrawInput,
        draw,
        help=N_(
            "List three or more production units. One is drawn at once, and the draw cannot be made again."
        ),
    ),
    Action("record-lot", N_("Record a draw made on site"), Step.DRAW, LotInput, record_lot),
    Action(
        "correct-serials", N_("Correct a serial number"), Step.CORRECT_SERIALS, SerialsInput, correct_serials
    ),
    Action(
        "correct-draw",
        N_("Correct the draw's date, place or witness"),
        Step.CORRECT_DRAW,
        _OccasionInput,
        _correct_draw,
    ),
]
