"""The kinds of field that an input declares.

One declaration gives the form, the validation, the OpenAPI entry and the type that mypy checks.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Never, Protocol, Self, TypedDict, Unpack, overload
from unicodedata import normalize

from marshmallow import Schema, ValidationError, fields, pre_load
from typing_extensions import TypeVar

from domain.rules.problems import InvalidInput, Problem
from domain.rules.readers import typed_text
from domain.rules.readers.cells import is_blank
from domain.rules.readers.typed_text import Unreadable, folded, quoted
from domain.taiwan import MINGUO_OFFSET
from domain.text import Message, message
from service.files.dossiers import standard_code

REQUIRED = message("is required")
LARGEST_WHOLE = 2**31 - 1


_Value = TypeVar("_Value")
_Held = TypeVar("_Held", covariant=True)
_Key = TypeVar("_Key", bound=str)
# What an optional field holds when it is left blank. A required field has no such value.
Blank = TypeVar("Blank", default=Never)


class FieldOptions(TypedDict, Generic[Blank], total=False):
    required: bool
    load_default: Blank
    error_messages: dict[str, list[Message]]
    metadata: dict[str, str]


@overload
def about(label: str, hint: str = "") -> FieldOptions: ...
@overload
def about(label: str, hint: str = "", *, optional: Blank) -> FieldOptions[Blank]: ...
def about(label: str, hint: str = "", optional: object = REQUIRED) -> Mapping[str, object]:
    """Returns a field's options. `optional` is the value that the field takes when it is left blank."""
    presence = {"required": True} if optional is REQUIRED else {"load_default": optional}
    errors = {"required": [REQUIRED], "null": [REQUIRED], "invalid": [message("must be a list")]}
    return {
        **presence,
        "error_messages": errors,
        "metadata": {"title": label, **({"description": hint} if hint else {})},
    }


class Holds(Generic[_Value, Blank]):
    """Tells mypy what a field holds once its input is read. It does nothing at run time."""

    if TYPE_CHECKING:

        def __init__(
            self, *, validate: Callable[[_Value], None] = ..., **options: Unpack[FieldOptions[Blank]]
        ) -> None: ...

        def __get__(self, read: object, kind: type) -> _Value | Blank: ...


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


def from_1_to(limit: int) -> Callable[[int], None]:
    def check(number: int) -> None:
        if not 1 <= number <= limit:
            raise refused(message("must be from 1 to {limit}", limit=limit))

    return check


class Input(Schema):
    """The base of what a command or a query takes. Once it is read, each field is an attribute."""

    error_messages: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        "unknown": message("is not a field of this request"),
        "type": message("must hold named values"),
    }
    # Fields added since a release. Left blank, they do not change what a stored request key must match.
    later_fields: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def read(cls, payload: object) -> Self:
        """Validates a request. It raises InvalidInput with every problem at once."""
        return cls.holding(load(cls(), payload))

    @classmethod
    def holding(cls, values: Mapping[str, object]) -> Self:
        """Gives typed access to values that are already validated. `vars` returns them."""
        read = object.__new__(cls)
        vars(read).update(values)
        return read

    def as_dataclass(self, kind: type[_Value]) -> _Value:
        """Builds a value of the domain from the fields that have the same names."""
        return kind(**{name: vars(self)[name] for name in kind.__annotations__})

    @pre_load
    def drop_blanks(self, data: object, **_: object) -> object:
        if not isinstance(data, Mapping):
            return data
        return {name: value for name, value in data.items() if not is_blank(value)}


class Paragraph(Holds[str, Blank], fields.String):
    longest = 2000

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            return typed_text.read_text(text, self.longest)


class Line(Paragraph[Blank]):
    longest = 120

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        return " ".join(super()._deserialize(value).split())


