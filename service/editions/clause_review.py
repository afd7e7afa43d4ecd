"""Where the clauses of a draft from an official text stand, and what must still be checked."""

from domain.official_text.drafting.definition import NO_NUMBER
from domain.official_text.review import ReviewedClause, clauses_of
from domain.refusals import Reason, Refusal
from domain.rules.standard import Standard
from domain.text import Message, message
from service.editions.draft_files import standard_in
from service.editions.storage import Draft


def standard_of(draft: Draft) -> Standard | None:
    return standard_in(draft.files)


def sound_definition(draft: Draft) -> Standard:
    if not (standard := standard_of(draft)):
        raise Refusal(Reason.OUT_OF_ORDER, message("Mend the faults in the definition first."))
    return standard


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
