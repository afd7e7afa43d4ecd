"""A report's public page, which its QR code opens."""

from hashlib import sha256

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from domain.rules.readers.typed_text import folded
from service.errors import NotFound
from service.http import laboratory
from service.register.report_status import AnotherReport, standing_of

blueprint = Blueprint("verify_pages", __name__)


@blueprint.get("/verify")
def ask() -> ResponseReturnValue:
    typed = folded(request.args.get("number", "")).removeprefix("no").strip(". ")
    if typed.isascii() and typed.isdigit() and len(typed) < 20:
        return redirect(url_for(".show", number=int(typed)))
    return render_template("verify.html", standing=None, unknown=bool(typed)), 404 if typed else 200


@blueprint.route("/verify/<int:number>", methods=["GET", "POST"])
def show(number: int) -> ResponseReturnValue:
    try:
        standing = standing_of(laboratory(), number, request.args.get("digest", ""))
    except AnotherReport as error:
        return render_template("verify.html", standing=None, unknown=False, another=error.explanation), 404
    except NotFound:
        return render_template("verify.html", standing=None, unknown=True), 404
    held = request.files.get("file")
    return render_template(
        "verify.html", standing=standing, digest=sha256(held.read()).hexdigest() if held else None
    )
