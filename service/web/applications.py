"""A maker's application: a task list, a page for each task, checking the answers, and the confirmation."""

from collections.abc import Mapping
from datetime import date
from uuid import UUID

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.case.application import FIRST_STAGE_DOCUMENTS, DocumentKind
from domain.rules.formula_values import Facts
from projections.cases import CaseFilter
from service.applications.drafts import StartInput
from service.applications.tasks import DOCUMENTS, PAGES, Progress
from service.cases.filing import ApplicationInput, DocumentsInput
from service.http import PAPERS, download, own_applications, queries
from service.inputs.fields import Input
from service.web.case import next_step
from service.web.form.fields import Form, Values
from service.web.form.grids import Grid
from service.web.form.page import form_page
from service.web.form.typed_rows import asked_room, filled, typed_rows, what_can_be_read
from service.wording.language import _, say
from service.wording.sheets import sheet_table

blueprint = Blueprint("application_pages", __name__)

_MOST_EARLIER = 50


@blueprint.route("/applications/new", methods=["GET", "POST"])
def start() -> ResponseReturnValue:
    own = own_applications()
    if request.method == "POST":
        draft = own.start({name: request.form.get(name) for name in StartInput().fields})
        return redirect(url_for(".tasks", draft_id=draft.id), 303)
    standards = queries().standards_in_force()
    earlier = [
        row for row in queries().cases(CaseFilter(), size=_MOST_EARLIER).items if row.standard in standards
    ]
    return render_template("apply/choose.html", standards=standards, earlier=earlier, drafts=own.drafts())


@blueprint.get("/applications/<uuid:draft_id>")
def tasks(draft_id: UUID) -> ResponseReturnValue:
    if case_id := own_applications().draft(draft_id).case_id:
        view = queries().progress(case_id)
        return render_template(
            "apply/filed.html",
            case=view.case,
            standard=view.standard,
            next_step=next_step.applicants_step(view),
        )
    return render_template("apply/tasks.html", progress=own_applications().progress(draft_id))


@blueprint.route("/applications/<uuid:draft_id>/<any(company, model):name>", methods=["GET", "POST"])
def answer(draft_id: UUID, name: str) -> ResponseReturnValue:
    progress, (label, own) = _unfiled(draft_id), PAGES[name]
    form = Form(ApplicationInput, without=[each for each in ApplicationInput().fields if each not in own])
    return _task_page(progress, name, say(label), form, _answers(progress))


def _answers(progress: Progress) -> dict[str, object]:
    answers: dict[str, object] = dict(progress.draft.answers)
    if day := progress.draft.answers.get("applied_on"):
        answers["applied_on"] = date.fromisoformat(day)
    return answers


@blueprint.route("/applications/<uuid:draft_id>/sheets/<name>", methods=["GET", "POST"])
def sheet(draft_id: UUID, name: str) -> ResponseReturnValue:
    progress = _unfiled(draft_id)
    found = next((each for each in progress.sheets if each.id == name), None) or abort(404)
    grid, typed = Grid(found, progress.facts, asked_room(found)), typed_rows(found)
    grid.keep(typed, Grid(found, progress.facts, asked_room(found)))
    if typed:
        rows = {**progress.rows, name: what_can_be_read(found, typed)[0]}
        grid.show_figures(Facts(progress.standard.sheets, rows))
    sheets = {"sheets": {name: filled(found, typed)}}
    return _task_page(progress, f"sheets/{name}", say(found.label), Form(Input), {}, sheets, grid)


@blueprint.route("/applications/<uuid:draft_id>/documents", methods=["GET", "POST"])
def documents(draft_id: UUID) -> ResponseReturnValue:
    asked = (*FIRST_STAGE_DOCUMENTS, DocumentKind.POWER_DOCUMENT, DocumentKind.OTHER)
    form = Form(DocumentsInput, without=[kind for kind in DocumentKind if kind not in asked])
    removed = {"remove": request.form.getlist("remove")}
    return _task_page(_unfiled(draft_id), DOCUMENTS, _("Documents"), form, {}, removed)


def _task_page(
    progress: Progress,
    name: str,
    title: str,
    form: Form,
    shown: Mapping[str, object],
    also: Mapping[str, object] | None = None,
    grid: Grid | None = None,
) -> ResponseReturnValue:
    """Saves, and goes on to the next task that is unfinished. Any field may be left for later."""
    draft_id = progress.draft.id
    back = url_for(".tasks", draft_id=draft_id)

    def save(values: Values) -> ResponseReturnValue:
        own_applications().save(draft_id, {**values, **(also or {}), "version": request.form.get("version")})
        if "grow" in request.form:
            return redirect(request.full_path, 303)
        tasks = own_applications().progress(draft_id).tasks
        later = tasks[next((at for at, each in enumerate(tasks, 1) if each.name == name), 0) :]
        onward = next((each.name for each in later if not each.is_complete), "")
        return redirect(
            f"{back}/check" if "checking" in request.args else f"{back}/{onward}".rstrip("/"), 303
        )

    return form_page(
        title, form, save, back, shown, template="apply/task.html", progress=progress, name=name, grid=grid
    )


@blueprint.route("/applications/<uuid:draft_id>/check", methods=["GET", "POST"])
def check(draft_id: UUID) -> ResponseReturnValue:
    def file(values: Values) -> ResponseReturnValue:
        own_applications().file(draft_id, {"version": request.form.get("version")})
        return redirect(back, 303)

    back = url_for(".tasks", draft_id=draft_id)
    if own_applications().draft(draft_id).case_id:
        return redirect(back, 303)
    progress = own_applications().progress(draft_id)
    return form_page(
        _("Check your answers"),
        Form(Input),
        file,
        back,
        button=_("File the application"),
        template="apply/check.html",
        progress=progress,
        pages=PAGES,
        labels={name: each.label for name, each in Form(ApplicationInput).fields.items()},
        answers=_answers(progress) | ({} if progress.blocking else vars(progress.application)),
        tables={f"sheets/{each.id}": sheet_table(each, progress.facts) for each in progress.sheets},
        needed=FIRST_STAGE_DOCUMENTS,
    )


@blueprint.route("/applications/<uuid:draft_id>/discard", methods=["GET", "POST"])
def discard(draft_id: UUID) -> ResponseReturnValue:
    own_applications().draft(draft_id)
    return form_page(
        _("Discard this application"),
        Form(Input),
        lambda values: own_applications().discard(draft_id, {}),
        url_for("home_pages.index"),
        help=_("What was typed and the files that were added are deleted."),
        danger=True,
        narrow=True,
    )


@blueprint.get(f"/applications/<uuid:draft_id>/{PAPERS}")
def paper(draft_id: UUID, kind: str, form: str) -> Response:
    return download(own_applications().paper(draft_id, DocumentKind(kind), form), inline=form == "pdf")


@blueprint.get("/applications/<uuid:draft_id>/files/<sha256>")
def document(draft_id: UUID, sha256: str) -> Response:
    return download(own_applications().document(draft_id, sha256))


def _unfiled(draft_id: UUID) -> Progress:
    progress = own_applications().progress(draft_id)
    if progress.draft.case_id and request.method != "POST":
        abort(redirect(url_for(".tasks", draft_id=draft_id), 303))
    return progress
