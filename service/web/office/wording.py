"""The administrator's pages for the wording of letters, and for an edition's official text."""

from flask import Blueprint, render_template, url_for
from flask.typing import ResponseReturnValue

from service.editions.official_text import OfficialTextInput, give_official_text, read_official_text
from service.http import laboratory, person
from service.letters.commands import WordingInput, all_wording, set_wording, worded_kind
from service.reports.letters.wording import BLANKS, standard_wording
from service.web.form.fields import Form
from service.web.form.page import calling, form_page
from service.wording.cases import letter_name
from service.wording.language import _

blueprint = Blueprint("wording_pages", __name__)


@blueprint.get("/settings/wording")
def index() -> str:
    return render_template(
        "settings/wording.html", wording=all_wording(laboratory(), person()), standard=standard_wording()
    )


@blueprint.route("/settings/wording/<kind>", methods=["GET", "POST"])
def reword(kind: str) -> ResponseReturnValue:
    return form_page(
        letter_name(worded_kind(kind)),
        Form(WordingInput),
        calling(set_wording, kind),
        url_for(".index"),
        vars(all_wording(laboratory(), person())[worded_kind(kind)]),
        template="settings/reword.html",
        button=_("Save the wording"),
        subtitle=_("Wording of letters"),
        blanks=BLANKS[worded_kind(kind)],
    )


@blueprint.route("/standards/<code>/<edition>/official-text", methods=["GET", "POST"])
def official_text(code: str, edition: str) -> ResponseReturnValue:
    return form_page(
        _("Official text"),
        Form(OfficialTextInput),
        calling(give_official_text, code, edition),
        url_for("standard_pages.show", code=code, edition=edition),
        {"official_text": read_official_text(laboratory(), code, edition)},
        button=_("Save the official text"),
        subtitle=f"{code} · {_('Edition {edition}', edition=edition)}",
        help=_("Reports stamped from now on print it in place of our summary. No verdict rests on it."),
    )
