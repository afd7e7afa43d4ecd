"""The page on which each clause of an official text stands beside what was made of it."""

from uuid import UUID

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.builder.sentences import applies_to, sentence
from service.editions import drafts, storage
from service.editions.clause_confirmation import confirm_clauses
from service.editions.clause_examples import examples_by_clause
from service.editions.clause_review import reviewed_clauses, standard_of, what_is_unchecked
from service.editions.draft_files import title_of
from service.http import laboratory, person
from service.http.failures import EXPECTED, failure_for_the_form
from service.wording.language import _

blueprint = Blueprint("clause_pages", __name__, url_prefix="/standards/drafts")


@blueprint.app_template_global()
def is_from_text(draft_id: UUID) -> bool:
    with laboratory().store.reading() as work:
        return storage.is_from_text(work.db, draft_id)


@blueprint.route("/<uuid:draft_id>/clauses", methods=["GET", "POST"])
def review(draft_id: UUID) -> ResponseReturnValue:
    failure = None
    if request.method == "POST":
        try:
            return _confirm(draft_id)
        except EXPECTED as error:
            failure = failure_for_the_form(error)
    draft = drafts.draft_to_read(laboratory(), person(), draft_id)
    standard = standard_of(draft)
    page = render_template(
        "standards/clauses.html",
        draft=draft,
        title=title_of(draft.files),
        standard=standard,
        clauses=reviewed_clauses(draft, standard),
        examples_of=examples_by_clause(draft.files, standard) if standard and draft.review else {},
        unchecked=what_is_unchecked(draft, standard),
        failure=failure,
        ticked=request.form.getlist("clauses"),
        sentence=sentence,
        applies_to=applies_to,
    )
    return page, failure.status if failure else 200


def _confirm(draft_id: UUID) -> ResponseReturnValue:
    """Every button saves the ticks first, so that going to change one clause loses none."""
    if ticked := request.form.getlist("clauses"):
        payload = {"version": request.form.get("version", ""), "clauses": ticked}
        confirm_clauses(laboratory(), person(), draft_id, payload)
        flash(_("Clauses confirmed: {count}.", count=len(ticked)))
    if name := request.form.get("change"):
        return redirect(url_for("builder_pages.criterion", draft_id=draft_id, name=name, back="clauses"), 303)
    return redirect(url_for(".review", draft_id=draft_id), 303)
