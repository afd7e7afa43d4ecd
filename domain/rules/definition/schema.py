"""The layout of a definition. Formulas are still text here."""

from fractions import Fraction
from typing import Any

from marshmallow import Schema, ValidationError, fields, post_load, validate

from domain.rules.sheets import ColumnType, ReportTable, Section
from domain.rules.spelling import Unreadable, read_number
from domain.text import Text

NAME = validate.Regexp(r"[a-z][a-z0-9_]{0,39}\Z", error="Use lower-case letters, digits and underscores.")
CHOICE = validate.Regexp(r"[A-Za-z][A-Za-z0-9_]{0,39}\Z", error="Use letters, digits and underscores.")
NOT_EMPTY = validate.Length(min=1)
PLACES = validate.Range(0, 12)


class TextSchema(Schema):
    zh = fields.String(required=True, validate=NOT_EMPTY)
    en = fields.String(required=True, validate=NOT_EMPTY)

    @post_load
    def to_text(self, data: dict[str, str], **_: Any) -> Text:
        return Text(**data)


class Bound(fields.Field[Fraction]):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Fraction:
        try:
            return Fraction(read_number(str(value)))
        except Unreadable:
            raise ValidationError("Not a valid number.") from None


def wording(required: bool = True) -> fields.Nested:
    return (
        fields.Nested(TextSchema, required=True) if required else fields.Nested(TextSchema, load_default=None)
    )


def formula() -> fields.String:
    return fields.String(load_default=None)


def named(schema: type[Schema], **options: Any) -> fields.Dict:
    return fields.Dict(fields.String(validate=NAME), fields.Nested(schema), **options)


def checks(**options: Any) -> fields.List[Any]:
    return fields.List(fields.Nested(lambda: CheckSchema()), **(options or {"load_default": list}))


class ColumnSchema(Schema):
    label = wording()
    type = fields.Enum(ColumnType, by_value=True, load_default=None)
    unit = fields.String(load_default="")
    choices = fields.Dict(fields.String(validate=CHOICE), fields.Nested(TextSchema), load_default=dict)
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

    @post_load
    def infer_type(self, data: dict[str, Any], **_: Any) -> dict[str, Any]:
        data["type"] = data["type"] or (ColumnType.CHOICE if data["choices"] else ColumnType.NUMBER)
        if (data["type"] is ColumnType.CHOICE) != bool(data["choices"]):
            raise ValidationError("A choice column, and no other, lists its choices.", "choices")
        if data["formula"] and data["type"] is not ColumnType.NUMBER:
            raise ValidationError("A derived column is a number.", "type")
        return data


class KeySchema(Schema):
    values = formula()
    count = formula()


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
    columns = named(ColumnSchema, required=True, validate=NOT_EMPTY)
    constraints = fields.List(fields.Nested(ConstraintSchema), load_default=list)


class CheckSchema(Schema):
    label = wording(required=False)
    holds = fields.String(required=True)
    each = fields.String(data_key="for", load_default=None)
    when = formula()
    unit = fields.String(load_default=None)
    places = fields.Integer(load_default=None, validate=PLACES)
    needs = checks()
    pass_needs = checks()
    fail_needs = checks()
    fails_regardless = fields.Boolean(load_default=False)


class CriterionSchema(Schema):
    label = wording()
    clause = wording()
    rule = wording()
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


class StandardSchema(Schema):
    standard = fields.String(required=True, validate=validate.Regexp(r"[A-Z][A-Z0-9]{1,15}\Z"))
    edition = fields.String(required=True, validate=validate.Regexp(r"[0-9A-Za-z][0-9A-Za-z.-]{0,31}\Z"))
    effective = fields.Date(required=True)
    title = wording()
    machine_name = wording()
    source = wording()
    scope = wording()
    sampling = wording()
    groups = named(TextSchema, load_default=dict)
    sheets = named(SheetSchema, required=True)
    criteria = named(CriterionSchema, required=True, validate=NOT_EMPTY)
    advisories = named(AdvisorySchema, load_default=dict)
