"""The officer's commands from the draw to the last reading."""

import secrets
from datetime import date

from marshmallow import fields, post_load

from domain.case import Step, recording, retesting, sampling
from domain.case.draw import Occasion, Unit
from domain.case.sheet_record import Observation
from domain.case.stages import IN_INTAKE
from domain.rules.rows import read_rows
from domain.text import message
from service.commands.dispatch import Action, CaseInput, Job
from service.commands.instruments import used_on
from service.inputs.fields import Anything, Day, Holds, Input, Line, Paragraph, Several, about, refused
from service.inputs.uploads import Photo
from service.store.files import keep
from service.wording.language import N_

MOST_UNITS = 100
SEED_BYTES = 16


class UnitInput(Input):
    chassis = Line(**about(N_("Chassis number")))
    motor = Line(**about(N_("Engine or motor number"), optional=""))

    @post_load
    def to_unit(self, data: dict[str, str], **_: object) -> Unit:
        return Unit(**data)


class _UnitField(fields.Nested, Holds[Unit]):
    pass


def _few_enough(units: list[Unit]) -> None:
    if len(units) > MOST_UNITS:
        raise refused(message("has {count} rows; the most is {limit}", count=len(units), limit=MOST_UNITS))


class DrawInput(CaseInput):
    units = Several(_UnitField(UnitInput), validate=_few_enough, **about(N_("Production units offered")))


def draw(job: Job[DrawInput]) -> None:
    # The seed is made here, after the list is fixed, so that nobody can steer it.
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
    given = job.input
    sampling.correct_draw(
        job.case, job.act, Occasion(given.drawn_on, given.place, given.witness), given.reason
    )


def _check_survey(job: Job[CaseInput]) -> None:
    recording.check_survey(job.case, job.act)


class PlaceInput(Input):
    place = Line(**about(N_("Place of the test"), optional=""))
    conditions = Line(**about(N_("Ground and weather"), optional=""))
    instruments = Several(Line(), **about(N_("Instruments"), optional=list))
    note = Paragraph(**about(N_("Deviation or observation"), N_("The report prints this."), optional=""))


class DayInput(CaseInput):
    observed_on = Day(**about(N_("Date of the test"), optional=None))


class ObservationInput(PlaceInput, DayInput):
    pass


def observation_in(job: Job[PlaceInput], day: date | None) -> Observation:
    used = used_on(job.work, job.input.instruments, day or job.act.today)
    return Observation(day, job.input.place, job.input.conditions, job.input.note, used)


class RecordInput(ObservationInput):
    photos = Several(
        Photo(),
        **about(
            N_("Photos"),
            N_("JPEG, HEIC, PNG or WebP; up to 50 MB each, and 100 MB at a time."),
            optional=list,
        ),
    )
    reason = Paragraph(
        **about(
            N_("Reason for the correction"),
            N_("Needed when a recorded value is changed or cleared."),
            optional="",
        )
    )
    values = Anything(**about(N_("Values"), N_("The whole sheet: an object, or a list of rows for a table.")))


def record(job: Job[RecordInput]) -> None:
    rows = read_rows(job.sheet, job.input.values, job.input.observed_on)
    photos = [keep(job.work.db, photo) for photo in job.input.photos]
    observation = observation_in(job, job.input.observed_on)
    recording.record_sheet(
        job.case, job.act, job.standard, job.sheet, rows, observation, photos, job.input.reason
    )


class CorrectEntryInput(ObservationInput):
    # Taken from the address, like the sheet.
    entry: int
    reason = Paragraph(**about(N_("Reason")))


def correct_entry(job: Job[CorrectEntryInput]) -> None:
    observation = observation_in(job, job.input.observed_on)
    recording.correct_observation(
        job.case, job.act, job.sheet, job.input.entry, observation, job.input.reason
    )


class RetestInput(CaseInput):
    sheets = Several(Line(), **about(N_("Sheets to test again")))
    reason = Paragraph(**about(N_("Reason"), N_("What the maker has changed, or why the test is repeated.")))


def retest(job: Job[RetestInput]) -> None:
    retesting.open_retest(job.case, job.act, job.standard, job.input.sheets, job.input.reason)


# These two act on a sheet, which their address names.
RECORD = Action("record", N_("Record a sheet"), Step.RECORD, RecordInput, record, applicant_in=IN_INTAKE)
CORRECT_ENTRY = Action(
    "correct-entry", N_("Correct the date, place or note"), Step.RECORD, CorrectEntryInput, correct_entry
)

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
    Action(
        "check-survey",
        N_("Confirm the survey against the machine"),
        Step.CHECK_SURVEY,
        CaseInput,
        _check_survey,
        help=N_("You have compared what the maker states with the drawn unit. The report will say so."),
    ),
    Action(
        "retest",
        N_("Open a retest"),
        Step.RETEST,
        RetestInput,
        retest,
        help=N_("The chosen sheets start blank. The earlier attempt is kept, and the report tells of it."),
    ),
]
