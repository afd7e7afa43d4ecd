"""Readings from the field kit, merged a cell at a time.

A value that conflicts with another, or comes too late, is contested: it is stored, and a person chooses.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from domain.case import recording, sheet_events
from domain.case.aggregate import Case, require_reason
from domain.case.observations import of_a_correction
from domain.case.retests import RetestOpened
from domain.case.rulebooks import Part
from domain.case.sheet_record import Change, Observation
from domain.case.stages import Step
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.formula_values import exact_value
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.sheets import Cell, Cells, Sheet
from domain.rules.standard import Standard
from domain.text import message


class KitEntryReceived(Case.Event):
    """Records who made a kit entry and when, if it changed nothing or its own event has no such time."""

    TOPIC = "case.kit_entry_received"
    HEADLINE = message("Sent an entry from the field kit")
    entered_at: datetime

    def apply(self, case: Case) -> None:
        case.took_part(self.actor, Part.RECORDED)


class ValuesContested(Case.Event):
    TOPIC = "case.values_contested"
    HEADLINE = message("Sent other values for {sheet}, which wait for a choice")
    LABEL = message("Conflicting values sent")
    sheet: str
    # In each, `old` is the value that stood and `new` the one that was sent.
    changes: list[Change]
    observation: Observation
    entered_at: datetime
    reason: str

    def apply(self, case: Case) -> None:
        case.took_part(self.actor, Part.RECORDED)
        case.people.testers[self.actor.id] = self.actor


class ContestSettled(Case.Event):
    TOPIC = "case.contest_settled"
    HEADLINE = message("Chose between two values on {sheet}")
    LABEL = message("Conflicting values settled")
    sheet: str
    # Counted from 1 within the case.
    contest: int
    # The places, from 1, of the contested values that were chosen.
    taken: list[int]
    reason: str

    def apply(self, case: Case) -> None:
        case.took_part(self.actor, Part.RECORDED)


@dataclass(frozen=True)
class Contest:
    number: int
    sent: ValuesContested
    settled: ContestSettled | None


def contests_of(case: Case) -> list[Contest]:
    settled = {each.contest: each for each in case.history if isinstance(each, ContestSettled)}
    sent = [each for each in case.history if isinstance(each, ValuesContested)]
    moved_at = case.version - len(case.history_under_standard)
    return [
        Contest(number, each, settled.get(number))
        for number, each in enumerate(sent, 1)
        if each.originator_version > moved_at
    ]


def open_contests(case: Case) -> list[Contest]:
    return [each for each in contests_of(case) if not each.settled]


def require_settled(case: Case) -> None:
    if open_contests(case):
        explanation = message("Two values were sent for one cell. Choose between them first.")
        raise Refusal(Reason.TESTING_INCOMPLETE, explanation)


def standing_value(case: Case, sheet: str, change: Change) -> Cell | None:
    return case.record_of(sheet).rows.get(tuple(change.key), {}).get(change.column)


def laid_over(sheet: Sheet, rows: Sequence[Cells], changes: Sequence[Change]) -> list[Cells]:
    """Returns the rows with each change's new value in its cell. A row that is left blank goes."""
    laid = {sheet.key_of(row): dict(row) for row in rows}
    for change in changes:
        row = laid.setdefault(tuple(change.key), dict(zip(sheet.key_ids, change.key, strict=True)))
        if change.new is None:
            row.pop(change.column, None)
        else:
            row[change.column] = change.new
    touched = {tuple(change.key) for change in changes}
    return [row for key, row in laid.items() if key not in touched or row.keys() - set(sheet.key_ids)]


def merge(
    case: Case,
    act: Act,
    standard: Standard,
    sheet: Sheet,
    typed: Sequence[Change],
    seen_version: int,
    observation: Observation,
    entered_at: datetime,
    reason: str,
) -> None:
    """Records each value whose cell still holds what the tester saw (`old`), and contests the others."""
    step = recording.step_for(sheet)
    if not case.sampling.draw:
        case.require(step)
    recording.check_observation(act, observation, dated=sheet.is_measured)
    # A reading that arrives after testing has ended, or after a retest opened, is contested, not lost.
    is_late = not case.allows(step) or any(
        isinstance(event, RetestOpened) and sheet.id in event.sheets for event in case.history[seen_version:]
    )
    fresh: list[Change] = []
    contested: list[Change] = []
    for change in typed:
        standing = standing_value(case, sheet.id, change)
        if not _same(sheet, change.column, standing, change.new):
            is_as_seen = _same(sheet, change.column, standing, change.old)
            (fresh if is_as_seen and not is_late else contested).append(replace(change, old=standing))
    try:
        rows = _rows_with(case, sheet, fresh)
    except InvalidInput:
        if not contested:
            raise
        # The new values are invalid beside the recorded ones, so all of them wait for the choice.
        fresh, contested, rows = [], [*contested, *fresh], []
    if fresh:
        recording.record_sheet(case, act, standard, sheet, rows, observation, (), reason, entered_at)
    if contested:
        case.happen(
            ValuesContested,
            act,
            sheet=sheet.id,
            changes=contested,
            observation=observation,
            entered_at=entered_at,
            reason=reason,
        )
    if not fresh and not contested:
        # The values were already there, but a note or an instrument that came with them is news.
        news = of_a_correction(case.record_of(sheet.id), typed, observation)
        if not is_late and (observation.note or (news and observation.instruments)):
            case.happen(sheet_events.SheetAnnotated, act, sheet=sheet.id, observation=observation, photos=[])
        case.happen(KitEntryReceived, act, entered_at=entered_at)


def settle(
    case: Case, act: Act, standard: Standard, contest: Contest, taken: Collection[int], reason: str
) -> None:
    """Records the contested values whose places are in `taken`. The other cells are unchanged."""
    sent, sheet = contest.sent, standard.sheets.get(contest.sent.sheet)
    case.require(recording.step_for(sheet) if sheet else Step.RECORD)
    if contest.settled:
        raise Refusal(Reason.OUT_OF_ORDER, message("This choice has already been made."))
    if strays := set(taken) - set(range(1, len(sent.changes) + 1)):
        explanation = message("There is no value {number} to choose.", number=min(strays))
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "taken")
    require_reason(reason)
    if sheet and taken:
        rows = _rows_with(case, sheet, [sent.changes[place - 1] for place in taken])
        if recording.proposed(case, act, standard, sheet, rows):
            recording.record_sheet(
                case, act, standard, sheet, rows, sent.observation, (), reason, sent.entered_at
            )
    case.happen(
        ContestSettled, act, sheet=sent.sheet, contest=contest.number, taken=sorted(set(taken)), reason=reason
    )


def _rows_with(case: Case, sheet: Sheet, changes: Sequence[Change]) -> list[Cells]:
    """Applies the changes and validates each changed row, since valid values may clash within a row."""
    rows = laid_over(sheet, case.entered().get(sheet.id, ()), changes)
    touched = {tuple(change.key) for change in changes}
    read_rows(sheet, [row for row in rows if sheet.key_of(row) in touched])
    return rows


def _same(sheet: Sheet, name: str, one: Cell | None, other: Cell | None) -> bool:
    if one is None or other is None:
        return one is other
    return bool(exact_value(sheet.columns[name], one) == exact_value(sheet.columns[name], other))
