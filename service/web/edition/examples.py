"""Each clause of a draft beside its examples, for the author to confirm, dispute or remove."""

from uuid import UUID

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.editions.clause_examples import (
    ClauseExamples,
    answer_examples,
    examples_by_clause,
)
from service.editions.clause_review import sound_definition
from service.editions.draft_files import title_of
from service.editions.drafts import draft_to_read
from service.http import laboratory, person
from service.http.failures import EXPECTED, failure_for_the_form, failure_of
from service.wording.language import _

blueprint = Blueprint("example_pages", __name__)


@blueprint.route("/standards/drafts/<uuid:draft_id>/examples", methods=["GET", "POST"])
def answer(draft_id: UUID) -> ResponseReturnValue:
    failure = None
    if request.method == "POST":
        try:
            answer_examples(laboratory(), person(), draft_id, _answers())
        except EXPECTED as error:
            failure = failure_for_the_form(error)
        else:
            flash(_("The examples are saved."))
            clause = request.form.get("clause")
            return redirect(url_for(".answer", draft_id=draft_id, _anchor=clause and f"clause-{clause}"), 303)
    draft, standard, fault = draft_to_read(laboratory(), person(), draft_id), None, None
    clauses: dict[str, ClauseExamples] = {}
    try:
        clauses = examples_by_clause(draft.files, standard := sound_definition(draft))
    except EXPECTED as error:
        fault = failure_of(error)
    page = render_template(
        "standards/examples.html",
        draft=draft,
        title=title_of(draft.files),
        standard=standard,
        clauses=clauses,
        fault=fault,
        failure=failure,
    )
    return page, failure.status if failure else 200


def _answers() -> dict[str, object]:
    """Ticks count whichever button was pressed. A button confirms its own clause's examples, or all."""
    form = request.form
    clause = form.get("clause")
    return {
        "version": form.get("version", ""),
        "confirm": [key for key in form.getlist("proposed") if "all" in form or key.startswith(f"{clause}:")],
        "dispute": form.getlist("dispute"),
        "remove": form.getlist("remove") + (form.getlist("stale") if "remove_stale" in form else []),
        "drop_lost_cells": "drop_lost_cells" in form,
    }
