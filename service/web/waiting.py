"""The pages of applications that wait for their standard: the list, the form, and each one's own."""

from uuid import UUID

from flask import Blueprint, Response, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.case.application import DOCUMENT_NAMES, FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.waiting import WAITING_STATUS_NAMES, WaitingApplication, WaitingStatus
from projections.cases import CaseFilter
from projections.trail import plain
from projections.waiting import WaitingFilter
from service.accounts import permissions
from service.applications.drafts import Applications
from service.http import correspondence, download, laboratory, person, queries
from service.http.access import serves
from service.http.query_string import parameters
from service.waiting.commands import FILE_WAITING, WAITING_COMMANDS, WaitingInput, file_waiting
from service.waiting.queries import WaitingList, WaitingQuery
from service.web.case.timeline import Moment
from service.web.form.command_form import any_of, command_form
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.web.form.submission import request_key
from service.wording.cases import actor_name
from service.wording.events import tell
from service.wording.headlines import LABELS
from service.wording.language import _

blueprint = Blueprint("waiting_pages", __name__)

# There is no fee or contract until the case is accepted.
_NOT_YET = (DocumentKind.CONTRACT, DocumentKind.PAYMENT_PROOF)


def _list() -> WaitingList:
    return WaitingList(laboratory(), person())


@blueprint.get("/waiting-applications")
def index() -> str:
    query = parameters(WaitingQuery)
    cases = CaseFilter(query.q, awaited=query.standard or True)
    return render_template(
        "waiting/index.html",
        page=_list().search(query.wanted, query.cursor, query.limit),
        cases=queries().cases(cases).items if query.status is WaitingStatus.WAITING else [],
        query=query,
        statuses=WAITING_STATUS_NAMES,
    )


@blueprint.route("/waiting-applications/new", methods=["GET", "POST"])
@serves(FILE_WAITING)
def new() -> ResponseReturnValue:
    def file(values: Values) -> ResponseReturnValue:
        receipt = file_waiting(laboratory(), person(), values, request_key())
        flash(_("The application is received, as number {number}.", number=receipt.number))
        return redirect(url_for("case_pages.show", case_id=receipt.id), 303)

    return form_page(
        _(FILE_WAITING.label),
        Form(WaitingInput, without=_NOT_YET),
        file,
        url_for(".index"),
        {"applied_on": laboratory().today, **_own_company()},
        template="waiting/new.html",
        button=_("File the application"),
    )


def _own_company() -> dict[str, object]:
    if person().is_staff:
        return {}
    last = [_list().application(row.case_id) for row in _list().search(WaitingFilter(), size=1).items]
    stated = {name: getattr(each.application, name) for each in last for name in ("company", "address")}
    return {"tax_id": person().tax_id, **stated, **Applications(laboratory(), person()).company()}


@blueprint.get("/waiting-applications/<uuid:case_id>")
def show(case_id: UUID) -> str:
    application, post = _list().application(case_id), correspondence()
    attached = {each.kind for each in application.documents}
    return render_template(
        "waiting/show.html",
        case=application,
        effective_on=_list().effective_on(application),
        commands={
            url_for(".change", case_id=case_id, name=name): each
            for name, each in WAITING_COMMANDS.items()
            if application.is_waiting and person().has_any(each.roles)
        },
        may_name=application.is_waiting and person().has_any(permissions.DECIDE_ON_WAITING),
        letters=post.letters_on(application),
        messages=post.messages_on(application),
        document_kinds={
            kind: name for kind, name in DOCUMENT_NAMES.items() if kind in {*attached, *FIRST_STAGE_DOCUMENTS}
        },
        labels={name: LABELS[name] for name in vars(application.application)},
        timeline=_timeline(application),
    )


@blueprint.route(f"/waiting-applications/<uuid:case_id>/{any_of(WAITING_COMMANDS)}", methods=["GET", "POST"])
@serves(WAITING_COMMANDS)
def change(case_id: UUID, name: str) -> ResponseReturnValue:
    application = _list().application(case_id)
    given = application.application
    if request.method != "POST":
        application.require_waiting()
    return command_form(
        WAITING_COMMANDS[name],
        case_id,
        url_for("case_pages.show", case_id=case_id),
        without=_NOT_YET,
        seen={"version": application.version},
        start={**vars(given), "machine": application.machine, "standard": application.standard},
        subtitle=f"{application.number} {given.brand} {given.model}",
    )


@blueprint.get("/waiting-applications/<uuid:case_id>/files/<sha256>")
def file(case_id: UUID, sha256: str) -> Response:
    return download(_list().document(case_id, sha256, request.args.get("name") or None))


def _timeline(application: WaitingApplication) -> list[Moment]:
    """Nothing in it is the laboratory's own, so the maker reads all of it, though without the names."""
    return [
        Moment(
            each.timestamp,
            actor_name(each.actor.id, each.actor.name) if person().is_staff else "",
            tell(each.type, plain(vars(each)), None),
        )
        for each in reversed(application.history)
    ]
