from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from marshmallow import Schema, ValidationError

Place = tuple[str | int, ...]


@dataclass(frozen=True)
class Fault:
    place: Place
    cause: str

    def __str__(self) -> str:
        return f"{'.'.join(map(str, self.place))}: {self.cause}" if self.place else self.cause


class DefinitionError(ValueError):
    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__("\n".join(map(str, faults)))
        self.faults = tuple(faults)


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
        yield Fault(place, str(messages))
