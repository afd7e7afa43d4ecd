"""The public register, and past reports."""

from flask import Response, request
from marshmallow import Schema, fields

from domain.case.outcome import ReportStatus
from domain.past_report import PastReport
from domain.rules.problems import InvalidInput, Problem
from domain.text import message
from projections.trail import plain
from service.api import schemas
from service.api.command_routes import add_commands
from service.api.openapi import OPEN
from service.api.requests import body
from service.api.routes import Routes
from service.http import download, laboratory, person
from service.http.query_string import parameters
from service.http.rate_limit import limit_rate
from service.http.unknown_filters import knows
from service.inputs.filters import LARGEST_PAGE
from service.past_reports.commands import PAST_REPORT_COMMANDS
from service.past_reports.table_import import PastReportImport, PastReportsInput, Plan
from service.register.public import PublicQuery, public_page, statuses
from service.register.queries import Register
from service.wording.problems import problem_json

blueprint = Routes("register", __name__, description="The public register, and past reports")

_NUMBERS = {
    "name": "number",
    "in": "query",
    "description": f"Up to {LARGEST_PAGE}.",
    "schema": {"type": "array", "items": {"type": "string"}},
}


class _StatusSchema(Schema):
    number = fields.Raw(metadata={"description": "As it was asked, if that is no number."})
    status = schemas.one_of([*ReportStatus, "unknown"])


class _PublicReportSchema(Schema):
    number = fields.Integer()
    status = schemas.one_of(ReportStatus)
    standard = fields.String()
    machine = fields.String()
    brand = fields.String()
    model = fields.String()
    company = fields.String(metadata={"description": "Only if the laboratory makes it public."})
    issued_on = fields.Date()
    ended_on = fields.Date(allow_none=True)
    superseded_by = fields.Integer(allow_none=True)
    origin = schemas.one_of(["sealed", "paper"])
    has_pdf = fields.Boolean(metadata={"description": "Whether `/register/{number}/pdf` gives it."})


class _PaperReportSchema(Schema):
    number = fields.Integer()
    version = fields.Integer()
    status = schemas.one_of([*ReportStatus, "struck"])
    certifies = fields.Boolean(metadata=schemas.CERTIFIES)
    particulars = fields.Dict()
    ended_on = fields.Date(allow_none=True)
    superseded_by = fields.Integer(allow_none=True)
    scan = fields.Dict(allow_none=True)
    substitutions = fields.List(fields.Dict())


class _PlanSchema(Schema):
    added = fields.List(fields.Integer())
    known = fields.Integer()
    scans = fields.List(fields.Integer())
    faults = fields.List(fields.Nested(schemas.CauseSchema))
    may_leave_out = fields.List(
        fields.String(), metadata={"description": "The rows that `leave_out` can name."}
    )
    to_settle = fields.List(
        fields.String(), metadata={"description": "The rows in doubt that `settle` has yet to settle."}
    )
    left_out = fields.List(fields.String())
    notes = fields.List(fields.Nested(schemas.CauseSchema))
    next_number = fields.Integer()


@blueprint.get("/register", asks=[PublicQuery], gives=schemas.page_of(_PublicReportSchema), doc=OPEN)
def search() -> dict[str, object]:
    """Search the reports that found a pass, the highest number first"""
    limit_rate()
    query = parameters(PublicQuery)
    items, cursor = public_page(laboratory(), query, query.cursor, query.limit)
    return {"items": items, "next": cursor}


@blueprint.get(
    "/register/check", gives=schemas.page_of(_StatusSchema), doc={**OPEN, "parameters": [_NUMBERS]}
)
def check() -> dict[str, object]:
    """Whether each report stands, in the order asked"""
    limit_rate()
    knows(["number"])
    if len(numbers := request.args.getlist("number")) > LARGEST_PAGE:
        cause = message("has {count} rows; the most is {limit}", count=len(numbers), limit=LARGEST_PAGE)
        raise InvalidInput([Problem(cause, column="number")])
    return {"items": statuses(laboratory(), numbers), "next": None}


@blueprint.post("/paper-reports/import/preview", takes=PastReportsInput, gives=_PlanSchema)
def preview_import() -> dict[str, object]:
    """What an import of past reports would do. Nothing is saved"""
    return _planned(PastReportImport.asked_by(laboratory(), person(), body()).preview())


@blueprint.post("/paper-reports/import", takes=PastReportsInput, gives=_PlanSchema)
def import_catalogue() -> dict[str, object]:
    """Import past reports and their scans: all or none"""
    return _planned(PastReportImport.asked_by(laboratory(), person(), body()).run())


@blueprint.get("/paper-reports/<int:number>", gives=_PaperReportSchema)
def get_paper_report(number: int) -> dict[str, object]:
    """Read a past report"""
    return _document(Register(laboratory(), person()).paper_report(number))


@blueprint.get("/paper-reports/<int:number>/files/<sha256>", gives="application/octet-stream")
def get_paper_file(number: int, sha256: str) -> Response:
    """Download its scan, a sealed letter or a proof"""
    return download(Register(laboratory(), person()).file(number, sha256))


@blueprint.get("/paper-reports/<int:number>/revocation/<any(pdf, odt, di):form>", gives="application/pdf")
def get_revocation(number: int, form: str) -> Response:
    """The letter of its revocation"""
    return download(Register(laboratory(), person()).revocation(number, form))


def _document(report: PastReport) -> dict[str, object]:
    return {
        **vars(report),
        "version": report.version,
        "status": "struck" if report.is_struck else report.status,
        "certifies": report.passed and report.status is ReportStatus.VALID and not report.is_struck,
        # The table's remarks are the laboratory's own.
        "particulars": plain(report.particulars) | ({} if person().is_staff else {"note": ""}),
        "scan": plain(report.scan),
        "substitutions": plain(report.substitutions),
    }


def _planned(plan: Plan) -> dict[str, object]:
    unsettled = [each.entry.item.place for each in plan.questions if each.unsettled]
    return {
        "added": [each.number for each in plan.new],
        "known": plan.known,
        "scans": list(plan.scans),
        "faults": [problem_json(each) for each in plan.problems],
        "may_leave_out": [*plan.clashes, *unsettled],
        "to_settle": unsettled,
        "left_out": list(plan.left_out),
        "notes": [problem_json(each) for each in plan.notes],
        "next_number": plan.next_number,
    }


add_commands(blueprint, "/paper-reports/<int:number>/{}", PAST_REPORT_COMMANDS, _PaperReportSchema, _document)
