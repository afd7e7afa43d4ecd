"""What is wrong with a definition, and where."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from marshmallow import Schema, ValidationError

from domain.text import Message, message

Place = tuple[str | int, ...]

# marshmallow's own sentences, by how they begin.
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
    cause: Message

    @property
    def path(self) -> str:
        return ".".join(map(str, self.place))

    def __str__(self) -> str:
        return f"{self.path}: {self.cause}" if self.place else str(self.cause)


class DefinitionError(ValueError):
    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = tuple(faults)


def one_of(choices: object) -> Message:
    return message("must be one of {choices}", choices=choices)


def invalid(cause: Message, field: str = "_schema") -> ValidationError:
    return ValidationError([cause], field)


def load(schema: Schema, document: Any) -> dict[str, Any]:
    try:
        loaded: dict[str, Any] = schema.load(document)
    except ValidationError as error:
        raise DefinitionError(list(_faults(error.messages, ()))) from None
    return loaded


def _faults(messages: object, place: Place) -> Iterator[Fault]:
    if isinstance(messages, Mapping):
        for step, inner in messages.items():
            # marshmallow adds these steps of its own inside mappings and whole schemas.
            own = step == "_schema" or (step in ("key", "value") and set(messages) <= {"key", "value"})
            yield from _faults(inner, place if own else (*place, step))
    elif isinstance(messages, list):
        for inner in messages:
            yield from _faults(inner, place)
    else:
        yield Fault(place, messages if isinstance(messages, Message) else _cause(str(messages)))


def _cause(sentence: str) -> Message:
    if sentence.startswith("Must be one of: "):
        return one_of(sentence.removeprefix("Must be one of: ").removesuffix("."))
    known = (cause for start, cause in CAUSES.items() if sentence.startswith(start))
    return next(known, message("must hold named values"))
