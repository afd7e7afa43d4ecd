"""Each clause of a draft beside its colleagues' comments."""

from collections.abc import Callable
from uuid import UUID

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.editions import comments
from service.editions.clause_review import standard_of
from service.editions.draft_files import title_of
from service.editions.drafts import draft_to_read
from service.http import laboratory, person
from service.http.failures import EXPECTED, Failure, failure_for_the_form

blueprint = Blueprint("comment_pages", __name__, url_prefix="/standards/drafts/<uuid:draft_id>/comments")


@blueprint.route("", methods=["GET", "POST"])
def discuss(draft_id: UUID) -> ResponseReturnValue:
    if request.method == "GET":
        return _page(draft_id, None)
    typed = {name: request.form.get(name, "") for name in ("criterion", "text")}
    return _after(draft_id, lambda: comments.add_comment(laboratory(), person(), draft_id, typed))


@blueprint.post("/<int:number>/settle")
def settle(draft_id: UUID, number: int) -> ResponseReturnValue:
    typed = {"note": request.form.get("note", "")}
    return _after(draft_id, lambda: comments.settle_comment(laboratory(), person(), draft_id, number, typed))


def _after(draft_id: UUID, act: Callable[[], comments.Comment]) -> ResponseReturnValue:
    try:
        number = act().made.comment
    except EXPECTED as error:
        return _page(draft_id, failure_for_the_form(error))
    return redirect(url_for(".discuss", draft_id=draft_id, _anchor=f"comment-{number}"), 303)


def _page(draft_id: UUID, failure: Failure | None) -> ResponseReturnValue:
    draft = draft_to_read(laboratory(), person(), draft_id)
    page = render_template(
        "standards/comments.html",
        draft=draft,
        title=title_of(draft.files),
        standard=standard_of(draft),
        comments=comments.comments_on(laboratory(), person(), draft_id),
        failure=failure,
    )
    return page, failure.status if failure else 200
