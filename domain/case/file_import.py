"""A file's sheets are recorded all together or not at all, and the file is kept as evidence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from domain.case import recording
from domain.case.aggregate import Case, ImportedFile, nothing_changed
from domain.case.observations import entries_behind
from domain.case.sheet_record import Difference, LeftOut, Observation
from domain.case.stages import Step
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput
from domain.rules.readers.rows import read_rows
from domain.rules.sheets import Cells, Section, Sheet
from domain.rules.standard import Standard
from domain.text import message


@dataclass(frozen=True)
class Incoming:
    rows: list[Cells]
    observation: Observation
    # The entries whose date, place or conditions the file corrects, by their numbers.
    restated: Mapping[int, Observation] = field(default_factory=dict)


class FileImported(Case.Event):
    TOPIC = "case.file_imported"
    HEADLINE = message("Imported {sheets} from {file}")
    LABEL = message("File imported")
    file: Attachment
    sheets: list[str]
    left_out: list[LeftOut] | None = None
    # The file's own words, each with the column or choice that it was read as.
    mapping: list[list[str]] | None = None

    def apply(self, case: Case) -> None:
        case.imports.append(ImportedFile(self.act, self.file, self.sheets))


def import_sheets(
    case: Case,
    act: Act,
    standard: Standard,
    incoming: Mapping[str, Incoming],
    file: Attachment,
    reason: str,
    left_out: Sequence[LeftOut] = (),
    mapping: Mapping[str, str] | None = None,
) -> dict[str, Difference]:
    """Records a file's sheets. A blank clears nothing, since the file may hold only one day's rows."""
    case.require(Step.STATE_PARTICULARS)
    sheets = sorted(
        (standard.sheets[name] for name in standard.sheets if name in incoming), key=_machine_first
    )
    if not case.sampling.draw and any(sheet.is_measured for sheet in sheets):
        raise Refusal(Reason.OUT_OF_ORDER, message("Readings can be entered once the unit has been drawn."))
    merged = _merged(case, sheets, incoming)
    taken = {}
    for sheet in sheets:
        observation = incoming[sheet.id].observation
        notes = [entry.observation.note for entry in case.record_of(sheet.id).entries]
        if observation.note in notes:
            observation = replace(observation, note="")
        found = recording.proposed(case, act, standard, sheet, merged[sheet.id])
        for number, seen in incoming[sheet.id].restated.items():
            recording.correct_observation(case, act, sheet, number, seen, reason)
            taken[sheet.id] = found
        if found or observation.note:
            recording.record_sheet(case, act, standard, sheet, merged[sheet.id], observation, reason=reason)
            taken[sheet.id] = found
    # A file that adds no reading is still recorded if it has a new struck-out or hidden value.
    known = [
        each.row for event in case.history if isinstance(event, FileImported) for each in event.left_out or ()
    ]
    if not taken and all(each.row in known for each in left_out):
        raise nothing_changed()
    # As pairs, since a stored dict must not have keys that a user chose.
    case.happen(
        FileImported,
        act,
        file=file,
        sheets=list(taken),
        left_out=list(left_out),
        mapping=[list(pair) for pair in (mapping or {}).items()],
    )
    return taken


def restated_entries(
    case: Case, sheet: Sheet, rows: Sequence[Cells], stated: Observation, found: Difference
) -> dict[int, Observation]:
    """Returns the entries to which a file gives another date, place or conditions, as it would have them.

    A table's date belongs to the values that it adds, or to those that it changes in a typed entry.
    Otherwise it speaks for all the table's values.
    """
    said = {name: value for name in ("observed_on", "place", "conditions") if (value := vars(stated)[name])}
    record = case.record_of(sheet.id)
    cells = [(sheet.key_of(row), name) for row in rows for name in row if name not in sheet.key_ids]
    behind = entries_behind(record, cells)
    if found.additions or any(said.items() <= vars(seen).items() for seen in behind.values()):
        return {}
    behind = {at: seen for at, seen in behind.items() if seen.observed_on == stated.observed_on} or behind
    has_many_days = stated.observed_on and len({seen.observed_on for seen in behind.values()}) > 1
    imports = [each.imported for each in case.imports if sheet.id in each.sheets]
    is_imported = all(record.entries[number - 1].recorded in imports for number in behind)
    if found.changes and (has_many_days or not is_imported):
        return {}
    if has_many_days:
        explanation = message(
            "{sheet} was recorded on several days, and the file gives yet another. "
            "Correct the date on the sheet's page.",
            sheet=sheet.label,
        )
        raise Refusal(Reason.OBSERVATION_REQUIRED, explanation)
    return {number: replace(seen, **said) for number, seen in behind.items()}


def laid_on_the_record(case: Case, sheet: Sheet, rows: Sequence[Cells]) -> list[Cells]:
    laid = dict(case.record_of(sheet.id).rows)
    for row in rows:
        laid[sheet.key_of(row)] = {**laid.get(sheet.key_of(row), {}), **row}
    return list(laid.values())


def _machine_first(sheet: Sheet) -> bool:
    """Sorts the machine sheet first, since it decides which other sheets apply."""
    return sheet.id != Section.MACHINE


def _merged(case: Case, sheets: list[Sheet], incoming: Mapping[str, Incoming]) -> dict[str, list[Cells]]:
    """Lays the new values over the recorded ones, and validates each sheet again as a whole."""
    merged, problems = {}, []
    for sheet in sheets:
        try:
            merged[sheet.id] = read_rows(sheet, laid_on_the_record(case, sheet, incoming[sheet.id].rows))
        except InvalidInput as error:
            problems += [replace(problem, row=None) for problem in error.problems]
    if problems:
        raise InvalidInput(problems)
    return merged
