"""Drafts that are made from a standard's official text."""

from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from uuid import uuid4

from domain.edition_events import DraftStarted
from domain.official_text.drafting.definition import definition_of
from domain.official_text.parts import OfficialText
from domain.official_text.reader import read_official_text
from domain.official_text.review import new_review
from domain.refusals import Reason, Refusal
from domain.rules.problems import InvalidInput, Problem
from domain.rules.standard import Standard
from domain.text import message
from service.accounts import Person, permissions
from service.editions import storage
from service.editions.draft_files import DEFINITION, as_yaml, check_texts, tidied, title_of
from service.editions.storage import FROM_TEXT, Draft
from service.files.official_texts import text_of
from service.inputs.fields import Blank, Essay, Input, about, reading
from service.inputs.uploads import Upload
from service.laboratory import Laboratory
from service.wording.language import N_


class _PastedText(Essay[Blank]):
    """Left as it is: a text that was copied from a PDF holds page breaks, which its reader removes."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            return text


class TextInput(Input):
    text = _PastedText(
        **about(N_("Official text"), N_("Paste the whole standard, from its title on."), optional="")
    )
    file = Upload(**about(N_("File"), N_("PDF, DOCX, ODT or TXT."), optional=None))


@dataclass(frozen=True)
class DraftedText:
    text: OfficialText
    # The definition as YAML, and what it loads as.
    definition: str
    standard: Standard


def drafted(words: str, today: date) -> DraftedText:
    text = read_official_text(words)
    definition = as_yaml(definition_of(text, today))
    checked = check_texts(tidied({DEFINITION: definition}))
    if not checked.standard:
        raise InvalidInput([Problem(each.cause, column=each.path) for each in checked.findings])
    return DraftedText(text, definition, checked.standard)


def draft_from_text(lab: Laboratory, person: Person, payload: object) -> tuple[Draft, bool]:
    """Returns the draft, and whether it is new. The same text again gives the draft that it already has."""
    person.require(permissions.DRAFT_EDITIONS)
    given = TextInput.read(payload)
    if bool(given.text) == bool(given.file):
        raise Refusal(Reason.UNKNOWN_ENTRY, message("Give either a text or a file."), "text")
    words = text_of(given.file.name, given.file.content) if given.file else given.text
    made = drafted(words, lab.today)
    origin = FROM_TEXT + sha256("\n".join(made.text.lines).encode()).hexdigest()[:16]
    review = new_review(given.file.name if given.file else "", made.text, made.standard)
    with lab.store.writing() as work:
        if earlier := storage.with_origin(work.db, origin):
            return earlier, False
        act, files = lab.act(person.actor), tidied({DEFINITION: made.definition})
        draft = Draft(uuid4(), 1, origin, files, act.actor.name, act.at, review)
        storage.put(work.db, draft)
        source = review["file"] or made.standard.title.zh
        work.record(DraftStarted, act, draft_id=draft.id, title=title_of(files), origin=source)
    return draft, True
