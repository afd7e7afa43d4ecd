"""Confirming the clauses of a draft that was made from an official text."""

from dataclasses import replace
from uuid import UUID

from domain.installation_events import ClausesConfirmed
from domain.official_text.drafting.definition import NO_NUMBER
from domain.official_text.review import ClauseState, ReviewedClause, clauses_of, with_confirmed
from domain.refusals import Reason, Refusal, saved_meanwhile
from domain.rules.standard import Standard
from domain.text import Message, message
from service.accounts import Person, permissions
from service.editions import storage
from service.editions.draft_files import ITS_EXAMPLES, check_texts, title_of
from service.editions.storage import Draft
from service.inputs.fields import Input, Line, Several, Whole, about
from service.laboratory import Laboratory
from service.wording.language import N_


class ConfirmationInput(Input):
    version = Whole(**about(N_("Version"), N_("The version of the draft that you last saw.")))
    clauses = Several(Line(), **about(N_("Clauses"), N_("The names of their criteria.")))


def standard_of(draft: Draft) -> Standard | None:
    """The draft's edition, unless its definition has faults. Its examples are not run."""
    return check_texts({**draft.files, ITS_EXAMPLES: ""}).standard


def reviewed_clauses(draft: Draft, standard: Standard | None) -> list[ReviewedClause]:
    return clauses_of(draft.review, standard) if draft.review and standard else []


def what_is_unchecked(draft: Draft, standard: Standard | None) -> Message | None:
    """Says what a person must still do before a draft from a text can be proposed or published."""
    if waiting := [each.number for each in reviewed_clauses(draft, standard) if each.is_open]:
        return message("Confirm or change these clauses first: {numbers}", numbers=waiting)
    if draft.review and standard and standard.code == NO_NUMBER:
        return message("The text gives the standard no number. Give it one first.")
    return None


def require_checked(draft: Draft) -> None:
    if draft.review and (unchecked := what_is_unchecked(draft, standard_of(draft))):
        raise Refusal(Reason.OUT_OF_ORDER, unchecked)


def confirm_clauses(lab: Laboratory, person: Person, draft_id: UUID, payload: object) -> Draft:
    person.require(permissions.DRAFT_EDITIONS)
    given = ConfirmationInput.read(payload)
    with lab.store.writing() as work:
        draft, act = storage.find(work.db, draft_id), lab.act(person.actor)
        if given.version != draft.version:
            raise saved_meanwhile(draft.saved_by, draft.saved_at)
        if not (standard := standard_of(draft)):
            raise Refusal(Reason.OUT_OF_ORDER, message("Mend the faults in the definition first."))
        known = {each.name: each for each in reviewed_clauses(draft, standard)}
        if unknown := [name for name in given.clauses if name not in known]:
            cause = message("The draft's text has no such clause: {names}", names=unknown)
            raise Refusal(Reason.UNKNOWN_ENTRY, cause, "clauses")
        new = [
            each
            for name, each in known.items()
            if name in given.clauses and each.state != ClauseState.CONFIRMED
        ]
        if not (new and draft.review):
            return draft
        draft = replace(
            draft, review=with_confirmed(draft.review, standard, [each.name for each in new], act)
        )
        storage.put(work.db, draft)
        numbers = [each.number for each in new]
        work.record(ClausesConfirmed, act, draft_id=draft_id, title=title_of(draft.files), clauses=numbers)
    return draft
