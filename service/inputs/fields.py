"""The kinds of input that commands take. Forms and the OpenAPI document are both drawn from them."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from typing import Any, ClassVar

from marshmallow import Schema, ValidationError, fields, pre_load

from domain.rules.cells import is_blank
from domain.rules.problems import InvalidInput, Problem
from domain.rules.spelling import (
    Unreadable,
    folded,
    quoted,
    read_answer,
    read_day,
    read_moment,
    read_number,
    read_text,
)
from domain.text import Message, message

REQUIRED = message("is required")
LARGEST_WHOLE = 2**31 - 1


def about(label: str, hint: str = "", optional: Any = REQUIRED) -> dict[str, Any]:
    """A field's options. `optional` is the value that it takes when left blank."""
    presence = {"required": True} if optional is REQUIRED else {"load_default": optional}
    errors = {"required": [REQUIRED], "null": [REQUIRED], "invalid": [message("must be a list")]}
    return {
        **presence,
        "error_messages": errors,
        "metadata": {"title": label, **({"description": hint} if hint else {})},
    }


def refused(cause: Message) -> ValidationError:
    return ValidationError([cause])


@contextmanager
def reading(value: object) -> Iterator[str]:
    if isinstance(value, bool) or not isinstance(value, str | int | Decimal):
        raise refused(message("must be a single value"))
    try:
        yield str(value)
    except Unreadable as error:
        raise refused(error.cause) from None


class Input(Schema):
    error_messages: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        "unknown": message("is not a field of this request"),
        "type": message("must hold named values"),
    }

    @pre_load
    def drop_blanks(self, data: Any, **_: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        return {name: value for name, value in data.items() if not is_blank(value)}


class Paragraph(fields.String):
    longest = 2000

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        with reading(value) as text:
            return read_text(text, self.longest)


class Line(Paragraph):
    longest = 120

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        return " ".join(super()._deserialize(value).split())


class Secret(fields.String):
    """Taken just as it is typed, and never shown again."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        with reading(value) as text:
            return text


class TaxId(Line):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        return folded(super()._deserialize(value)).replace(" ", "").replace("-", "")


class Email(Line):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        text = super()._deserialize(value)
        try:
            return fields.Email().deserialize(text)
        except ValidationError:
            raise refused(message("“{value}” is not an e-mail address", value=quoted(text))) from None


class Choice(Line):
    def __init__(self, choices: Mapping[Any, Message], **options: Any) -> None:
        super().__init__(**options)
        self.choices = choices
        listed = [*map(str, choices), *([None] if self.allow_none else [])]
        self.metadata = {**self.metadata, "enum": listed}

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        text = super()._deserialize(value)
        for choice in self.choices:
            if choice == text:
                return choice
        raise refused(
            message("“{value}” is not one of {choices}", value=quoted(text), choices=list(self.choices))
        )


class Day(fields.Date):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> date:
        with reading(value) as text:
            return read_day(text)


class Moment(fields.DateTime):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> datetime:
        with reading(value) as text:
            return read_moment(text)


class Amount(fields.String):
    """A figure of zero or more, as decimal text."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> str:
        with reading(value) as text:
            number = read_number(text)
        if number < 0:
            raise refused(message("{value} is impossible: it must be {limit} or more", value=number, limit=0))
        return format(number, "f")


class Flag(fields.Boolean):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> bool:
        with reading(str(value) if isinstance(value, bool) else value) as text:
            return read_answer(text)


class Whole(fields.Integer):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> int:
        with reading(value) as text:
            number = read_number(text)
        if number != int(number) or not 0 <= number <= LARGEST_WHOLE:
            raise refused(message("must be a whole number from 0 to {limit}", limit=LARGEST_WHOLE))
        return int(number)


def load(schema: Schema, payload: object) -> dict[str, Any]:
    try:
        data: dict[str, Any] = schema.load(payload)  # type: ignore[arg-type]
    except ValidationError as error:
        raise InvalidInput(list(_problems(schema, error.messages))) from None
    return data


def _problems(schema: Schema, messages: Any) -> Iterator[Problem]:
    for name, found in messages.items():
        field = schema.fields.get(name)
        label = message(field.metadata["title"]) if field else None
        for row, cause in _causes(found, None):
            yield Problem(
                cause, row=row, column="" if name == "_schema" else quoted(name), column_label=label
            )


def _causes(found: Any, row: int | None) -> Iterator[tuple[int | None, Message]]:
    if isinstance(found, Mapping):
        for step, inner in found.items():
            yield from _causes(inner, step + 1 if isinstance(step, int) else row)
    elif isinstance(found, list):
        for inner in found:
            yield from _causes(inner, row)
    else:
        yield row, found if isinstance(found, Message) else REQUIRED
