"""The choices that a form offers, where they depend on the laboratory or the case."""

from collections.abc import Callable, Collection, Mapping

from domain.case import attachments, retests
from domain.rules.results import Outcome
from service.cases.copy_queries import CopyQueries
from service.cases.views import CaseView
from service.commands.dispatch import Action
from service.http import laboratory, person, queries
from service.web.form.fields import Options
from service.wording.cases import document_name, report_status_name
from service.wording.language import _, say


def instrument_options(also: Collection[str] = ()) -> Options:
    register = queries().instruments() if person().is_staff else ()
    return {
        "instruments": {
            row.code: f"{row.code} {row.name}" for row in register if not row.retired or row.code in also
        }
    }


def options_for(action: Action, view: CaseView) -> Options:
    return {name: CHOICES[name](view) for name in action.schema().fields if name in CHOICES}


def _instruments(view: CaseView) -> Mapping[str, str]:
    entries = (entry for record in view.case.sheets.values() for entry in record.entries)
    return instrument_options({used.code for entry in entries for used in entry.observation.instruments})[
        "instruments"
    ]


def _documents(view: CaseView) -> Mapping[str, str]:
    return {
        str(number): _(
            "{kind}: {file} ({time})",
            kind=document_name(each.kind),
            file=each.file.name,
            time=each.attached.at,
        )
        for number, each in queries().withdrawable_documents(view).items()
    }


def _photos(view: CaseView) -> Mapping[str, str]:
    return {
        each.key: _(
            "{sheet}, entry {entry}, photo {number}: {file}",
            sheet=view.standard.sheets[each.sheet].label,
            entry=each.entry,
            number=each.number,
            file=each.file.name,
        )
        for each in attachments.standing_photos(view.case)
    }


def _phrases(view: CaseView) -> Mapping[str, str]:
    return {each.key: each.chinese for each in CopyQueries(laboratory(), person()).phrases(view.case.id)}


CHOICES: dict[str, Callable[[CaseView], Mapping[str, str]]] = {
    "lead": lambda view: {officer.username: officer.name for officer in queries().officers()},
    "sheets": lambda view: {
        sheet.id: say(sheet.label) for sheet in retests.retestable(view.evaluation, view.case)
    },
    "instruments": _instruments,
    "document": _documents,
    "photo": _photos,
    "english": _phrases,
    "report": lambda view: {
        str(each.number): f"No.{each.number} · {report_status_name(each.status, each.verdict.outcome)}"
        for each in reversed(view.case.reports)
    },
    "captions": lambda view: {
        each.file.sha256: f"{say(view.standard.sheets[each.sheet].label)} · {each.file.name}"
        for each in attachments.standing_photos(view.case)
    },
    "row_remarks": lambda view: {
        name: say(each.criterion.label)
        for name, each in view.evaluation.criteria.items()
        if each.outcome is not Outcome.NOT_APPLICABLE
    },
    "answers": lambda view: {
        each.key: _("{advisory} (An answer is required.)", advisory=each.message)
        if each.needs_answer
        else say(each.message)
        for each in view.evaluation.advisories
    },
}
