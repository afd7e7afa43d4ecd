"""The pages of past reports: their import, each one's record, and what can be done to it."""

from flask import Blueprint, Response, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.http import download, laboratory, person
from service.http.access import serves
from service.http.failures import EXPECTED, failure_of
from service.past_reports.commands import PAST_REPORT_COMMANDS
from service.past_reports.table_import import PastReportImport, PastReportsInput
from service.register.queries import Register
from service.web.case.timeline import timeline_of
from service.web.form.command_form import command_form
from service.web.form.fields import Form
from service.wording.language import _

blueprint = Blueprint("paper_pages", __name__)


def _register() -> Register:
    return Register(laboratory(), person())


@blueprint.route("/paper-reports/import", methods=["GET", "POST"])
def import_catalogue() -> ResponseReturnValue:
    form, plan = Form(PastReportsInput, without=["leave_out", "settle"]), None
    if request.method == "POST":
        form.fill(values := form.submitted())
        try:
            chosen = {"leave_out": request.form.getlist("leave_out"), "settle": _settlements()}
            asked = PastReportImport.asked_by(laboratory(), person(), values | chosen)
            plan = asked.preview()
            # A file that is newly chosen is previewed before anything is recorded.
            if "confirm" in request.form and not plan.problems and not any(request.files.values()):
                plan = asked.run()
                flash(
                    _(
                        "Past reports added: {count}. Scans added: {scans}.",
                        count=len(plan.new),
                        scans=len(plan.scans),
                    )
                )
                return redirect(url_for("report_pages.index"), 303)
            form.keep_files()
        except EXPECTED as error:
            form.refuse(failure_of(error))
    page = render_template("paper/import.html", form=form, plan=plan)
    return page, form.failure.status if form.failure else 422 if plan and plan.problems else 200


def _settlements() -> list[dict[str, str]]:
    """Each row in doubt has fields of its own, named by what it said."""
    names = ("row", "decision", "ended_on", "successor", "though_unlike")
    return [
        {"seen": seen, **{name: request.form.get(f"{name}-{seen}", "") for name in names}}
        for seen in request.form.getlist("seen")
    ]


@blueprint.get("/paper-reports/<int:number>")
def show(number: int) -> str:
    report = _register().paper_report(number)
    return render_template(
        "paper/show.html",
        report=report,
        commands={
            name: each
            for name, each in PAST_REPORT_COMMANDS.items()
            if person().has_any(each.roles) and each.applies(report)
        },
        timeline=timeline_of(report.history) if person().is_staff else [],
    )


@blueprint.route("/paper-reports/<int:number>/<name>", methods=["GET", "POST"])
@serves(PAST_REPORT_COMMANDS)
def change(number: int, name: str) -> ResponseReturnValue:
    report = _register().paper_report(number)
    return command_form(
        PAST_REPORT_COMMANDS[name],
        number,
        url_for("report_pages.index") if name == "strike" else url_for(".show", number=number),
        seen={"version": report.version},
        start=vars(report.particulars),
        template="paper/change.html",
        subtitle=f"No.{number} {report.particulars.brand} {report.particulars.model}",
        report=report,
    )


@blueprint.get("/paper-reports/<int:number>/files/<sha256>")
def file(number: int, sha256: str) -> Response:
    return download(_register().file(number, sha256))


@blueprint.get("/paper-reports/<int:number>/revocation/<any(pdf, odt, di):form>")
def revocation(number: int, form: str) -> Response:
    return download(_register().revocation(number, form))
