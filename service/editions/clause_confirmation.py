"""Confirming that a draft's criteria, and their proposed examples, say what the official text says."""

from dataclasses import replace
from uuid import UUID

from domain.edition_events import ClausesConfirmed
from domain.official_text.review import ClauseState, with_confirmed
from domain.refusals import Reason, Refusal
from domain.text import message
from service.accounts import Person
from service.editions import drafts, storage
from service.editions.clause_examples import with_confirmed_examples
from service.editions.clause_review import reviewed_clauses, sound_definition
from service.editions.draft_files import title_of
from service.editions.storage import Draft
from service.inputs.fields import Line, Several, about
from service.laboratory import Laboratory
from service.wording.language import N_


class ConfirmationInput(drafts.SeenInput):
    clauses = Several(Line(), **about(N_("Clauses"), N_("The names of their criteria.")))


def confirm_clauses(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Draft:
    seen, given = drafts.one_draft(lab, person, draft_id), ConfirmationInput.read(payload)
    drafts.require_version(seen, given.version)
    standard = sound_definition(seen)
    known = {each.name: each for each in reviewed_clauses(seen, standard)}
    if unknown := [name for name in given.clauses if name not in known]:
        cause = message("The draft's text has no such clause: {names}", names=unknown)
        raise Refusal(Reason.UNKNOWN_ENTRY, cause, "clauses")
    new = [
        name for name, each in known.items() if name in given.clauses and each.state != ClauseState.CONFIRMED
    ]
    if not new:
        return seen
    files = with_confirmed_examples(seen.files, standard, new)
    with lab.store.writing() as work:
        draft, act = storage.find(work.db, draft_id), lab.act(person.actor)
        drafts.require_version(draft, given.version)
        assert draft.review
        draft = replace(draft, review=with_confirmed(draft.review, standard, new, act))
        if files != draft.files:
            draft = replace(
                draft, version=draft.version + 1, files=files, saved_by=act.actor.name, saved_at=act.at
            )
        storage.put(work.db, draft)
        numbers = [known[name].number for name in new]
        work.record(ClausesConfirmed, act, draft_id=draft_id, title=title_of(files), clauses=numbers)
    return draft
