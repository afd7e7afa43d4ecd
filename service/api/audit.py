"""The auditor's questions, and the log's proofs."""

from uuid import UUID

from flask import Response
from marshmallow import Schema, fields

from domain.rules.dossier import dossier_document
from projections.trail import plain
from service.api import schemas
from service.api.openapi import OPEN
from service.api.requests import body
from service.api.routes import Routes
from service.audit import proofs, what_if
from service.audit.figure_trace import Tracer
from service.audit.year import YEAR, printed_year
from service.editions.publication import EditionInput, sound_edition
from service.files.spreadsheets import XLSX
from service.http import download, laboratory, person
from service.http.access import serves
from service.http.downloads import LISTINGS, FormatQuery, export_evidence, export_listing
from service.http.query_string import asked, case_as_asked, parameters
from service.http.rate_limit import limit_rate
from service.inputs.fields import Input, Whole, about
from service.inputs.filters import MomentQuery
from service.listings import Listing
from service.proof.keys import log_key
from service.register import claims
from service.wording.evaluation import evaluation_json
from service.wording.headlines import LISTING_TITLES
from service.wording.language import N_
from service.wording.problems import problem_json

blueprint = Routes("audit", __name__, description="The trail, its figures, and proofs that it is whole")


def _schema_of(name: str, keys: list[str]) -> type[Schema]:
    return Schema.from_dict({key: fields.Raw(allow_none=True) for key in keys}, name=f"Audit{name}Schema")


def _add_routes(listing: Listing) -> None:
    @serves(listing)
    def page() -> dict[str, object]:
        items, cursor = listing.page(laboratory(), person(), asked(listing.query))
        return {"items": plain(items), "next": cursor}

    @serves(listing)
    def export() -> Response:
        return export_listing(listing)

    item = _schema_of(
        listing.name.title().replace("-", ""),
        [*(column.key for column in listing.columns), *listing.more_keys],
    )
    title, path = LISTING_TITLES[listing.name], f"/audit/{listing.name}"
    doc = {"operationId": f"audit_{listing.name}", "summary": title, "description": listing.about}
    blueprint.get(path, endpoint=listing.name, asks=[listing.query], gives=schemas.page_of(item), doc=doc)(
        page
    )
    name, asks = f"export_{listing.name}", [listing.query, FormatQuery]
    doc = {"operationId": name, "summary": f"{title}, as CSV or a workbook"}
    blueprint.get(f"{path}/export", endpoint=name, asks=asks, gives="text/csv", doc=doc)(export)


for _listing in LISTINGS.values():
    _add_routes(_listing)


@blueprint.get("/audit/cases/<uuid:case_id>", asks=[MomentQuery], gives="application/json")
def case_as_it_stood(case_id: UUID) -> dict[str, object]:
    """A case as it stood at a time or a version"""
    view = case_as_asked(case_id)
    case = view.case
    parts = (
        "id",
        "number",
        "version",
        "status",
        "standard",
        "edition",
        "application",
        "draw",
        "verdict",
        "reports",
    )
    return {
        **{name: plain(getattr(case, name)) for name in parts},
        "at": case.modified_on.isoformat(),
        "dossier": dossier_document(view.standard, case.recorded(view.standard)),
        "evaluation": evaluation_json(view.evaluation),
    }


@blueprint.get(
    "/audit/cases/<uuid:case_id>/figures/<path:figure>", asks=[MomentQuery], gives="application/json"
)
def trace(case_id: UUID, figure: str) -> object:
    """The formula, clause, readings and people behind a figure

    A figure is a cell, as in `travel.forward.empty.speed_kmh`, or a criterion's check, as in `braking:2`.
    """
    view = case_as_asked(case_id)
    return plain(Tracer(view.case, view.standard).trace(figure))


