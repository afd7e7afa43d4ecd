"""The administrator's pages for withdrawing an edition and abolishing a standard."""

from flask import Blueprint, abort, url_for
from flask.typing import ResponseReturnValue

from service.editions.endings import EndingInput, abolish_standard, withdraw_edition
from service.http import laboratory, person, queries
from service.web.form.fields import Form
from service.web.form.page import form_page
from service.wording.language import _, say

blueprint = Blueprint("ending_pages", __name__)


@blueprint.route("/standards/<code>/<edition>/withdraw", methods=["GET", "POST"])
def withdraw_an_edition(code: str, edition: str) -> ResponseReturnValue:
    standard = queries().standard(code, edition)
    if then := queries().in_force_without(standard):
        effect = _("New cases will be filed under edition {edition}.", edition=then)
    else:
        effect = _("No edition of {standard} will be in force, so no case can be filed.", standard=code)
    return form_page(
        _("Withdraw this edition"),
        Form(EndingInput),
        lambda values: withdraw_edition(laboratory(), person(), code, edition, values),
        url_for("standard_pages.show", code=code, edition=edition),
        template="standards/ending.html",
        subtitle=f"{code} {say(standard.title)} · {_('Edition {edition}', edition=edition)}",
        help=_("This is for an edition that was published in error. It cannot be undone."),
        effect=effect,
        cases=queries().open_cases_under(code, edition),
        danger=True,
    )


@blueprint.route("/standards/<code>/abolition/new", methods=["GET", "POST"])
def abolish(code: str) -> ResponseReturnValue:
    standard = {each.code: each for each in queries().editions()}.get(code) or abort(404)
    return form_page(
        _("Abolish the standard"),
        Form(EndingInput),
        lambda values: abolish_standard(laboratory(), person(), code, values),
        url_for("standard_pages.index"),
        template="standards/ending.html",
        subtitle=f"{code} {say(standard.title)}",
        help=_("This ends every edition at once. Only publishing a new edition brings the standard back."),
        effect=_("No edition of {standard} will be in force, so no case can be filed.", standard=code),
        cases=queries().open_cases_under(code),
        danger=True,
    )
