"""Words that a person will read. The domain names them; the service picks the language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Text:
    """Wording that a standard's definition gives in both languages."""

    zh: str
    en: str


class Clauses(tuple[object, ...]):
    """Statements that are read one after another. Unlike a list's items, they may hold commas."""


@dataclass(frozen=True)
class Message:
    """A catalogue entry with its values. A value may be a Text, a Message or a list of them."""

    template: str
    values: Mapping[str, object]

    def __hash__(self) -> int:
        return hash(str(self))

    def __str__(self) -> str:
        """In English, for logs and tracebacks."""
        return self.template.format(**{name: _english(value) for name, value in self.values.items()})


def _english(value: object) -> str:
    if isinstance(value, list | tuple):
        return ("; " if isinstance(value, Clauses) else ", ").join(map(_english, value))
    return value.en if isinstance(value, Text) else str(value)


def message(template: str, /, **values: object) -> Message:
    return Message(template, values)


def same_in_both(words: str) -> Text:
    return Text(words, words)


def joined(parts: Iterable[Text]) -> Text:
    texts = list(parts)
    return Text("、".join(text.zh for text in texts), ", ".join(text.en for text in texts))


def qualified(name: Text, qualifier: Text) -> Text:
    if not qualifier.zh:
        return name
    return Text(f"{name.zh}（{qualifier.zh}）", f"{name.en} ({qualifier.en})")
