"""The current language, and the message catalogue."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime
from functools import cache
from pathlib import Path

from babel.messages.pofile import read_po

from domain.taiwan import TAIPEI, minguo_year
from domain.text import Clauses, Message, Text

CHINESE = "zh-TW"
ENGLISH = "en"
LANGUAGES = (CHINESE, ENGLISH)
CATALOGUE = Path(__file__).with_name("zh_TW.po")

language: ContextVar[str] = ContextVar("language", default=CHINESE)


@contextmanager
def speaking(wanted: str) -> Iterator[None]:
    token = language.set(wanted)
    try:
        yield
    finally:
        language.reset(token)


def N_(template: str) -> str:
    """Marks a string for the message catalogue without translating it yet."""
    return template


def _(template: str, /, **values: object) -> str:
    wording = _chinese().get(template, template) if language.get() == CHINESE else template
    return wording.format(**{name: say(value) for name, value in values.items()}) if values else wording


def say(value: object) -> str:
    chinese = language.get() == CHINESE
    match value:
        case Text():
            return value.zh if chinese else value.en
        case Message():
            return _(value.template, **value.values)
        case Clauses():
            return ("；" if chinese else "; ").join(map(say, value))
        case list() | tuple():
            return ("、" if chinese else ", ").join(map(say, value))
        case datetime():
            local = value.astimezone(TAIPEI)
            return f"{say(local.date())} {local:%H:%M}"
        case date() if chinese:
            return f"民國{minguo_year(value)}年{value.month}月{value.day}日"
    return str(value)


def in_both(words: Message | Text) -> Text:
    with speaking(CHINESE):
        chinese = say(words)
    with speaking(ENGLISH):
        return Text(chinese, say(words))


def typed_day(day: date) -> str:
    """A date as one would type it in a form."""
    return f"{minguo_year(day):03}/{day:%m/%d}" if language.get() == CHINESE else f"{day:%Y-%m-%d}"


@cache
def _chinese() -> dict[str, str]:
    # Read the .po file directly, so that there is no compiled copy to be missing or out of date.
    with CATALOGUE.open("rb") as file:
        return {str(entry.id): str(entry.string) for entry in read_po(file) if entry.id and entry.string}
