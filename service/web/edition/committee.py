"""The committee's papers: the ODT, and the amendment's table with the author's explanations."""

from uuid import UUID

from flask import Blueprint, Response, render_template, request
from flask.typing import ResponseReturnValue

from service.editions.committee_papers import committee_odt, explain, papers_of
from service.editions.points import points_of
from service.http import download, laboratory, person
from service.http.failures import EXPECTED, failure_for_the_form
from service.web.form.page import done
from service.wording.language import _

blueprint = Blueprint("committee_pages", __name__, url_prefix="/standards/drafts/<uuid:draft_id>/committee")


@blueprint.route("", methods=["GET", "POST"])
def papers(draft_id: UUID) -> ResponseReturnValue:
    found = failure = None
    try:
        found = papers_of(laboratory(), person(), draft_id)
        if request.method == "POST":
            explain(laboratory(), person(), draft_id, {"explanations": _retyped()})
            return done(_("Save the explanations"), request.path)
    except EXPECTED as error:
        failure = failure_for_the_form(error)
    points = points_of(found.standard) if found else []
    page = render_template("standards/committee.html", papers=found, points=points, failure=failure)
    return page, failure.status if failure and request.method == "POST" else 200


@blueprint.get("/odt")
def odt(draft_id: UUID) -> Response:
    return download(committee_odt(laboratory(), person(), draft_id))


def _retyped() -> list[dict[str, str]]:
    """Only the boxes that were changed, so that a colleague's newer explanation is not overwritten."""
    form = request.form
    typed = {name.removeprefix("text:"): text for name, text in form.items() if name.startswith("text:")}
    return [
        {"point": key, "text": text}
        for key, text in typed.items()
        if text.split() != form.get(f"was:{key}", "").split()
    ]
