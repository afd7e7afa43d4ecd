"""Imports a file or a pasted block into a case, and shows beforehand what that would do."""

from dataclasses import dataclass, replace
from datetime import date
from typing import TypedDict
from uuid import UUID

from domain.case import Step, importing
from domain.case.importing import Incoming
from domain.case.sheet_record import Difference, Observation
from domain.disclosures import review
from domain.rules.headings import sheet_named
from domain.rules.problems import InvalidInput, Problem
from domain.rules.results import Evaluation
from domain.text import message
from service.accounts import Person
from service.commands.dispatch import OFFICERS, Action, CaseInput, Job
from service.commands.instruments import used_on
from service.files.dossiers import only, read_contents
from service.inputs.fields import (
    Blank,
    Day,
    Line,
    Paragraph,
    Several,
    about,
    load,
    reading,
)
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.store.files import File, keep
from service.store.surroundings import surroundings
from service.wording.language import N_

PASTED = "pasted.txt"


class Block(Paragraph[Blank]):
    """Text pasted from a spreadsheet. It is not cleaned, since its tabs separate its columns."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            return text.encode(errors="replace").decode()


class ImportInput(CaseInput):
    file = Upload(
        **about(
            N_("File"), N_("A workbook, one sheet as CSV or TSV, or a JSON or YAML dossier."), optional=None
        )
    )
    text = Block(**about(N_("Or paste from Excel"), N_("One sheet, with its row of headings."), optional=""))
    sheet = Line(**about(N_("Sheet"), N_("Needed only when the headings do not tell."), optional=""))
    observed_on = Day(
        **about(N_("Date of the test"), N_("For sheets on which the file gives none."), optional=None)
    )
    place = Line(**about(N_("Place of the test"), optional=""))
    conditions = Line(**about(N_("Ground and weather"), optional=""))
    instruments = Several(Line(), **about(N_("Instruments"), optional=list))
    reason = Paragraph(
        **about(N_("Reason for the correction"), N_("Needed when a recorded value is changed."), optional="")
    )


@dataclass(frozen=True)
class Preview:
    version: int
    taken: dict[str, Difference]
    observations: dict[str, Observation]
    # How the case would stand afterwards.
    evaluation: Evaluation

    @property
    def needs_reason(self) -> bool:
        return any(found.changes for found in self.taken.values())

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


def read_incoming(job: Job[ImportInput]) -> _Read:
    data = job.input
    if bool(data.file) == bool(data.text):
        raise InvalidInput([Problem(message("give either a file or a pasted block"), column="file")])
    sheet = sheet_named(data.sheet, job.standard.entered_sheets)
    if data.sheet and not sheet:
        cause = message("is not a sheet of {standard}", standard=job.standard.code)
        raise InvalidInput([Problem(cause, column="sheet")])
    file: File = data.file or File(PASTED, "text/plain", data.text.encode())
    contents = read_contents(file.name, file.content, only(job.standard, job.case.number), sheet)
    incoming = {}
    for name in contents.rows.keys() | {name for name, seen in contents.observations.items() if seen.note}:
        seen = contents.observations.get(name, Observation())
        if job.standard.sheets[name].is_measured:
            seen = _filled_from(seen, data.observed_on, data.place, data.conditions)
            seen = replace(
                seen, instruments=used_on(job.work, data.instruments, seen.observed_on or job.act.today)
            )
        incoming[name] = Incoming(contents.rows.get(name, []), seen)
    return {"source": file, "incoming": incoming}


def _filled_from(seen: Observation, day: date | None, place: str, conditions: str = "") -> Observation:
    return replace(
        seen,
        observed_on=seen.observed_on or day,
        place=seen.place or place,
        conditions=seen.conditions or conditions,
    )


def import_file(job: Job[ImportInput, _Read]) -> None:
    source = keep(job.work.db, job.prepared["source"])
    importing.import_sheets(
        job.case, job.act, job.standard, job.prepared["incoming"], source, job.input.reason
    )


def preview_import(lab: Laboratory, person: Person, case_id: UUID, payload: object) -> Preview:
    """Runs the import on a copy that is never saved. A missing date, place or reason gets a stand-in."""
    person.require(OFFICERS)
    data = load(ImportInput(partial=["version"]), payload)
    with lab.store.reading() as work:
        job = Job[ImportInput](lab, work, work.case(case_id), lab.act(person.actor), data)
        standard, version = job.standard, job.case.version
        read, around = read_incoming(job), surroundings(work, job.case)
    incoming = read["incoming"]
    tried = {
        name: replace(each, observation=_filled_from(each.observation, job.act.today, "?"))
        for name, each in incoming.items()
    }
    taken = importing.import_sheets(job.case, job.act, standard, tried, read["source"].attachment, "?")
    seen = {name: incoming[name].observation for name in taken}
    return Preview(version, taken, seen, review(job.case, standard, around).evaluation)


IMPORT = Action(
    "import",
    N_("Import a file"),
    Step.STATE_PARTICULARS,
    ImportInput,
    import_file,
    help=N_(
        "All of it is recorded or none, and the file is kept. A blank in it never clears a recorded value."
    ),
    prepare=read_incoming,
)
ACTIONS = [IMPORT]