class Secret(Holds[str, Blank], fields.String):
    """A password: it is not trimmed, and a form never shows it again."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            return text


class TaxId(Line[Blank]):
    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        return folded(super()._deserialize(value)).replace(" ", "").replace("-", "")


class Email(Line[Blank]):
    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        # A Chinese keyboard gives a full-width ＠.
        text = normalize("NFKC", super()._deserialize(value))
        try:
            return fields.Email().deserialize(text)
        except ValidationError:
            raise refused(message("“{value}” is not an e-mail address", value=quoted(text))) from None


class Choice(Line[Blank], Generic[_Key, Blank]):
    def __init__(self, choices: Mapping[_Key, Message], **options: Unpack[FieldOptions[Blank]]) -> None:
        super().__init__(**options)
        self.choices = choices
        listed = [*map(str, choices), *([None] if self.allow_none else [])]
        self.metadata = {**self.metadata, "enum": listed}

    if TYPE_CHECKING:

        def __get__(self, read: object, kind: type) -> _Key | Blank: ...

    def _deserialize(self, value: object, *_: object, **__: object) -> _Key:
        text = super()._deserialize(value)
        for choice in self.choices:
            if choice == text:
                return choice
        raise refused(
            message("“{value}” is not one of {choices}", value=quoted(text), choices=list(self.choices))
        )


class Day(Holds[date, Blank], fields.Date):
    def _deserialize(self, value: object, *_: object, **__: object) -> date:
        with reading(value) as text:
            return typed_text.read_day(text)


class Moment(Holds[datetime, Blank], fields.DateTime):
    def _deserialize(self, value: object, *_: object, **__: object) -> datetime:
        with reading(value) as text:
            return typed_text.read_moment(text)


class Amount(Holds[str, Blank], fields.String):
    """A figure of zero or more, as decimal text."""

    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        with reading(value) as text:
            number = typed_text.read_number(text)
        if number < 0:
            raise refused(message("{value} is impossible: it must be {limit} or more", value=number, limit=0))
        return format(number, "f")


class Flag(Holds[bool, Blank], fields.Boolean):
    def _deserialize(self, value: object, *_: object, **__: object) -> bool:
        with reading(str(value) if isinstance(value, bool) else value) as text:
            return typed_text.read_answer(text)


class Whole(Holds[int, Blank], fields.Integer):
    def _deserialize(self, value: object, *_: object, **__: object) -> int:
        with reading(value) as text:
            number = typed_text.read_number(text)
        if number != int(number) or not 0 <= number <= LARGEST_WHOLE:
            raise refused(message("must be a whole number from 0 to {limit}", limit=LARGEST_WHOLE))
        return int(number)


class Anything(Holds[object, Blank], fields.Raw):
    """Any value, unchecked. The sheet's own reader validates it later."""


class Nested(fields.Nested, Holds[_Value]):
    """Another input inside this one, such as a row of a list."""


class _Field(Protocol[_Held]):
    def __get__(self, read: object, kind: type) -> _Held: ...


class Several(Holds[list[_Value]], fields.List[_Value]):
    """A list of another field. With `optional=list`, leaving it blank gives an empty list."""

    if TYPE_CHECKING:

        def __init__(
            self,
            item: _Field[_Value],
            *,
            validate: Callable[[list[_Value]], None] = ...,
            **options: Unpack[FieldOptions[object]],
        ) -> None: ...


def load(schema: Schema, payload: object) -> dict[str, object]:
    try:
        data: dict[str, object] = schema.load(payload)  # type: ignore[arg-type]
    except ValidationError as error:
        # The traceback forms a reference cycle, which would keep a refused upload in memory.
        error.__traceback__ = None
        raise InvalidInput(list(_problems(schema, error.messages))) from None
    return data


def _problems(schema: Schema, messages: object) -> Iterator[Problem]:
    assert isinstance(messages, Mapping)
    for name, found in messages.items():
        field = schema.fields.get(name)
        label = message(field.metadata["title"]) if field else None
        for row, cause in _causes(found, None):
            column = "" if name == "_schema" else quoted(name)
            yield Problem(cause, row=row, column=column, column_label=label)


def _causes(found: object, row: int | None) -> Iterator[tuple[int | None, Message]]:
    if isinstance(found, Mapping):
        for step, inner in found.items():
            yield from _causes(inner, step + 1 if isinstance(step, int) else row)
    elif isinstance(found, list):
        for inner in found:
            yield from _causes(inner, row)
    else:
        yield row, found if isinstance(found, Message) else REQUIRED


class StandardCode(Line[Blank]):
    def _deserialize(self, value: object, *_: object, **__: object) -> str:
        return standard_code(super()._deserialize(value))


class Essay(Paragraph[Blank]):
    longest = 10_000


class WarningsSeen(Essay[Blank]):
    """The keys of the warnings that were shown. A form carries them unseen."""


class Year(Whole[Blank]):
    """Takes a Minguo or a Western year, and gives the Western one."""

    def _deserialize(self, value: object, *_: object, **__: object) -> int:
        found = re.fullmatch(r"(?:中華民國|民國|西元|公元)? ?([0-9]+) ?(?:年度?)?", folded(str(value)))
        year = super()._deserialize(found[1] if found else value)
        return year + MINGUO_OFFSET if year < 1000 else year
