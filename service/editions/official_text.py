"""An edition's official text, which reports print in place of our summary of it."""

from domain.case.aggregate import nothing_changed
from domain.office_events import OfficialTextGiven
from service.accounts import permissions
from service.accounts.people import Person
from service.inputs.fields import Blank, Essay, Input, about
from service.laboratory import Laboratory
from service.store.office_settings import official_text
from service.wording.language import N_


class _LongText(Essay[Blank]):
    longest = 50_000


class OfficialTextInput(Input):
    official_text = _LongText(
        **about(
            N_("Official text"),
            N_("One numbered clause on each line. A line that starts with # is a further chapter's title."),
            optional="",
        )
    )


def read_official_text(lab: Laboratory, code: str, edition: str) -> str:
    with lab.store.reading() as work:
        return official_text(work, work.standard(code, edition).code, edition)


def give_official_text(lab: Laboratory, person: Person, code: str, edition: str, payload: object) -> str:
    """Reports that are stamped from now on print it in place of our summary. Blank text takes it away."""
    person.require(permissions.PUBLISH_EDITIONS)
    text = OfficialTextInput.read(payload).official_text
    with lab.store.writing() as work:
        if text == official_text(work, work.standard(code, edition).code, edition):
            raise nothing_changed()
        work.record(
            OfficialTextGiven, lab.act(person.actor), standard=code, edition=edition, official_text=text
        )
    return text
