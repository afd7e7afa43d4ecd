"""A report's public page, which its QR code opens."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.report_numbers import report_number
from domain.rules.problems import InvalidInput
from service.errors import NotFound
from service.http import laboratory
from service.http.rate_limit import DOWNLOAD, limit_rate
from service.register.held_files import held_file
from service.register.public import PublicQuery, public_page
from service.register.report_status import AnotherReport, standing_of

blueprint = Blueprint("verify_pages", __name__)


@blueprint.get("/verify")
def ask() -> ResponseReturnValue:
    typed = request.args.get("number", "").strip()
    if number := report_number(typed):
        return redirect(url_for(".show", number=number))
    if typed and _is_in_the_register(typed):
        return redirect(url_for("register_pages.index", q=typed))
    page = render_template("verify.html", standing=None, unknown=bool(typed), typed=typed)
    return page, 404 if typed else 200


def _is_in_the_register(typed: str) -> bool:
    limit_rate()
    try:
        return bool(public_page(laboratory(), PublicQuery.read({"q": typed}), None, 1)[0])
    except InvalidInput:
        return False


@blueprint.route("/verify/<int:number>", methods=["GET", "POST"])
def show(number: int) -> ResponseReturnValue:
    try:
        standing = standing_of(laboratory(), number, request.args.get("digest", ""))
    except AnotherReport as error:
        return render_template("verify.html", standing=None, unknown=False, another=error.explanation), 404
    except NotFound:
        return render_template("verify.html", standing=None, unknown=True), 404
    held = None
    if file := request.files.get("file"):
        limit_rate(DOWNLOAD)
        held = held_file(standing, file.read())
    return render_template("verify.html", standing=standing, held=held)
