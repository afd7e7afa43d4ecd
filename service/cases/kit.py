"""Entries from the field kit. They may arrive hours late, so none is refused for a stale version."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime
from typing import Any
from uuid import UUID

from marshmallow import post_load

from domain.case import Case, Step, contested_values, recording, sheet_events
from domain.case.contested_values import Contest, KitEntryReceived, ValuesContested
from domain.case.observations import recorded_day
from domain.case.sheet_record import Change
from domain.machine_identity import strict_key
from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.rows import read_rows
from domain.rules.readers.typed_text import quoted
from domain.rules.sheets import Cell, Cells, Key, Section, Sheet
from domain.text import Message, message
from service.accounts import Person, permissions
from service.cases.draw import LotInput, record_lot
from service.cases.sheets import CORRECTION_REASON, ObservationInput, observation_in
from service.commands.disclosure_log import save_and_note
from service.commands.dispatch import CaseCommand, CaseInput, Job
from service.commands.dispatcher import Call, dispatch
from service.errors import NotFound
from service.inputs.fields import Anything, Input, Line, Moment, Nested, Paragraph, Several, Whole, about
from service.inputs.uploads import Photo
from service.laboratory import Laboratory
from service.store.files import keep
from service.wording.language import N_


@dataclass(frozen=True)
class KitReceipt:
    case_id: str
    version: int
    # Whether some of its values wait for a person's choice.
    contested: bool


class _EntryInput(CaseInput):
    entered_at = Moment(**about(N_("Entered in the field"), N_("Leave blank for now."), optional=None))


class _CellInput(Input):
    key = Several(
        Paragraph(), **about(N_("Row"), N_("The values of the sheet's key columns."), optional=list)
    )
    column = Line(**about(N_("Column")))
    value = Anything(**about(N_("Value"), N_("Blank clears the cell."), optional=None))
    seen = Anything(**about(N_("Value seen"), N_("What the cell held when you typed."), optional=None))

    @post_load
    def typed(self, data: dict[str, object], **_: object) -> "_CellInput":
        return self.holding(data)


class _SheetInput(_EntryInput, ObservationInput):
    sheet = Line(**about(N_("Sheet")))


class _ReadingsInput(_SheetInput):
    cells = Several(Nested[_CellInput](_CellInput), **about(N_("Values")))
    reason = Paragraph(**CORRECTION_REASON)


class _RemarkInput(_SheetInput):
    photos = Several(Photo(), **about(N_("Photos"), optional=list))


class _LotInput(_EntryInput, LotInput):
    pass


class ChoiceInput(CaseInput):
    contest = Whole(**about(N_("Number of the choice")))
    taken = Several(
        Whole(), **about(N_("Values chosen"), N_("Their places, from 1, among those sent."), optional=list)
    )
    reason = Paragraph(**about(N_("Reason for the choice")))


def _entered_at(job: Job) -> datetime:
    """A time in the future is taken as now, so that a fast clock on the phone loses no entry."""
    return min(_EntryInput.holding(job.data).entered_at or job.act.at, job.act.at).astimezone(UTC)


def _readings(job: Job[_ReadingsInput]) -> None:
    given, sheet = job.input, job.sheet
    typed = _changes(sheet, given.cells, given.observed_on)
    seen = observation_in(job, given.observed_on)
    contested_values.merge(
        job.case, job.act, job.standard, sheet, typed, given.version, seen, _entered_at(job), given.reason
    )


def _changes(sheet: Sheet, cells: list[_CellInput], day: date | None) -> list[Change]:
    def refuse(cause: Message) -> InvalidInput:
        return InvalidInput([Problem(cause, column="cells", column_label=message("Values"))])

    typed = {each.id for each in sheet.entered_columns if not each.from_draw}
    by_row: dict[Key, dict[str, _CellInput]] = {}
    if not cells:
        raise refuse(message("is required"))
    for cell in cells:
        if cell.column not in typed:
            raise refuse(message("“{value}” is not a column that can be entered", value=quoted(cell.column)))
        if len(cell.key) != len(sheet.key_ids):
            raise refuse(message("a row of this sheet is named by {count} values", count=len(sheet.key_ids)))
        if by_row.setdefault(tuple(cell.key), {}).setdefault(cell.column, cell) is not cell:
            raise refuse(message("is given twice"))

    def read(key: Key, values: Mapping[str, object]) -> Cells:
        row = {**dict(zip(sheet.key_ids, key, strict=True)), **values}
        return next(iter(read_rows(sheet, [row], day)), {})

    def seen(key: Key, cell: _CellInput) -> Cell | None:
        """An unreadable value was never saved, so the cell counts as blank."""
        try:
            return read(key, {cell.column: cell.seen}).get(cell.column)
        except InvalidInput:
            return None

    changes: dict[tuple[Key, str], Change] = {}
    for key, own in by_row.items():
        row = read(key, {name: cell.value for name, cell in own.items()})
        if any(name not in row for name in sheet.key_ids):
            raise refuse(message("is needed to tell the rows apart"))
        for name, cell in own.items():
            # 0.50 and 0.5 name the same row.
            if (place := (sheet.key_of(row), name)) in changes:
                raise refuse(message("is given twice"))
            changes[place] = Change(list(sheet.key_of(row)), name, seen(key, cell), row.get(name))
    return list(changes.values())


def _remark(job: Job[_RemarkInput]) -> None:
    given, sheet = job.input, job.sheet
    photos = [keep(job.work.db, photo) for photo in given.photos]
    day = given.observed_on or recorded_day(job.case.record_of(sheet.id), [])
    seen = replace(observation_in(job, day), observed_on=given.observed_on)
    rows = job.case.entered().get(sheet.id, [])
    recording.record_sheet(job.case, job.act, job.standard, sheet, rows, seen, photos, "", _entered_at(job))


def _lot(job: Job[_LotInput]) -> None:
    lot, drawn = job.input, job.case.draw
    # Two testers may each send the same draw. The second is accepted and changes nothing.
    if not (drawn and drawn.units == lot.units and strict_key(drawn.unit.chassis) == strict_key(lot.chassis)):
        if drawn:
            explanation = message(
                "The case already has another draw, of {serial}. Check which unit was tested.",
                serial=drawn.unit.chassis,
            )
            raise Refusal(Reason.OUT_OF_ORDER, explanation)
        record_lot(job)
    job.case.happen(KitEntryReceived, job.act, entered_at=_entered_at(job))


def _check_survey(job: Job) -> None:
    if not job.case.survey_checked:
        job.case.require(Step.CHECK_SURVEY)
        if any(
            isinstance(each, sheet_events.ParticularsRecorded | sheet_events.ParticularsCorrected)
            and each.sheet in (Section.MACHINE, Section.SURVEY)
            and each.actor.id != job.act.actor.id
            for each in job.case.history[_EntryInput.holding(job.data).version :]
        ):
            explanation = message("Someone has changed the survey since you checked it.")
            raise Refusal(Reason.VERSION_CONFLICT, explanation)
        recording.check_survey(job.case, job.act)
    job.case.happen(KitEntryReceived, job.act, entered_at=_entered_at(job))


def contest_of(contests: list[Contest], number: int) -> Contest:
    if not 1 <= number <= len(contests):
        raise NotFound(message("This case has no such choice to make."))
    return contests[number - 1]


def _choose(job: Job) -> None:
    given = ChoiceInput.holding(job.data)
    # Unlike an entry, a choice is made online and on the current values, so its version is checked.
    job.case.require_version(given.version)
    contest = contest_of(contested_values.contests_of(job.case), given.contest)
    contested_values.settle(job.case, job.act, job.standard, contest, given.taken, given.reason)


@dataclass(frozen=True)
class _KitCommand(CaseCommand[KitReceipt]):
    name: str
    label: str
    schema: type[CaseInput]
    run: Callable[[Job[Any]], None]
    roles, receipt = permissions.RUN_TESTS, KitReceipt

    def carry_out(self, call: Call[Case]) -> KitReceipt:
        self.run(Job.of(call, case := call.subject))
        contested = any(isinstance(each, ValuesContested) for each in case.pending_events)
        save_and_note(call.work, call.act.at, case)
        return KitReceipt(str(case.id), case.version, contested)

    def fingerprinted(
        self, subject_id: object, data: Mapping[str, object]
    ) -> tuple[str, Mapping[str, object]]:
        cells = [vars(each) for each in _ReadingsInput.holding(data).cells] if "cells" in data else None
        return f"{subject_id}/kit/{self.name}", {**data, "cells": cells}


KIT_COMMANDS = {
    command.name: command
    for command in (
        _KitCommand("lot", N_("Record a draw made on site"), _LotInput, _lot),
        _KitCommand("readings", N_("Merge values into a sheet"), _ReadingsInput, _readings),
        _KitCommand("remark", N_("Add a note or photo"), _RemarkInput, _remark),
        _KitCommand("check-survey", N_("Confirm the survey against the machine"), _EntryInput, _check_survey),
        _KitCommand("choose", N_("Choose between two values"), ChoiceInput, _choose),
    )
}


def perform_in_kit(
    lab: Laboratory, person: Person, name: str, case_id: UUID, payload: object, key: str | None = None
) -> KitReceipt:
    return dispatch(lab, person, KIT_COMMANDS[name], case_id, payload, key)
