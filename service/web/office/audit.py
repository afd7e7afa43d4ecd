"""The auditor's pages: an overview, each list with its exports, and trying an edition."""

from collections.abc import Sequence
from uuid import UUID

from flask import Blueprint, Response, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.rules.problems import InvalidInput
from projections.register import Origin
from service.accounts import permissions
from service.audit import overview, what_if
from service.audit.year import YEAR, printed_year
from service.editions.publication import EditionInput, sound_edition
from service.files.exports import MEDIA_TYPES
from service.http import download, laboratory, person, queries
from service.http.access import serves
from service.http.downloads import LISTINGS, export_evidence, export_items, export_listing
from service.http.failures import failure_of
from service.http.query_string import asked
from service.listings import Column, Item, Listing, note_export
from service.register import claims
from service.web.form.fields import Form, Options, Values
from service.web.form.page import form_page
from service.wording.events import type_names
from service.wording.language import N_, _, say

blueprint = Blueprint("audit_pages", __name__)
MOST_ON_A_PAGE = 50
_BENEATH = {
    "register": {"supersedes": "number", "origin": "issued_on", "substitutes": "model", "tax_id": "company"},
    "passes-after-failure": {"case_number": "number", "standard": "model"},
    "year": {"due": "received", "refunded": "received"},
}


@blueprint.get("/audit")
def index() -> str:
    return render_template(
        "audit/index.html", overview=overview.overview(laboratory(), person()), listings=LISTINGS
    )


@blueprint.get("/audit/<name>")
@serves(LISTINGS)
def listing(name: str) -> ResponseReturnValue:
    shown = LISTINGS[name]
    form = Form(shown.query, _options(shown), without=("cursor", "limit", "order"))
    # The page shows past reports too. Only the API leaves them out until it is asked.
    given = {
        **({"origin": Origin.ALL.value} if "origin" in form.fields else {}),
        **{key: value for key, value in request.args.items() if value},
    }
    form.fill(given)
    items: Sequence[Item] = []
    cursor = None
    try:
        query = {**asked(shown.query), "order": "newest", "limit": MOST_ON_A_PAGE}
        query |= {"origin": Origin.ALL} if given.get("origin") == Origin.ALL else {}
    except InvalidInput as error:
        form.refuse(failure_of(error))
    else:
        items, cursor = shown.page(laboratory(), person(), query)
    filters = {key: value for key, value in given.items() if key in form.fields}
    page = render_template(
        "audit/listing.html",
        listing=shown,
        form=form,
        items=items,
        page={"next": cursor},
        drawings=shown.draw(items),
        filters=filters,
        is_filtered=any(pair != ("origin", Origin.ALL.value) for pair in filters.items()),
        beneath=_BENEATH.get(name, {}),
        may_audit=person().has_any(permissions.AUDIT),
    )
    return page, form.failure.status if form.failure else 200


@blueprint.get("/audit/<name>/export")
@serves(LISTINGS)
def export(name: str) -> Response:
    return export_listing(LISTINGS[name])


@blueprint.get("/audit/year/pdf")
def print_year() -> Response:
    return download(printed_year(laboratory(), person(), asked(YEAR.query)), inline=True)


@blueprint.route("/audit/claims", methods=["GET", "POST"])
def check_claims() -> ResponseReturnValue:
    def act(values: Values) -> ResponseReturnValue:
        checked = claims.check_claims(laboratory(), person(), values)
        if "download" in request.form:
            return download(claims.answered_sheet(laboratory(), person(), checked))
        items = [each.as_item() for each in checked.answers]
        return render_template(
            "audit/claims.html",
            checked=checked,
            doubtful=[each for each in items if not each["is_valid"]],
            columns=[Column("place", N_("Row")), *claims.COLUMNS],
            form=form,
        )

    form, back = Form(claims.ClaimsInput), url_for(".listing", name="register")
    about = _("Each row is checked against the register, past reports included. The sheet is not kept.")
    return form_page(_("Check subsidy claims"), form, act, back, help=about)


@blueprint.get("/audit/bundle")
def whole_bundle() -> Response:
    return export_evidence(None)


@blueprint.get("/cases/<uuid:case_id>/bundle")
def case_bundle(case_id: UUID) -> Response:
    return export_evidence(case_id)


@blueprint.route("/audit/what-if", methods=["GET", "POST"])
def try_edition() -> ResponseReturnValue:
    form = Form(EditionInput, without=("examples", "dossiers", "effective"))

    def act(values: Values) -> ResponseReturnValue:
        edition = sound_edition(person(), values)
        effects = what_if.effects_of(laboratory(), person(), edition)
        if (wanted := request.form.get("format", "")) in MEDIA_TYPES:
            note_export(
                laboratory(),
                person(),
                "what-if",
                wanted,
                {"standard": edition.code, "digest": edition.digest},
            )
            return export_items("what-if", wanted, what_if.COLUMNS, effects)
        return render_template(
            "audit/what_if.html", edition=edition, effects=effects, columns=what_if.COLUMNS, form=form
        )

    about = _(
        "Each past verdict under this standard is judged again by the uploaded definition. Nothing is saved."
    )
    return form_page(_("Try an edition on past verdicts"), form, act, url_for(".index"), help=about)


def _options(shown: Listing) -> Options:
    standards = {each.code: f"{each.code} {say(each.machine_name)}" for each in queries().editions()}
    if "instrument" in shown.query().fields:
        return {"instrument": {row.code: f"{row.code} {row.name}" for row in queries().instruments()}}
    if "origin" in shown.query().fields:
        # The standard is typed, not chosen, since a past report may name one that is not published here.
        return {}
    if "person" not in shown.query().fields:
        return {"standard": standards}
    return {"standard": standards, "type": type_names(), "person": overview.actors(laboratory(), person())}
