"""What is wrong with a definition, and where."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from marshmallow import Schema, ValidationError, fields

from domain.rules.readers.suggestions import with_suggestion
from domain.text import Message, Text, message

Place = tuple[str | int, ...]

# Our wording for marshmallow's errors, by how each begins.
CAUSES = {
    "Missing data": message("is required"),
    "Field may not be null": message("is required"),
    "Unknown field": message("is not a known key here"),
    "Not a valid string": message("must be a single value"),
    "Not a valid list": message("must be a list"),
    "Not a valid boolean": message("must be true or false"),
    "Not a valid integer": message("must be a whole number"),
    "Not a valid date": message("must be a date such as 2023-05-12"),
}


@dataclass(frozen=True)
class Fault:
    place: Place
    cause: Message | Text

    @property
    def path(self) -> str:
        return ".".join(map(str, self.place))

    def __str__(self) -> str:
        cause = self.cause.en if isinstance(self.cause, Text) else str(self.cause)
        return f"{self.path}: {cause}" if self.place else cause


class DefinitionError(ValueError):
    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = tuple(faults)


def one_of(choices: object, typed: object = "") -> Message:
    cause = message("must be one of {choices}", choices=choices)
    return with_suggestion(cause, typed, choices) if isinstance(choices, list) else cause


def invalid(cause: Message, field: str = "_schema") -> ValidationError:
    return ValidationError([cause], field)


def load(schema: Schema, document: Any) -> dict[str, Any]:
    try:
        loaded: dict[str, Any] = schema.load(document)
    except ValidationError as error:
        raise DefinitionError(list(_faults(error.messages, (), schema, document))) from None
    return loaded


def _faults(messages: object, place: Place, field: object, given: object) -> Iterator[Fault]:
    """Walks marshmallow's errors along with the schema and the document, to suggest what was meant."""
    field = field.schema if isinstance(field, fields.Nested) else field
    if isinstance(messages, list):
        for inner in messages:
            yield from _faults(inner, place, field, given)
    elif not isinstance(messages, Mapping):
        yield Fault(place, messages if isinstance(messages, Message) else _cause(str(messages), field, given))
    elif isinstance(field, Schema):
        yield from _faults_of_a_part(messages, place, field, given)
    else:
        for step, inner in messages.items():
            value = given[step] if isinstance(given, Mapping | list) else None
            if isinstance(field, fields.Dict):
                yield from _faults(inner.get("key", []), (*place, step), None, step)
                yield from _faults(inner.get("value", []), (*place, step), field.value_field, value)
            else:
                yield from _faults(inner, (*place, step), getattr(field, "inner", None), value)


def _faults_of_a_part(
    messages: Mapping[str, object], place: Place, schema: Schema, given: object
) -> Iterator[Fault]:
    known = {field.data_key or name: field for name, field in schema.fields.items()}
    values = given if isinstance(given, Mapping) else {}
    for step, inner in messages.items():
        if step in known or step == "_schema":
            yield from _faults(
                inner, place if step == "_schema" else (*place, step), known.get(step), values.get(step)
            )
        elif values.get(step) is None:
            cause = message(
                "is not a known key here; if it is part of a text with a comma, put that text in quotes"
            )
            yield Fault((*place, step), cause)
        else:
            cause = with_suggestion(unknown := CAUSES["Unknown field"], step, known)
            listed = message("{cause}; the keys here are {names}", cause=unknown, names=list(known))
            yield Fault((*place, step), listed if cause is unknown else cause)


def _cause(sentence: str, field: object, given: object) -> Message:
    if sentence.startswith("Must be one of: "):
        return one_of(sentence.removeprefix("Must be one of: ").removesuffix(".").split(", "), given)
    if isinstance(field, fields.String) and isinstance(given, list | Mapping):
        return message("is one formula or text; put it in quotes, brackets and all")
    if isinstance(field, fields.Dict | Schema) and isinstance(given, list):
        return message("must hold named values, each after its name and a colon, and not a list")
    known = (cause for start, cause in CAUSES.items() if sentence.startswith(start))
    return next(known, message("must hold named values"))
