"""The editions, each one's reference page, and the administrator's upload."""

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from service.accounts.people import ADMINISTRATORS
from service.audit import what_if
from service.commands.editions import EditionInput, check_edition, publish_edition
from service.http import laboratory, person, queries
from service.http.failures import EXPECTED, failure_of
from service.web.forms import Form
from service.wording import reference
from service.wording.language import _

blueprint = Blueprint("standard_pages", __name__)


@blueprint.get("/standards")
def index() -> str:
    return render_template(
        "standards/index.html",
        editions=queries().editions(),
        in_force=queries().standards_in_force(),
        may_publish=person().has_any(ADMINISTRATORS),
    )


@blueprint.get("/standards/<code>/<edition>")
def show(code: str, edition: str) -> str:
    return render_template(
        "standards/show.html", standard=queries().standard(code, edition), reference=reference
    )


@blueprint.route("/standards/new", methods=["GET", "POST"])
def new() -> ResponseReturnValue:
    person().require(ADMINISTRATORS)
    form, checked = Form(EditionInput), None
    if request.method == "POST":
        values = form.submitted()
        try:
            checked = check_edition(person(), {**values, "effective": ""})
            if "publish" in request.form:
                standard = publish_edition(laboratory(), person(), values)
                flash(
                    _("{standard} {edition} is published.", standard=standard.code, edition=standard.edition)
                )
                return redirect(url_for(".show", code=standard.code, edition=standard.edition), 303)
            values["effective"] = checked.standard and checked.standard.effective
        except EXPECTED as error:
            form.refuse(failure_of(error))
        form.fill(values)
    sound = checked.standard if checked and not checked.findings else None
    effects = what_if.effects_of(laboratory(), person(), sound) if sound else []
    page = render_template(
        "standards/new.html", form=form, checked=checked, effects=effects, columns=what_if.COLUMNS
    )
    return page, form.failure.status if form.failure else 422 if checked and checked.findings else 200
