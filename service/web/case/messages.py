"""A case's messages, and the laboratory's own notes."""

from collections.abc import Callable
from uuid import UUID

from flask import Blueprint, Response, url_for
from flask.typing import ResponseReturnValue

from domain.case import Case
from domain.rules.standard import Standard
from domain.text import Message
from domain.waiting import Matter
from service.accounts import permissions
from service.http import correspondence, download, laboratory, person, queries
from service.letters.messages import MessageInput, make_note, send_message
from service.notifications.reach import why_not_told
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.web.form.submission import request_key
from service.wording.language import _

blueprint = Blueprint("message_pages", __name__)


@blueprint.route("/cases/<uuid:case_id>/messages", methods=["GET", "POST"])
def write(case_id: UUID) -> ResponseReturnValue:
    untold = None
    if not person().is_staff:
        about = _("The case officer will see this on signing in.")
    elif untold := why_not_told(laboratory(), correspondence().matter(case_id).application):
        about = _("The maker can read this after signing in.")
    else:
        about = _("The maker is told, and can read this.")
    return _page(
        case_id,
        send_message,
        _("Messages"),
        _("Send the message"),
        about,
        person().has_any(permissions.SEND_MESSAGES),
        untold,
    )


@blueprint.route("/cases/<uuid:case_id>/notes", methods=["GET", "POST"])
def note(case_id: UUID) -> ResponseReturnValue:
    about = _("The maker never sees this. Staff and auditors do, and it cannot be deleted.")
    return _page(case_id, make_note, _("Internal note"), _("Make an internal note"), about, may_write=True)


@blueprint.get("/cases/<uuid:case_id>/messages/<uuid:message_id>/files/<int:number>")
def file(case_id: UUID, message_id: UUID, number: int) -> Response:
    return download(correspondence().message_file(case_id, message_id, number))


def standard_if_any(case: Matter) -> Standard | None:
    return queries().standard(case.standard, case.edition) if isinstance(case, Case) else None


def _page(
    case_id: UUID,
    command: Callable[..., object],
    title: str,
    button: str,
    about: str,
    may_write: bool,
    untold: Message | None = None,
) -> ResponseReturnValue:
    def act(values: Values) -> None:
        command(laboratory(), person(), case_id, values, request_key())

    case = correspondence().matter(case_id)
    return form_page(
        title,
        Form(MessageInput),
        act,
        url_for("case_pages.show", case_id=case_id),
        button=button,
        template="case/messages.html",
        case=case,
        standard=standard_if_any(case),
        help=about,
        untold=untold,
        may_write=may_write,
        messages=correspondence().messages_on(case),
    )
