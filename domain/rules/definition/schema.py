"""The marshmallow schemas that load a definition. Formulas are still text here."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from marshmallow import Schema, fields, post_load, validate

from domain.rules.definition.errors import invalid
from domain.rules.readers.typed_text import Unreadable, read_number, read_text
from domain.rules.sheets import ColumnType, Picture, ReportTable, Section
from domain.rules.standard import ChartKind, Tracked
from domain.text import Message, Text, message

LONGEST_WORDING = 2000
_LARGEST_PICTURE_KB = 500
_PNG_OR_JPEG = re.compile(r"(iVBORw0KGg|/9j/)[A-Za-z0-9+/]+={0,2}")
_LOGGED_COLUMNS = range(2, 13)
_Value = TypeVar("_Value")


def rule(holds: Callable[[_Value], object], cause: Message) -> Callable[[_Value], None]:
    def check(value: _Value) -> None:
        if not holds(value):
            raise invalid(cause)

    return check


def matching(pattern: str, cause: Message) -> Callable[[str], None]:
    return rule(re.compile(pattern).fullmatch, cause)


NAME = matching(r"[a-z][a-z0-9_]{0,39}", message("use lower-case letters, digits and underscores"))
CHOICE = matching(r"[A-Za-z][A-Za-z0-9_]{0,39}", message("use letters, digits and underscores"))
CODE = matching(r"[A-Z][A-Z0-9]{1,15}", message("use capital letters and digits, as in TS99"))
EDITION = matching(r"[0-9A-Za-z][0-9A-Za-z.-]{0,31}", message("use letters, digits, dots and hyphens"))
NOT_EMPTY = rule(len, message("cannot be empty"))
PLACES = rule(range(13).__contains__, message("must be a whole number from 0 to {limit}", limit=12))


class Words(fields.String):
    longest = LONGEST_WORDING

    def _deserialize(self, value: Any, *arguments: Any, **options: Any) -> str:
        try:
            return read_text(super()._deserialize(value, *arguments, **options), self.longest)
        except Unreadable as error:
            raise invalid(error.cause) from None


class _OfficialWords(Words):
    longest = 200_000


class TextSchema(Schema):
    zh = Words(required=True, validate=NOT_EMPTY)
    en = Words(load_default=None, validate=NOT_EMPTY)

    @post_load
    def to_text(self, data: dict[str, str], **_: object) -> Text:
        return Text(data["zh"], data["en"] or data["zh"])


class Wording(fields.Nested):
    """`{zh: …, en: …}`, or the Chinese alone, which is then used for the English too."""

    def __init__(self, **options: Any) -> None:
        super().__init__(TextSchema, **options)

    def _deserialize(self, value: object, *_: object, **__: object) -> Text:
        text: Text = self._load({"zh": value} if isinstance(value, str) else value)
        return text


class Bound(fields.Field[Fraction]):
    def _deserialize(self, value: object, *_: object, **__: object) -> Fraction:
        try:
            return Fraction(read_number(str(value)))
        except Unreadable as error:
            raise invalid(error.cause) from None


def wording(required: bool = True) -> fields.Nested:
    return Wording(required=True) if required else Wording(load_default=None)


def formula() -> fields.String:
    return fields.String(load_default=None)


def named(schema: type[Schema], **options: Any) -> fields.Dict:
    return fields.Dict(fields.String(validate=NAME), fields.Nested(schema), **options)


def checks(**options: Any) -> fields.List[Any]:
    return fields.List(fields.Nested(lambda: CheckSchema()), **(options or {"load_default": list}))


class _LoggedSchema(Schema):
    label = wording()
    type = fields.String(load_default="number", validate=validate.OneOf(["number", "integer", "time"]))
    unit = Words(load_default="")
    at_least = Bound(load_default=None)
    above = Bound(load_default=None)
    at_most = Bound(load_default=None)
    places = fields.Integer(load_default=0, validate=PLACES)
    optional = fields.Boolean(load_default=False)


class _PictureSchema(Schema):
    caption = wording()
    # A file beside the definition. It is turned into `data` before the definition is built.
    file = fields.String(load_default=None)
    data = fields.String(load_default="")

    @post_load
    def to_picture(self, given: dict[str, Any], **_: object) -> Picture:
        data = "".join(given["data"].split())
        if (
            len(data) > _LARGEST_PICTURE_KB * 1024 * 4 // 3
            or not _PNG_OR_JPEG.fullmatch(data)
            or len(data) % 4
        ):
            cause = message("must be a PNG or JPEG file of at most {limit} KB", limit=_LARGEST_PICTURE_KB)
            raise invalid(cause)
        return Picture(given["caption"], data)


class ColumnSchema(Schema):
    label = wording()
    type = fields.Enum(ColumnType, by_value=True, load_default=None)
    unit = Words(load_default="")
    choices = fields.Dict(fields.String(validate=CHOICE), Wording(), load_default=dict)
    at_least = Bound(load_default=None)
    above = Bound(load_default=None)
    at_most = Bound(load_default=None)
    places = fields.Integer(load_default=0, validate=PLACES)
    optional = fields.Boolean(load_default=False)
    when = formula()
    group = fields.String(load_default="")
    hint = wording(required=False)
    formula = formula()
    from_draw = fields.String(load_default="", validate=validate.OneOf(["chassis", "motor"]))
    varies = fields.Boolean(load_default=False)
    meter = fields.Boolean(load_default=False)
    names_machine = fields.Boolean(load_default=False)
    hidden = fields.Boolean(load_default=False)
    log = named(_LoggedSchema, load_default=dict)

    @post_load
    def infer_type(self, data: dict[str, Any], **_: object) -> dict[str, Any]:
        implied = (
            ColumnType.CHOICE if data["choices"] else ColumnType.LOG if data["log"] else ColumnType.NUMBER
        )
        data["type"] = data["type"] or implied
        logged = len(data["log"])
        if (data["type"] is ColumnType.LOG) != bool(logged) or (logged and logged not in _LOGGED_COLUMNS):
            cause = message(
                "a logger's column lists 2 to {limit} columns under log", limit=_LOGGED_COLUMNS[-1]
            )
            raise invalid(cause, "log")
        if (data["type"] is ColumnType.CHOICE) != bool(data["choices"]):
            raise invalid(message("a choice column, and no other, lists its choices"), "choices")
        if data["formula"] and data["type"] not in (ColumnType.NUMBER, ColumnType.CHOICE, ColumnType.BOOLEAN):
            raise invalid(message("a computed column is a number, a choice or an answer"), "type")
        return data


class KeySchema(Schema):
    values = formula()
    count = formula()
    gapless = fields.Boolean(load_default=False)
    offer = formula()


class ConstraintSchema(Schema):
    holds = fields.String(required=True)
    column = fields.String(required=True)
    message = wording()


class SheetSchema(Schema):
    label = wording()
    section = fields.Enum(Section, by_value=True, load_default=Section.READINGS)
    table = fields.Enum(ReportTable, by_value=True, load_default=None)
    when = formula()
    method = wording(required=False)
    rows = named(KeySchema, load_default=dict)
    across = fields.String(load_default="")
    columns = named(ColumnSchema, required=True, validate=NOT_EMPTY)
    constraints = fields.List(fields.Nested(ConstraintSchema), load_default=list)
    fixed = fields.List(fields.Dict(), load_default=list)
    pictures = fields.List(fields.Nested(_PictureSchema), load_default=list)


class CheckSchema(Schema):
    label = wording(required=False)
    holds = fields.String(required=True)
    each = fields.String(data_key="for", load_default=None)
    when = formula()
    unit = Words(load_default=None)
    places = fields.Integer(load_default=None, validate=PLACES)
    needs = checks()
    pass_needs = checks()
    fail_needs = checks()
    fails_regardless = fields.Boolean(load_default=False)
    tracks = fields.Enum(Tracked, by_value=True, load_default=None)
    guard = formula()
    by_inspection = fields.Boolean(load_default=False)


class CriterionSchema(Schema):
    label = wording()
    clause = wording()
    rule = wording()
    official = _OfficialWords(load_default="")
    reading = wording(required=False)
    when = formula()
    needs = checks()
    pass_needs = checks()
    shows = fields.List(fields.String(), load_default=list)
    checks = checks(required=True, validate=NOT_EMPTY)


class AdvisorySchema(Schema):
    when = fields.String(required=True)
    each = fields.String(data_key="for", load_default=None)
    message = wording()
    figures = fields.Dict(fields.String(validate=NAME), fields.String(), load_default=dict)


class MarkSchema(Schema):
    label = wording()
    at = fields.List(fields.String(), required=True, validate=NOT_EMPTY)
    when = formula()


class ChartSchema(Schema):
    title = wording()
    sheet = fields.String(required=True)
    kind = fields.Enum(ChartKind, by_value=True, load_default=ChartKind.BARS)
    each = fields.String(data_key="for", load_default=None)
    when = formula()
    points = fields.String(required=True)
    x = fields.String(required=True)
    y = fields.Raw(required=True)
    by = fields.String(load_default=None)
    fit = fields.Boolean(load_default=False)
    limits = fields.List(fields.Nested(MarkSchema), load_default=list)
    band = fields.Nested(MarkSchema, load_default=None)


class _JointPartSchema(Schema):
    title = Words(required=True, validate=NOT_EMPTY)
    sheets = fields.List(fields.String(), required=True, validate=NOT_EMPTY)


class _JointTableSchema(Schema):
    across = fields.String(load_default="")
    parts = fields.List(fields.Nested(_JointPartSchema), required=True, validate=NOT_EMPTY)


class _ReportSchema(Schema):
    """How the report is laid out. It has no part in judging."""

    summary = fields.List(Words(), load_default=list)
    first = fields.List(fields.String(), load_default=list)
    tables = fields.Dict(
        fields.String(validate=validate.OneOf(["results", "run"])),
        fields.Nested(_JointTableSchema),
        load_default=dict,
    )


class StandardSchema(Schema):
    standard = fields.String(required=True, validate=CODE)
    edition = fields.String(required=True, validate=EDITION)
    effective = fields.Date(required=True)
    title = wording()
    machine_name = wording()
    source = wording()
    scope = wording()
    sampling = wording()
    groups = fields.Dict(fields.String(validate=NAME), Wording(), load_default=dict)
    sheets = named(SheetSchema, required=True)
    criteria = named(CriterionSchema, required=True, validate=NOT_EMPTY)
    advisories = named(AdvisorySchema, load_default=dict)
    charts = named(ChartSchema, load_default=dict)
    report = fields.Nested(_ReportSchema, load_default=None)
