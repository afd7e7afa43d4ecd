"""Numbers and sends a step's letter from the step's own form."""

from dataclasses import replace
from uuid import UUID

from flask import flash, request

from domain.case import Case
from domain.letters import LetterKind
from service.accounts import permissions
from service.http import correspondence, laboratory, person
from service.http.failures import EXPECTED, failure_of
from service.letters.commands import LetterInput, edit_letter, send_letter
from service.letters.queries import REMINDED_FOR
from service.letters.storage import Letter
from service.web.form.fields import Form, FormField
from service.wording.cases import letter_name
from service.wording.language import _

_LETTER_OF = {
    "return": LetterKind.AMENDMENT,
    "accept": LetterKind.ACCEPTANCE,
    "revise-fee": LetterKind.FEE_REVISION,
    "register": LetterKind.REGISTRATION,
    "reject": LetterKind.REJECTION,
}
# The director takes these steps, so their letters wait on the case's page for an officer.
_AFTER_THE_DIRECTOR = (LetterKind.REPORT, LetterKind.REVOCATION)


def reference_field(action: str) -> FormField | None:
    if action not in _LETTER_OF or not person().has_any(permissions.SEND_LETTERS):
        return None
    hint = _(
        "Give it to send “{letter}” now, in the usual wording. Leave it blank to read and send it later.",
        letter=letter_name(_LETTER_OF[action]),
    )
    return replace(Form(LetterInput).fields["reference"], hint=hint)


def send_with_the_step(case_id: UUID, action: str, reference: str) -> None:
    """The step is already saved, so a letter that cannot be sent only gives a warning."""
    opened_on = request.form.get("version", 0, type=int)
    for letter in correspondence().letters(case_id):
        is_of_this_step = isinstance(letter.step, Case.Event) and letter.step.originator_version > opened_on
        if is_of_this_step and letter.kind is _LETTER_OF[action] and not letter.is_sent:
            try:
                saved = edit_letter(laboratory(), person(), case_id, letter.id, {"reference": reference})
                send_letter(laboratory(), person(), case_id, letter.id, {"revision": saved.revision})
            except EXPECTED as error:
                cause = failure_of(error).detail
                flash(_("The step is saved, but its letter is not sent. {cause}", cause=cause), "warning")
            else:
                flash(_("Sent {letter_kind}", letter_kind=letter_name(letter.kind)))
            return


def letter_due(letters: list[Letter]) -> Letter | None:
    if not person().has_any(permissions.SEND_LETTERS):
        return None
    since = laboratory().clock() - REMINDED_FOR
    due = (
        each
        for each in letters
        if each.kind in _AFTER_THE_DIRECTOR
        and not (each.sendings or each.is_outdated)
        and each.step.act.at >= since
    )
    return next(due, None)
