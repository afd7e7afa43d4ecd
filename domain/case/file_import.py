"""A file's sheets are recorded all together or not at all, and the file is kept as evidence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from domain.case import recording
from domain.case.aggregate import Case, ImportedFile, nothing_changed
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


def _machine_first(sheet: Sheet) -> bool:
    """Sorts the machine sheet first, since it decides which other sheets apply."""
    return sheet.id != Section.MACHINE


def _merged(case: Case, sheets: list[Sheet], incoming: Mapping[str, Incoming]) -> dict[str, list[Cells]]:
    """Lays the new values over the recorded ones, and validates each sheet again as a whole."""
    merged, problems = {}, []
    for sheet in sheets:
        rows = dict(case.record_of(sheet.id).rows)
        for row in incoming[sheet.id].rows:
            rows[sheet.key_of(row)] = {**rows.get(sheet.key_of(row), {}), **row}
        try:
            merged[sheet.id] = read_rows(sheet, list(rows.values()))
        except InvalidInput as error:
            problems += [replace(problem, row=None) for problem in error.problems]
    if problems:
        raise InvalidInput(problems)
    return merged