_Effects = schemas.page_of(_schema_of("Effect", ["case_id", *(each.key for each in what_if.COLUMNS)]))
_CheckedClaims = schemas.page_of(
    _schema_of(
        "Claim", ["place", *(each.key for each in claims.COLUMNS), "is_valid", "is_near", "suggested_number"]
    )
).from_dict({"notes": fields.List(fields.Nested(schemas.CauseSchema))}, name="CheckedClaims")


@blueprint.post("/audit/what-if", takes=EditionInput, gives=_Effects)
def try_edition() -> dict[str, object]:
    """What an edition would make of each past verdict. Nothing is saved"""
    effects = what_if.effects_of(laboratory(), person(), sound_edition(person(), body()))
    return {"items": plain(effects), "next": None}


@blueprint.post("/audit/claims", takes=claims.ClaimsInput, gives=_CheckedClaims)
def check_claims() -> dict[str, object]:
    """Which subsidy claims rest on a report that was valid on the day of purchase"""
    checked = claims.check_claims(laboratory(), person(), body())
    notes = [problem_json(each) for each in checked.notes]
    return {"items": plain([each.as_item() for each in checked.answers]), "next": None, "notes": notes}


@blueprint.post("/audit/claims/export", takes=claims.ClaimsInput, gives=XLSX)
def export_claims() -> Response:
    """The same sheet with the answers beside it: CSV for CSV, and otherwise a workbook"""
    return download(
        claims.answered_sheet(laboratory(), person(), claims.check_claims(laboratory(), person(), body()))
    )


@blueprint.get("/audit/year/pdf", asks=[YEAR.query], gives="application/pdf")
def print_year() -> Response:
    """A year's summary, to print"""
    return download(printed_year(laboratory(), person(), asked(YEAR.query)))


@blueprint.get("/audit/checkpoint", gives="text/plain", doc=OPEN)
def checkpoint() -> Response:
    """The latest checkpoint, as a C2SP signed note"""
    return Response(proofs.latest_note(laboratory()), mimetype="text/plain")


@blueprint.get("/audit/key", gives="text/plain", doc=OPEN)
def key() -> Response:
    """The public key that verifies checkpoints"""
    return Response(f"{log_key(laboratory().settings).public}\n", mimetype="text/plain")


class SizeQuery(Input):
    size = Whole(
        **about(N_("Size of the log"), N_("That of the last checkpoint, unless given."), optional=None)
    )


class ProofSchema(Schema):
    size = fields.Integer()
    root = fields.String()
    proof = fields.List(
        fields.String(), metadata={"description": "Hashes in base64, as RFC 6962 orders them."}
    )


class InclusionSchema(ProofSchema):
    position = fields.Integer()
    leaf_index = fields.Integer()
    leaf_hash = fields.String()
    stream_id = fields.UUID()
    version = fields.Integer()
    topic = fields.String()
    state = fields.String()


class ConsistencySchema(ProofSchema):
    old_size = fields.Integer()
    old_root = fields.String()


@blueprint.get("/audit/proofs/inclusion/<int:position>", asks=[SizeQuery], gives=InclusionSchema)
def inclusion(position: int) -> dict[str, object]:
    """An event's stored bytes, with the proof that the log holds them"""
    return proofs.inclusion(laboratory(), person(), position, parameters(SizeQuery).size)


@blueprint.get(
    "/audit/proofs/consistency/<int:old_size>", asks=[SizeQuery], gives=ConsistencySchema, doc=OPEN
)
def consistency(old_size: int) -> dict[str, object]:
    """The proof that the log has only grown since it had an earlier size. It holds only hashes"""
    limit_rate()
    return proofs.open_consistency(laboratory(), old_size, parameters(SizeQuery).size)


@blueprint.get("/audit/bundle", gives="application/zip")
def whole_bundle() -> Response:
    """The evidence bundle of the whole log"""
    return export_evidence(None)


@blueprint.get("/audit/cases/<uuid:case_id>/bundle", gives="application/zip")
def case_bundle(case_id: UUID) -> Response:
    """One case's evidence bundle"""
    return export_evidence(case_id)
