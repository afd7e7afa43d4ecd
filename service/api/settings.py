"""The laboratory's settings, its wording of letters, and the official texts of editions."""

from marshmallow import Schema, fields

from projections.trail import plain
from service.administration.settings import Chosen, SettingsInput, change_settings, read_settings
from service.api import schemas
from service.api.requests import body
from service.api.routes import Routes
from service.editions import official_text
from service.http import laboratory, person
from service.letters import commands
from service.reports.letters.wording import BLANKS
from service.wording.headlines import SETTING_LABELS

blueprint = Routes("settings", __name__, description="Settings, wording and official texts")


class _SettingsSchema(Schema):
    version = fields.Integer()
    values = fields.Dict(metadata={"description": "Those in force."})
    overridden = fields.Dict(metadata={"description": "The variable that overrides each, where one does."})


class _WordingSchema(Schema):
    kind = fields.String()
    subject = fields.String()
    body = fields.String()
    blanks = fields.List(fields.String())


class _OfficialTextSchema(Schema):
    official_text = fields.String()


@blueprint.get("/settings", gives=_SettingsSchema)
def get_settings() -> dict[str, object]:
    """Read the settings that the page keeps"""
    return _document(read_settings(laboratory(), person()))


@blueprint.put("/settings", takes=SettingsInput, gives=_SettingsSchema)
def put_settings() -> dict[str, object]:
    """Change the settings that are sent. A blank one returns to its default"""
    return _document(change_settings(laboratory(), person(), body()))


@blueprint.get("/settings/wording", gives=schemas.page_of(_WordingSchema))
def list_wording() -> dict[str, object]:
    """List each letter's wording, with the blanks that it can have"""
    found = commands.all_wording(laboratory(), person()).items()
    return {
        "items": [{"kind": kind, **vars(each), "blanks": list(BLANKS[kind])} for kind, each in found],
        "next": None,
    }


@blueprint.put("/settings/wording/<kind>", takes=commands.WordingInput, gives=_WordingSchema)
def put_wording(kind: str) -> dict[str, object]:
    """Reword one kind of letter"""
    wording = commands.set_wording(laboratory(), person(), kind, body())
    return {"kind": kind, **vars(wording), "blanks": list(BLANKS[commands.worded_kind(kind)])}


@blueprint.get("/standards/<code>/<edition>/official-text", gives=_OfficialTextSchema)
def get_official_text(code: str, edition: str) -> dict[str, str]:
    """Read an edition's official text, which is blank until one is given"""
    return {"official_text": official_text.read_official_text(laboratory(), code, edition)}


@blueprint.put(
    "/standards/<code>/<edition>/official-text",
    takes=official_text.OfficialTextInput,
    gives=_OfficialTextSchema,
)
def put_official_text(code: str, edition: str) -> dict[str, str]:
    """Give an edition the official text that its reports print"""
    return {"official_text": official_text.give_official_text(laboratory(), person(), code, edition, body())}


def _document(found: Chosen) -> dict[str, object]:
    values = {name: plain(getattr(found.settings, name)) for name in SETTING_LABELS}
    values["fees"] = [{"standard": code, "fee": fee} for code, fee in found.settings.fees.items()]
    return {"version": found.version, "values": values, "overridden": found.overridden}
