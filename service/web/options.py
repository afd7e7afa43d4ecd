"""The choices that a form offers, where they depend on the laboratory or the case."""

from collections.abc import Callable, Collection, Mapping

from domain.case import retesting
from service.commands import Action
from service.http import person, queries
from service.queries import CaseView
from service.web.forms import Options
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


CHOICES: dict[str, Callable[[CaseView], Mapping[str, str]]] = {
    "lead": lambda view: {officer.username: officer.name for officer in queries().officers()},
    "sheets": lambda view: {sheet.id: say(sheet.label) for sheet in retesting.retestable(view.evaluation)},
    "instruments": _instruments,
    "answers": lambda view: {
        each.key: _("{advisory} (An answer is required.)", advisory=each.message)
        if each.needs_answer
        else say(each.message)
        for each in view.evaluation.advisories
    },
}
