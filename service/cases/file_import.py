"""Imports a file or a pasted block into a case, and shows beforehand what that would do."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TypedDict, Unpack
from uuid import UUID

from marshmallow import fields

from domain.case import Step, file_import
from domain.case.file_import import Incoming
from domain.case.observations import recorded_day
from domain.case.sheet_record import Difference, LeftOut, Observation, difference
from domain.disclosures import review
from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers.headings import sheet_named
from domain.rules.results import Evaluation
from domain.rules.sheets import Sheet
from domain.text import message
from projections.heading_mappings import remembered
from service.accounts import Person, permissions
from service.cases.sheets import CORRECTION_REASON
from service.commands.dispatch import Action, CaseInput, Job
from service.files.dossiers import only, read_contents
from service.files.sheet_tables.contents import Contents, Hints
from service.inputs.fields import (
    Blank,
    Day,
    FieldOptions,
    Holds,
    Line,
    Paragraph,
    Several,
    about,
    load,
    reading,
    refused,
)
from service.inputs.uploads import Upload
from service.instruments.commands import used_on
from service.laboratory import Laboratory
from service.store.files import File, keep
from service.store.review_context import review_context
from service.wording.language import N_

PASTED = "pasted.txt"
_MOST_MAPPED = 500
_NO_READINGS = message("its date and place are passed over, since it has no readings")


class Block(Paragraph[Blank]):
    """Text pasted from a spreadsheet. It is not cleaned, since its tabs separate its columns."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            return text.encode(errors="replace").decode()


class _HeadingMapping(Holds[dict[str, str]], fields.Dict):
    """Maps a file's own headings and values to columns and choices. Unmapped ones are dropped."""

    def __init__(self, **options: Unpack[FieldOptions[object]]) -> None:
        fields.Dict.__init__(self, **options)  # type: ignore[arg-type]

    def _deserialize(self, value: object, *_: object, **__: object) -> dict[str, str]:
        if not isinstance(value, Mapping) or len(value) > _MOST_MAPPED:
            raise refused(message("must hold named values"))
        pairs = ((Line().deserialize(word), Line().deserialize(target)) for word, target in value.items())
        return {word: target for word, target in pairs if word and target}


class ImportInput(CaseInput):
    file = Upload(
        **about(
            N_("File"),
            N_("A workbook (.xlsx, .ods or .xls), one sheet as CSV or TSV, or a JSON or YAML dossier."),
            optional=None,
        )
    )
    text = Block(**about(N_("Or paste from Excel"), N_("One sheet, with its row of headings."), optional=""))
    sheet = Line(**about(N_("Sheet"), N_("Needed only when the headings do not tell."), optional=""))
    mapping = _HeadingMapping(
        **about(
            N_("Your own headings"),
            N_("Each word with `sheet.column`, `sheet.column.choice`, or `-` if it is not a reading."),
            optional=dict,
        )
    )
    observed_on = Day(
        **about(N_("Date of the test"), N_("For sheets on which the file gives none."), optional=None)
    )
    place = Line(**about(N_("Place of the test"), optional=""))
    conditions = Line(**about(N_("Ground and weather"), optional=""))
    instruments = Several(Line(), **about(N_("Instruments"), optional=list))
    reason = Paragraph(**CORRECTION_REASON)


@dataclass(frozen=True)
class Preview:
    version: int
    taken: dict[str, Difference]
    observations: dict[str, Observation]
    # How the case would stand afterwards.
    evaluation: Evaluation
    # What was passed over, left out or converted.
    notes: Sequence[Problem] = ()
    # By sheet, each entry's date and place as they stand, and as the file corrects them.
    restated: Mapping[str, list[tuple[Observation, Observation]]] = field(default_factory=dict)

    @property
    def needs_reason(self) -> bool:
        return any(found.changes for found in self.taken.values()) or any(self.restated.values())

    @property
    def needs_observation(self) -> bool:
        sheets, seen = self.evaluation.standard.sheets, self.observations
        return any(
            found.additions and sheets[name].is_measured and not (seen[name].observed_on and seen[name].place)
            for name, found in self.taken.items()
        )


class _Read(TypedDict):
    source: File
    incoming: dict[str, Incoming]
    notes: list[Problem]
    left_out: list[LeftOut]


