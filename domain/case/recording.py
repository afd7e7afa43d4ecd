"""Filling in sheets. A blank is simply recorded; a recorded value changes only with a reason."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime

from domain.case.aggregate import Case, nothing_changed, require_reason
from domain.case.observations import DATE_AND_PLACE, of_a_correction, recorded_day
from domain.case.observations import check_observation as check_observation
from domain.case.sheet_events import (
    MeasurementCorrected,
    MeasurementRecorded,
    ObservationCorrected,
    ParticularsCorrected,
    ParticularsRecorded,
    SheetAnnotated,
    SurveyChecked,
)
from domain.case.sheet_record import (
    Difference,
    Observation,
    difference,
)
from domain.case.stages import Step
from domain.events import Act, Attachment
from domain.machine_identity import strict_key
from domain.refusals import Reason, Refusal
from domain.rules.formula_values import Facts
from domain.rules.judging import failures_lifted
from domain.rules.logger_table import at_hand
from domain.rules.sheets import Cell, Cells, ColumnType, Sheet
from domain.rules.standard import Standard
from domain.text import message

NO_OBSERVATION = Observation()
_ONLY_AN_OBSERVATION = message(
    "No value was added or changed. For a date, place or instrument alone, correct the entry that has it."
)


def check_survey(case: Case, act: Act) -> None:
    """Records that the officer has compared what the maker states with the drawn unit."""
    case.require(Step.CHECK_SURVEY)
    case.happen(SurveyChecked, act)


def step_for(sheet: Sheet) -> Step:
    return Step.RECORD if sheet.is_measured else Step.STATE_PARTICULARS


def required_fields(sheet: Sheet, adds: bool, changes: bool) -> list[str]:
    """A new measurement needs its date and place, and a change to a recorded value needs a reason."""
    return [*(DATE_AND_PLACE if adds and sheet.is_measured else ()), *(["reason"] if changes else ())]


def record_sheet(
    case: Case,
    act: Act,
    standard: Standard,
    sheet: Sheet,
    rows: Sequence[Cells],
    observation: Observation = NO_OBSERVATION,
    photos: Sequence[Attachment] = (),
    reason: str = "",
    entered_at: datetime | None = None,
) -> None:
    """Records the additions and corrections that turn the whole sheet into `rows`.

    The observation belongs to the additions, or to the corrected values if nothing is added.
    """
    found, record = proposed(case, act, standard, sheet, rows), case.record_of(sheet.id)
    if not found and not observation.note and not photos:
        if record.entries and observation != NO_OBSERVATION:
            raise Refusal(Reason.NOTHING_CHANGED, _ONLY_AN_OBSERVATION)
        raise nothing_changed()
    required = required_fields(sheet, adds=bool(found.additions), changes=bool(found.changes))
    if "reason" in required:
        require_reason(reason)
    check_observation(act, observation, dated="observed_on" in required)
    lifted = []
    if found and sheet.id in case.sheets:
        before = case.recorded(standard)
        # Adding rows is the normal way to meet a test condition, so only a correction counts as lifting it.
        lifted = failures_lifted(
            standard, before, standard, {**before, sheet.id: rows}, or_conditions=bool(found.changes)
        )
    if found.changes:
        corrected = MeasurementCorrected if sheet.is_measured else ParticularsCorrected
        logs = _logs_among(case, sheet, [(each.column, each.new) for each in found.changes])
        seen = None if found.additions else of_a_correction(record, found.changes, observation)
        case.happen(
            corrected,
            act,
            sheet=sheet.id,
            changes=found.changes,
            reason=reason,
            lifted=lifted,
            logs=logs,
            entered_at=entered_at,
            observation=seen,
        )
        lifted, reason = [], ""
        observation = Observation(note=observation.note) if seen else observation
    if found.additions:
        recorded = MeasurementRecorded if sheet.is_measured else ParticularsRecorded
        case.happen(
            recorded,
            act,
            key_columns=list(sheet.key_ids),
            rows=found.additions,
            lifted=lifted,
            sheet=sheet.id,
            observation=observation,
            photos=list(photos),
            logs=_logs_among(case, sheet, found.additions[0].items()),
            entered_at=entered_at,
            reason=reason,
        )
    elif observation.note or photos:
        # A calibration is checked against a day.
        if observation.instruments and not observation.observed_on:
            observation = replace(observation, observed_on=recorded_day(record, found.changes))
        case.happen(
            SheetAnnotated,
            act,
            sheet=sheet.id,
            observation=observation,
            photos=list(photos),
            entered_at=entered_at,
            reason=reason,
        )


def _logs_among(
    case: Case, sheet: Sheet, cells: Iterable[tuple[str, Cell | None]]
) -> list[Attachment] | None:
    logs = [
        (name, log) for name, cell in cells if name and sheet.columns[name].log and (log := at_hand(cell))
    ]
    case.held_logs += [log for _, log in logs]
    return [
        Attachment(str(log), f"{sheet.id}-{name}.csv", "text/csv", len(log.content)) for name, log in logs
    ] or None


def proposed(case: Case, act: Act, standard: Standard, sheet: Sheet, rows: Sequence[Cells]) -> Difference:
    """Returns what `rows` would add and change, and refuses rows that the case cannot take."""
    case.require(step_for(sheet))
    own = [cells for row in rows if (cells := _without_serials(case, sheet, row))]
    found = difference(sheet, case.record_of(sheet.id), own)
    if (
        found.additions
        and sheet.when
        and Facts(standard.sheets, case.recorded(standard)).holds(sheet.when) is False
    ):
        explanation = message("{sheet} does not apply to this kind of machine.", sheet=sheet.label)
        raise Refusal(Reason.SHEET_NOT_APPLICABLE, explanation)
    times = [column.id for column in sheet.columns.values() if column.type is ColumnType.TIME]
    for moment in (datetime.fromisoformat(str(row[name])) for row in own for name in times if name in row):
        if moment > act.at:
            raise Refusal(Reason.IMPOSSIBLE_DATE, message("{day} is still to come.", day=moment))
    return found


def correct_observation(
    case: Case, act: Act, sheet: Sheet, entry: int, observation: Observation, reason: str
) -> None:
    case.require(step_for(sheet))
    entries = case.record_of(sheet.id).entries
    if not 1 <= entry <= len(entries):
        raise Refusal(Reason.UNKNOWN_ENTRY, message("This sheet has no entry {number}.", number=entry))
    previous = entries[entry - 1]
    if observation == previous.observation:
        raise nothing_changed()
    require_reason(reason)
    check_observation(act, observation, dated=sheet.is_measured and bool(previous.keys))
    case.happen(
        ObservationCorrected,
        act,
        sheet=sheet.id,
        entry=entry,
        previous=previous.observation,
        observation=observation,
        reason=reason,
    )


def _without_serials(case: Case, sheet: Sheet, row: Cells) -> Cells:
    """Drops a row's serial numbers, which the draw holds, and refuses any that contradict the draw."""
    serials = [column for column in sheet.entered_columns if column.from_draw and column.id in row]
    for column in serials:
        drawn = getattr(case.draw.unit, column.from_draw) if case.draw else None
        if drawn is None or strict_key(str(row[column.id])) != strict_key(drawn):
            explanation = message("{serial} is not the drawn unit's serial number.", serial=row[column.id])
            raise Refusal(Reason.NOT_IN_THE_DRAW, explanation)
    return {name: cell for name, cell in row.items() if not sheet.columns[name].from_draw}
