"""Reading cases."""

from uuid import UUID

from flask import Response, request

from domain.case.stages import ISSUED, NOTES_TO_ITSELF
from domain.rules.dossier import dossier_document
from projections.trail import plain
from service.api import schemas
from service.api.routes import Routes
from service.cases.actions import ACTIONS
from service.cases.thumbnails import Preview
from service.commands.dispatch import sheet_of
from service.commands.receipts import Receipt
from service.files.spreadsheets import XLSX
from service.http import download, person, queries
from service.http.query_string import parameters
from service.inputs.filters import CaseQuery, PageQuery, case_filter
from service.reports.prose import description
from service.wording.evaluation import disclosure_json, evaluation_json
from service.wording.events import tell

blueprint = Routes("cases", __name__, description="Cases, their readings and their history")
_FILE_NAME = {
    "name": "name",
    "in": "query",
    "description": "Which name to download under, if the same bytes were attached under several.",
    "schema": {"type": "string"},
}


@blueprint.get("/cases", asks=[CaseQuery], gives=schemas.page_of(schemas.CaseSummarySchema))
def list_cases() -> dict[str, object]:
    """List and search cases, newest first"""
    query = parameters(CaseQuery)
    page = queries().cases(case_filter(vars(query)), query.cursor, query.limit)
    return {"items": [_as_seen(row._asdict()) for row in page.items], "next": page.next}


@blueprint.get("/cases/<uuid:case_id>", gives=schemas.CaseSchema)
def get_case(case_id: UUID) -> dict[str, object]:
    """Read a case"""
    view = queries().progress(case_id)
    case = view.case
    document = {
        **vars(Receipt.of(case)),
        "standard": case.standard,
        "edition": case.edition,
        "edition_ended": view.around.ending is not None,
        "awaited_standard": case.standards.awaited or None,
        "waited_since": case.standards.waited_since,
        "application": plain(case.application),
        "status_reason": case.status_reason,
        "fee": case.fee,
        "due_on": case.due_on,
        "lead": case.lead.name if case.lead else None,
        "payment_reported_on": case.payment_reported_on,
        "held_until": case.hold.until,
        "hold_reason": case.hold.reason if case.hold.until else "",
        "paid_on": case.paid_on,
        "balance": case.balance,
        "pay_by": (case.due_on or case.payment.pay_by) if case.balance.owed else None,
        "payments": case.payment.remittances,
        "offered_units": plain(case.offered_units),
        "draw": plain(case.draw),
        "documents": plain(case.documents),
        "reports": [report.number for report in case.reports],
        "substitutions": plain(case.substitutions),
        "actions": [name for name, action in ACTIONS.items() if action.is_open_to(person(), case)],
    }
    if person().is_staff:
        document["runs"] = case.runs
        document["survey_checked"] = plain(case.survey_checked)
        document["narrative"] = {**plain(case.narrative), "description": description(case, view.standard)}
        document["imports"] = plain(case.imports)
        document["attempts"] = [
            {
                "ended": plain(each.ended),
                "reason": each.reason,
                "criteria": each.criteria,
                "sheets": list(each.sheets),
                "dossier": dossier_document(view.standard, each.recorded),
            }
            for each in case.attempts
        ]
    return _as_seen(document)


@blueprint.get("/cases/<uuid:case_id>/events", asks=[PageQuery], gives=schemas.page_of(schemas.EventSchema))
def list_events(case_id: UUID) -> dict[str, object]:
    """List a case's events, oldest first"""
    query, view = parameters(PageQuery), queries().case(case_id)
    page = queries().events(view, query.cursor, query.limit)
    items = [
        {**row._asdict(), "summary": tell(row.type, row.details, view.standard_at(row.version)).headline}
        for row in page.items
    ]
    return {"items": items, "next": page.next}


@blueprint.get("/cases/<uuid:case_id>/evaluation", gives=schemas.EvaluationSchema)
def get_evaluation(case_id: UUID) -> dict[str, object]:
    """Judge the readings as they stand"""
    return evaluation_json(queries().case(case_id).evaluation)


@blueprint.get("/cases/<uuid:case_id>/disclosures", gives=schemas.page_of(schemas.DisclosureSchema))
def list_disclosures(case_id: UUID) -> dict[str, object]:
    """List what once failed or was set aside, with the reviewer's answers"""
    view = queries().case(case_id)
    return {
        "items": [disclosure_json(each, view.answers) for each in view.review.disclosures],
        "next": None,
    }


@blueprint.get("/cases/<uuid:case_id>/dossier", gives="application/json")
def get_dossier(case_id: UUID) -> dict[str, object]:
    """The facts and readings, as `agricert evaluate` reads them"""
    view = queries().case(case_id)
    return dossier_document(view.standard, view.case.recorded(view.standard))


@blueprint.get("/cases/<uuid:case_id>/sheets/<sheet>", gives=schemas.SheetSchema)
def get_sheet(case_id: UUID, sheet: str) -> dict[str, object]:
    """Read a sheet, with its entries and corrections"""
    view = queries().case(case_id)
    is_table = sheet_of(view.standard, sheet).is_table
    rows, record = view.case.recorded(view.standard)[sheet], view.case.record_of(sheet)
    return {
        "version": view.case.version,
        "values": rows if is_table else next(iter(rows), {}),
        "entries": plain(record.entries),
        "corrections": plain(record.corrections),
    }


@blueprint.get(
    "/cases/<uuid:case_id>/files/<sha256>", gives="application/octet-stream", doc={"parameters": [_FILE_NAME]}
)
def get_file(case_id: UUID, sha256: str) -> Response:
    """Download a document or photo"""
    return download(queries().attachment(case_id, sha256, request.args.get("name") or None))


@blueprint.get("/cases/<uuid:case_id>/files/<sha256>/thumbnail", gives="image/jpeg")
def get_thumbnail(case_id: UUID, sha256: str) -> Response:
    """A photo's thumbnail: upright, and without location data"""
    return download(queries().preview(case_id, sha256, Preview.THUMBNAIL))


@blueprint.get("/cases/<uuid:case_id>/files/<sha256>/picture", gives="image/jpeg")
def get_picture(case_id: UUID, sha256: str) -> Response:
    """A photo at the size of a screen: upright, and without location data"""
    return download(queries().preview(case_id, sha256, Preview.PICTURE))


@blueprint.get("/cases/<uuid:case_id>/draft", gives="application/pdf")
def get_draft(case_id: UUID) -> Response:
    """The report as it would read now, marked as a draft"""
    return download(queries().draft(case_id))


@blueprint.get("/cases/<uuid:case_id>/workbook", gives=XLSX)
def get_workbook(case_id: UUID) -> Response:
    """This machine's sheets as a workbook, to fill in and import"""
    return download(queries().workbook(case_id))


@blueprint.get("/cases/<uuid:case_id>/blank-record", gives="application/pdf")
def get_blank_record(case_id: UUID) -> Response:
    """This machine's sheets on paper, to fill in by hand"""
    return download(queries().blank_record(case_id))


def _as_seen(case: dict[str, object]) -> dict[str, object]:
    """Hides from a maker the verdict before the stamp, and the laboratory's internal reasons."""
    if person().is_staff:
        return case
    hidden = {} if case["status"] in ISSUED else {"verdict": None}
    return {**case, **hidden, **({"status_reason": ""} if case["status"] in NOTES_TO_ITSELF else {})}
