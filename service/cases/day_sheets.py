"""Records several sheets under one date, place and set of instruments: all of them, or none."""

from collections.abc import Mapping
from dataclasses import replace

from domain.case import Step, recording
from domain.case.aggregate import nothing_changed
from domain.case.sheet_record import Observation, difference
from domain.refusals import Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import quoted
from domain.rules.sheets import Cells, Sheet
from domain.text import message
from service.accounts import permissions
from service.cases.decision import Answers
from service.cases.sheets import CORRECTION_REASON, DayInput
from service.commands.dispatch import Action, Job
from service.inputs.fields import Anything, Flag, Line, Paragraph, Several, about
from service.instruments.commands import used_on
from service.wording.language import N_


class _DaySheetsInput(DayInput):
    place = Line(**about(N_("Place of the test"), optional=""))
    conditions = Line(**about(N_("Ground and weather"), optional=""))
    instruments = Several(Line(), **about(N_("Instruments"), optional=list))
    sheets = Anything(**about(N_("Sheets"), N_("Each sheet's whole values, under its id.")))
    notes = Answers(
        **about(N_("Deviation or observation"), N_("Each sheet's note, under its id."), optional=dict)
    )
    survey_checked = Flag(**about(N_("I have compared the survey with the drawn unit."), optional=False))
    reason = Paragraph(**CORRECTION_REASON)


def _record_sheets(job: Job[_DaySheetsInput]) -> None:
    case, given, version = job.case, job.input, job.case.version
    case.require(Step.RECORD)
    used = used_on(job.work, given.instruments, given.observed_on or job.act.today)
    seen = Observation(given.observed_on, given.place, given.conditions, instruments=used)
    sheets = _read(job)
    # A reason goes with the sheets that are corrected. If none is, it is kept with them all.
    is_correction = any(difference(sheet, case.record_of(sheet.id), rows).changes for sheet, rows in sheets)
    for sheet, rows in sheets:
        note = given.notes.get(sheet.id, "")
        try:
            found = recording.proposed(case, job.act, job.standard, sheet, rows)
            if found or note:
                # The day belongs to new readings, and not to a value that is only corrected.
                is_dated = sheet.is_measured and (found.additions or not found.changes)
                reason = given.reason if found.changes or not is_correction else ""
                observation = replace(seen if is_dated else Observation(), note=note)
                recording.record_sheet(case, job.act, job.standard, sheet, rows, observation, reason=reason)
        except Refusal as refusal:
            explanation = message("{name}: {value}", name=sheet.label, value=refusal.explanation)
            raise Refusal(refusal.reason, explanation, refusal.field) from None
    # Last, since a change to the survey undoes its check.
    if given.survey_checked and not case.survey_checked:
        recording.check_survey(case, job.act)
    if case.version == version:
        raise nothing_changed()


def _read(job: Job[_DaySheetsInput]) -> list[tuple[Sheet, list[Cells]]]:
    """Reads the sheets in the standard's order, and raises the faults of all of them together."""
    given, known = job.input.sheets, {sheet.id: sheet for sheet in job.standard.entered_sheets}
    if not isinstance(given, Mapping):
        raise InvalidInput([Problem(message("must hold named values"), column="sheets")])
    unknown = message("is not a sheet of {standard}", standard=job.standard.code)
    problems = [Problem(unknown, quoted(name)) for name in {**given, **job.input.notes} if name not in known]
    read = []
    for name, sheet in known.items():
        try:
            if name in given:
                read.append((sheet, read_rows(sheet, given[name], job.input.observed_on)))
            elif name in job.input.notes:
                read.append((sheet, job.case.entered().get(name, [])))
        except InvalidInput as error:
            problems += error.problems
    if problems:
        raise InvalidInput(problems)
    return read


RECORD_SHEETS = Action(
    "record-sheets",
    N_("Fill in the day's sheets on one page"),
    Step.RECORD,
    _DaySheetsInput,
    _record_sheets,
    permissions.RUN_TESTS,
    help=N_("All the sheets are saved together, or none. Leave blank those that were not measured that day."),
)
ACTIONS = [RECORD_SHEETS]
