"""Making drafts from official texts: one that is pasted, or many files."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from flask import Blueprint, Response, flash, redirect, stream_template, url_for
from flask.typing import ResponseReturnValue

from domain.official_text.review import ReviewedClause
from domain.rules.standard import Standard
from service.editions.clause_review import reviewed_clauses, standard_of
from service.editions.storage import Draft
from service.editions.text_drafts import TextInput, draft_from_text
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.inputs.fields import Several, about
from service.inputs.uploads import Upload
from service.store.files import File
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.language import N_, _, language, say, speaking

blueprint = Blueprint("text_pages", __name__, url_prefix="/standards/drafts")


class _TextsInput(TextInput):
    files = Several(
        Upload(),
        **about(N_("Or upload files"), N_("PDF, DOCX, ODT or TXT: one or a hundred."), optional=list),
    )


@dataclass(frozen=True)
class _Result:
    file: str
    refusal: str = ""
    draft: Draft | None = None
    is_new: bool = False
    standard: Standard | None = None
    clauses: Sequence[ReviewedClause] = ()


@blueprint.route("/from-text", methods=["GET", "POST"])
def from_text() -> ResponseReturnValue:
    def send(values: Values) -> ResponseReturnValue:
        text, files = values["text"], values["files"]
        if len(files) + bool(text.strip()) > 1:
            return _progress_page([File(_("Pasted text"), "", text.encode())] * bool(text.strip()) + files)
        draft, is_new = draft_from_text(
            laboratory(), person(), {"text": text, "file": next(iter(files), None)}
        )
        if not is_new:
            flash(_("This text already has a draft, so no second one was made."))
        return redirect(url_for("clause_pages.review", draft_id=draft.id), 303)

    return form_page(
        _("Draft from the official text"),
        Form(_TextsInput, without=["file"]),
        send,
        url_for("standard_pages.index"),
        button=_("Make the draft"),
        help=_(
            "Each text becomes a draft with one criterion for each clause. You then check every clause; nothing takes effect until it is approved."  # noqa: E501
        ),
    )


def _progress_page(files: list[File]) -> Response:
    """Sends each file's row as soon as it is read. Sending the form again makes no second drafts."""
    in_force = queries().standards_in_force()
    results, wanted = map(_result, files), language.get()
    parts = stream_template("standards/texts_read.html", results=results, total=len(files), in_force=in_force)

    def in_the_language() -> Iterator[str]:
        # The request has forgotten its language by the time that the page is sent.
        with speaking(wanted):
            yield from parts

    return Response(in_the_language(), headers={"X-Accel-Buffering": "no"})


def _result(file: File) -> _Result:
    try:
        draft, is_new = draft_from_text(laboratory(), person(), {"file": file})
    except EXPECTED as error:
        failure = failure_of(error)
        return _Result(file.name, say([each.cause for each in failure.problems]) or failure.detail)
    standard = standard_of(draft)
    return _Result(file.name, "", draft, is_new, standard, reviewed_clauses(draft, standard))
