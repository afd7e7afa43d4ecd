"""A letter's page, on which an officer changes and sends it, and its files."""

from uuid import UUID

from flask import Blueprint, Response, flash, redirect, request, url_for
from flask.typing import ResponseReturnValue

from domain.case.application import DocumentKind
from service.accounts import permissions
from service.http import PAPERS, correspondence, download, laboratory, person
from service.http.failures import EXPECTED, failure_of
from service.letters.commands import LetterInput, edit_letter, send_letter
from service.web.case.messages import standard_if_any
from service.web.form.fields import Form, Values
from service.web.form.page import done, form_page
from service.wording.cases import letter_name
from service.wording.language import _

blueprint = Blueprint("letter_pages", __name__)

_ONLY_FOR_A_LETTER = ("reference", "speed", "enclosures", "copies")


@blueprint.route("/cases/<uuid:case_id>/letters/<uuid:letter_id>", methods=["GET", "POST"])
def show(case_id: UUID, letter_id: UUID) -> ResponseReturnValue:
    letter, content = correspondence().content(case_id, letter_id)
    case, back = correspondence().matter(case_id), url_for("case_pages.show", case_id=case_id)
    form = Form(LetterInput, without=("revision", *(_ONLY_FOR_A_LETTER if letter.is_enclosure else ())))

    def save(values: Values) -> ResponseReturnValue:
        seen = {"revision": request.form.get("revision")}
        saved = edit_letter(laboratory(), person(), case_id, letter_id, values | seen)
        if "send" not in request.form:
            return done(_("Save"), request.path)
        if saved.is_sent:
            flash(_("This has already been sent as it reads."))
            return redirect(back, 303)
        try:
            send_letter(laboratory(), person(), case_id, letter_id, {"revision": saved.revision})
        except EXPECTED as error:
            flash(_("It is saved, but not sent. {cause}", cause=failure_of(error).detail), "warning")
            return redirect(request.path, 303)
        return done(_("Sent {letter_kind}", letter_kind=letter_name(letter.kind)), back)

    dated = letter.edit.dated if letter.edit else None
    return form_page(
        letter_name(letter.kind),
        form,
        save,
        back,
        {**vars(content), **vars(content.text), "dated": dated, "copies": "\n".join(content.copies)},
        template="case/letter.html",
        case=case,
        standard=standard_if_any(case),
        letter=letter,
        content=content,
        enclosed=[
            each
            for each in correspondence().letters_on(case)
            if each.step == letter.step and each.id != letter.id
        ],
        editable=person().has_any(permissions.SEND_LETTERS) and not (letter.is_sealed or letter.is_outdated),
    )


@blueprint.get("/cases/<uuid:case_id>/letters/<uuid:letter_id>/<any(pdf, odt, di):form>")
def file(case_id: UUID, letter_id: UUID, form: str) -> Response:
    found = correspondence().letter_file(case_id, letter_id, form, request.args.get("sending", type=int))
    return download(found, inline=form == "pdf")


@blueprint.get(f"/cases/<uuid:case_id>/{PAPERS}")
def paper(case_id: UUID, kind: str, form: str) -> Response:
    return download(
        correspondence().application_paper(case_id, DocumentKind(kind), form), inline=form == "pdf"
    )
