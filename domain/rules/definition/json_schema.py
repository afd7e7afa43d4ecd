"""A JSON Schema of a definition, made from the schemas that load one, so that an editor completes keys."""

from marshmallow import Schema, fields, validate

from domain.rules.definition.schema import Bound, StandardSchema, Wording

_Json = dict[str, object]
_PLAIN: list[tuple[type, list[str]]] = [
    (fields.Boolean, ["boolean"]),
    (fields.Integer, ["integer"]),
    (Bound, ["number", "string"]),
    (fields.Date, ["string"]),
    # YAML reads a bare 5 or true as a number or a boolean, which the loader accepts as text.
    (fields.String, ["string", "number", "boolean"]),
]


def definition_schema() -> _Json:
    """Only top-level keys are required, since a nested part may take its keys from a template."""
    parts: dict[str, _Json] = {}
    keys = {name: _field(field, parts) for name, field in StandardSchema().fields.items()}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "An edition of an agricert standard",
        "type": "object",
        "properties": keys | {"conditions": {"additionalProperties": {"items": {"$ref": "#/$defs/Check"}}}},
        "required": [name for name, field in StandardSchema().fields.items() if field.required],
        "additionalProperties": False,
        "$defs": parts,
    }


def _part(schema: Schema, parts: dict[str, _Json]) -> _Json:
    name = type(schema).__name__.strip("_").removesuffix("Schema")
    if name not in parts:
        parts[name] = {"type": ["object", "null"], "additionalProperties": False}
        keys = {field.data_key or key: _field(field, parts) for key, field in schema.fields.items()}
        is_shared = name in ("Sheet", "Criterion", "Advisory", "Check")
        parts[name]["properties"] = keys | ({"use": {"type": "string"}} if is_shared else {})
    return {"$ref": f"#/$defs/{name}"}


def _field(field: object, parts: dict[str, _Json]) -> _Json:
    match field:
        case Wording():
            return {"anyOf": [{"type": ["string", "number"]}, _part(field.schema, parts)]}
        case fields.Nested():
            return _part(field.schema, parts)
        case fields.List():
            return {"type": ["array", "null"], "items": _field(field.inner, parts)}
        case fields.Dict():
            return {"type": ["object", "null"], "additionalProperties": _field(field.value_field, parts)}
        case fields.Enum():
            return {"enum": [each.value for each in field.enum]}
        case fields.String(validators=[validate.OneOf(choices=choices)]):
            return {"enum": list(choices)}
    return next(({"type": [*types, "null"]} for kind, types in _PLAIN if isinstance(field, kind)), {})
