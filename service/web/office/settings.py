"""The administrator's page of settings."""

from flask import Blueprint, Response, abort, request, url_for
from flask.typing import ResponseReturnValue

from service.administration.settings import SettingsInput, change_settings, read_settings
from service.cases.due_dates import coming_days_off
from service.http import download, laboratory, person
from service.store.files import fetch
from service.web.form.fields import Form, Values
from service.web.form.page import form_page
from service.wording.headlines import SETTING_LABELS
from service.wording.language import N_, _, typed_day

blueprint = Blueprint("setting_pages", __name__)

# Each section's heading, by the setting that it starts with.
_SECTIONS = {
    "issuer_name": N_("The laboratory"),
    "payment_details": N_("Fees"),
    "days_to_pay": N_("Due dates"),
    "strict_separation": N_("Policies"),
}


@blueprint.route("/settings", methods=["GET", "POST"])
def edit() -> ResponseReturnValue:
    found, form = read_settings(laboratory(), person()), Form(SettingsInput)
    shown = {name: getattr(found.settings, name) for name in SETTING_LABELS} | {
        "seal_picture": None,
        "fees": [{"standard": code, "fee": str(fee)} for code, fee in found.settings.fees.items()],
        "days_off": "\n".join(map(typed_day, found.settings.days_off)),
        "working_days": "\n".join(map(typed_day, found.settings.working_days)),
    }

    def save(values: Values) -> None:
        # An unticked box sends nothing, and so does a picture that is left alone.
        values |= {name: values[name] or "no" for name, each in form.fields.items() if each.widget == "flag"}
        left_alone = [] if values["seal_picture"] or "no_seal" in request.form else ["seal_picture"]
        sent = {name: value for name, value in values.items() if name not in (*found.overridden, *left_alone)}
        change_settings(laboratory(), person(), {**sent, "version": request.form.get("version")})

    def after_refusal(values: Values) -> dict[str, object]:
        form.fill(values | {name: shown[name] for name in found.overridden})
        return {}

    return form_page(
        _("Settings"),
        form,
        save,
        url_for(".edit"),
        shown,
        after_refusal,
        "settings/edit.html",
        button=_("Save the settings"),
        found=found,
        sections=_SECTIONS,
        days_off=coming_days_off(laboratory().today, found.settings),
    )


@blueprint.get("/settings/seal")
def seal() -> Response:
    picture = read_settings(laboratory(), person()).settings.seal_picture or abort(404)
    with laboratory().store.reading() as work:
        return download(fetch(work.db, picture), inline=True)
