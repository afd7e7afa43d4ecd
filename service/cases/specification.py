"""Fills the survey and the declared values from the maker's specification table."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypedDict

from domain.case import Case, Step
from domain.case.application import DocumentKind
from domain.case.attachments import standing_documents
from domain.case.file_import import Incoming, import_sheets
from domain.case.sheet_record import Change, Observation, difference
from domain.events import Attachment
from domain.refusals import Reason, Refusal
from domain.rules.sheets import Cells
from domain.text import message
from service.accounts import permissions
from service.commands.dispatch import Action, CaseInput, Job
from service.files.documents import suffix_of
from service.files.sheet_tables.contents import Contents
from service.files.specification_tables import READABLE, read_specification
from service.inputs.fields import Paragraph, about
from service.store.files import fetch
from service.wording.language import N_


@dataclass(frozen=True)
class Comparison:
    """What a table would add to the case, and where it differs from what is recorded, by sheet."""

    additions: Mapping[str, list[Cells]]
    changes: Mapping[str, list[Change]]


def compared(case: Case, contents: Contents) -> Comparison:
    found = {
        name: difference(contents.standard.sheets[name], case.record_of(name), rows)
        for name, rows in contents.rows.items()
    }
    # What the table leaves blank is no difference.
    changes = {name: [one for one in each.changes if one.new is not None] for name, each in found.items()}
    return Comparison(
        {name: each.additions for name, each in found.items() if each.additions},
        {name: each for name, each in changes.items() if each},
    )


def readable_table(case: Case) -> Attachment | None:
    """The newest that is a document or a workbook. A sealed scan is often attached beside it."""
    tables = (
        each.file
        for each in standing_documents(case).values()
        if each.kind is DocumentKind.SPECIFICATION_TABLE
    )
    return next((file for file in reversed(list(tables)) if suffix_of(file.name) in READABLE), None)


class _ReadingInput(CaseInput):
    reason = Paragraph(
        **about(
            N_("Reason for the correction"),
            N_("Give one to replace the recorded values that differ. Without it only blanks are filled."),
            optional="",
        )
    )


class _Read(TypedDict):
    table: Attachment
    contents: Contents


def _read(job: Job[_ReadingInput]) -> _Read:
    job.case.require(Step.STATE_PARTICULARS)
    if (table := readable_table(job.case)) is None:
        explanation = message("Attach the specification table as an ODT or Word document, or a workbook.")
        raise Refusal(Reason.APPLICATION_INCOMPLETE, explanation)
    content = fetch(job.work.db, table).content
    return {
        "table": table,
        "contents": read_specification(table.name, content, job.standard, job.case.number),
    }


def _fill(job: Job[_ReadingInput, _Read]) -> None:
    contents, reason = job.prepared["contents"], job.input.reason
    rows = contents.rows if reason else compared(job.case, contents).additions
    incoming = {name: Incoming(each, Observation()) for name, each in rows.items()}
    import_sheets(job.case, job.act, job.standard, incoming, job.prepared["table"], reason)


READ_SPECIFICATION = Action(
    "read-specification",
    N_("Fill in from the specification table"),
    Step.STATE_PARTICULARS,
    _ReadingInput,
    _fill,
    permissions.RUN_TESTS,
    help=N_("This takes the survey and the declared values from the maker's table, and never a reading."),
    prepare=_read,
)
ACTIONS = [READ_SPECIFICATION]
