"""The officer's commands on a case's sheets: recording, correcting and retesting."""

from dataclasses import replace
from datetime import date

from domain.case import Step, recording, retests
from domain.case.observations import recorded_day
from domain.case.sheet_record import Observation, difference
from domain.case.stages import IN_INTAKE
from domain.rules.readers.rows import read_rows
from service.accounts import permissions
from service.commands.dispatch import Action, CaseInput, Job
from service.inputs.fields import Anything, Day, Input, Line, Paragraph, Several, about
from service.inputs.uploads import Photo
from service.instruments.commands import used_on
from service.store.files import keep
from service.wording.language import N_

CORRECTION_REASON = about(
    N_("Reason for the correction"), N_("Needed when a recorded value is changed."), optional=""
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
    day, before = job.input.observed_on, job.case.record_of(job.sheet.id)
    used_on_day = day or recorded_day(before, difference(job.sheet, before, rows).changes)
    observation = replace(observation_in(job, used_on_day), observed_on=day)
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
    given = job.input
    retests.open_retest(job.case, job.act, job.standard, given.sheets, given.reason, job.review().evaluation)


# These two act on a sheet, which their address names.
RECORD = Action("record", N_("Record a sheet"), Step.RECORD, RecordInput, record, applicant_in=IN_INTAKE)
CORRECT_ENTRY = Action(
    "correct-entry",
    N_("Correct the date, place or note"),
    Step.RECORD,
    CorrectEntryInput,
    correct_entry,
    permissions.RUN_TESTS,
)

ACTIONS = [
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