def read_incoming(job: Job[ImportInput]) -> _Read:
    data = job.input
    if bool(data.file) == bool(data.text):
        raise InvalidInput([Problem(message("give either a file or a pasted block"), column="file")])
    sheet = sheet_named(data.sheet, job.standard.entered_sheets)
    if data.sheet and not sheet:
        cause = message("is not a sheet of {standard}", standard=job.standard.code)
        raise InvalidInput([Problem(cause, column="sheet")])
    file, earlier = source_of(data.file, data.text), remembered(job.work.db, job.standard.code)
    hints = Hints(data.mapping, earlier, data.observed_on)
    contents = read_contents(file.name, file.content, only(job.standard, job.case.number), sheet, hints)
    names = contents.rows.keys() | {name for name, seen in contents.observations.items() if seen.note}
    found = {}
    for each in (job.standard.sheets[name] for name in names):
        rows = file_import.laid_on_the_record(job.case, each, contents.rows.get(each.id, []))
        found[each] = difference(each, job.case.record_of(each.id), rows)
    adds_readings = any(each.is_measured and found[each].additions for each in found)
    incoming = {each.id: _incoming(job, contents, each, found[each], adds_readings) for each in found}
    notes = contents.notes + [
        Problem(_NO_READINGS, name, sheet_label=job.standard.sheets[name].label)
        for name, seen in contents.observations.items()
        if not (contents.rows.get(name) or seen.note)
    ]
    return {"source": file, "incoming": incoming, "notes": notes, "left_out": contents.left_out}


def _incoming(
    job: Job[ImportInput], contents: Contents, sheet: Sheet, found: Difference, adds_readings: bool
) -> Incoming:
    rows, seen = contents.rows.get(sheet.id, []), contents.observations.get(sheet.id, Observation())
    if not sheet.is_measured:
        return Incoming(rows, seen)
    data, record = job.input, job.case.record_of(sheet.id)
    # What is typed beside a file describes its new readings. If it has none, it describes the corrected ones.
    is_typed_for = bool(found.additions) or not adds_readings
    codes, restated = data.instruments if is_typed_for else [], {}
    for number, new in file_import.restated_entries(job.case, sheet, rows, seen, found).items():
        # Calibrations are looked up again, since the day may be another.
        own = [each.code for each in new.instruments] + ([] if found.changes else codes)
        restated[number] = replace(new, instruments=used_on(job.work, own, new.observed_on or job.act.today))
    if is_typed_for:
        seen = _filled_from(seen, data.observed_on, data.place, data.conditions)
    day = seen.observed_on or recorded_day(record, found.changes) or job.act.today
    return Incoming(rows, replace(seen, instruments=used_on(job.work, codes, day)), restated)


def source_of(file: File | None, text: str) -> File:
    return file or File(PASTED, "text/plain", text.encode())


def _filled_from(seen: Observation, day: date | None, place: str, conditions: str = "") -> Observation:
    return replace(
        seen,
        observed_on=seen.observed_on or day,
        place=seen.place or place,
        conditions=seen.conditions or conditions,
    )


def import_file(job: Job[ImportInput, _Read]) -> None:
    read, source = job.prepared, keep(job.work.db, job.prepared["source"])
    left_out, mapping = read.get("left_out", ()), job.input.mapping
    file_import.import_sheets(
        job.case, job.act, job.standard, read["incoming"], source, job.input.reason, left_out, mapping
    )


def preview_import(lab: Laboratory, person: Person, case_id: UUID, payload: object) -> Preview:
    """Runs the import on a copy that is never saved. A missing date, place or reason gets a stand-in."""
    person.require(permissions.RUN_TESTS)
    data = load(ImportInput(partial=["version"]), payload)
    with lab.store.reading() as work:
        job = Job[ImportInput](lab, work, work.case(case_id), lab.act(person.actor), data)
        standard, version = job.standard, job.case.version
        read, around = read_incoming(job), review_context(work, job.case)
    incoming = read["incoming"]
    tried = {
        name: replace(each, observation=_filled_from(each.observation, job.act.today, "?"))
        for name, each in incoming.items()
    }
    restated = {
        name: [(job.case.sheets[name].entries[at - 1].observation, new) for at, new in each.restated.items()]
        for name, each in incoming.items()
    }
    taken = file_import.import_sheets(
        job.case, job.act, standard, tried, read["source"].attachment, "?", read["left_out"]
    )
    seen = {name: incoming[name].observation for name in taken}
    evaluation = review(job.case, standard, around).evaluation
    return Preview(version, taken, seen, evaluation, read["notes"], restated)


IMPORT = Action(
    "import",
    N_("Import a file"),
    Step.STATE_PARTICULARS,
    ImportInput,
    import_file,
    permissions.RUN_TESTS,
    help=N_(
        "All of it is recorded or none, and the file is kept. A blank in it never clears a recorded value."
    ),
    prepare=read_incoming,
)
ACTIONS = [IMPORT]
