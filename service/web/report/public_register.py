"""The public register's page and its downloads."""

from flask import Blueprint, Response, jsonify, render_template

from projections.trail import plain
from service.http import chosen, download, laboratory
from service.http.downloads import export_items
from service.http.query_string import parameters
from service.http.rate_limit import DOWNLOAD, limit_rate
from service.register.public import PublicQuery, public_columns, public_page, public_pdf, whole_register
from service.wording.cases import REPORT_STATUS_NAMES

blueprint = Blueprint("register_pages", __name__)

_ON_A_PAGE = 30


@blueprint.get("/register")
def index() -> str:
    limit_rate()
    query = parameters(PublicQuery)
    items, cursor = public_page(laboratory(), query, query.cursor, _ON_A_PAGE)
    filters = {name: vars(query)[name] for name in ("q", "status", "standard") if vars(query)[name]}
    return render_template(
        "register.html",
        items=items,
        page={"next": cursor},
        query=query,
        filters=filters,
        statuses=REPORT_STATUS_NAMES,
    )


@blueprint.get("/register.<any(csv, json):form>")
def export(form: str) -> Response:
    limit_rate(DOWNLOAD)
    items = list(whole_register(laboratory(), parameters(PublicQuery)))
    if form == "json":
        return jsonify(items=plain(items), next=None)
    return export_items("register", form, public_columns(chosen()), items)


@blueprint.get("/register/<int:number>/pdf")
def pdf(number: int) -> Response:
    limit_rate(DOWNLOAD)
    return download(public_pdf(laboratory(), number))
