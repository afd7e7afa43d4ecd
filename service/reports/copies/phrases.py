"""The Chinese phrases in a translation's markup: finds them, and puts an officer's English in their place."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from hashlib import sha256
from html import escape, unescape

from domain.rules.readers.typed_text import folded

_HAN = "\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_HAS_CHINESE = re.compile(f"[{_HAN}]")
# Chinese that nobody typed into the case, such as a label of a standard that has no English.
_ANY_RUN = f"[{_HAN}](?:[{_HAN} 0-9A-Za-z.%/、，。；：（）「」]*[{_HAN}。）」])?"
# A tag, or a quotation from the original, which stays as it is.
_KEPT = re.compile("(<x-quoted>.*?</x-quoted>|<[^>]*>)", re.DOTALL)
_FIGURE = re.compile(r"[0-9]+(?:\.[0-9]+)?")


def phrase_key(chinese: str) -> str:
    return sha256(chinese.encode()).hexdigest()[:12]


def texts_in(value: object) -> Iterator[str]:
    """Every string in a value of plain JSON."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from texts_in(each)


class Phrases:
    """A phrase is a whole line as someone typed it, so the English for 無 never lands inside 無段變速."""

    def __init__(self, typed: Iterable[str]) -> None:
        lines = {line.strip() for text in typed for line in text.splitlines() if _HAS_CHINESE.search(line)}
        whole = [f"{re.escape(line)}(?![{_HAN}])" for line in sorted(lines, key=len, reverse=True)]
        self._pattern = re.compile("|".join([*whole, _ANY_RUN]))

    def found_in(self, markup: str) -> list[str]:
        """Lists each phrase once, in the order of the pages."""
        found: dict[str, str] = {}
        self._replaced(markup, lambda phrase: found.setdefault(phrase, phrase))
        return list(found)

    def in_english(self, markup: str, english: Mapping[str, str]) -> str:
        return self._replaced(markup, lambda phrase: _rendering(phrase, english.get(phrase, "")))

    def _replaced(self, markup: str, by: Callable[[str], str]) -> str:
        parts = _KEPT.split(markup)
        for at in range(0, len(parts), 2):
            if _HAS_CHINESE.search(parts[at]):
                text = self._pattern.sub(lambda match: by(match[0]), unescape(parts[at]))
                parts[at] = escape(text, quote=False)
        return "".join(parts)


def _rendering(chinese: str, english: str) -> str:
    """English that leaves out or changes a figure is followed by the Chinese, so that no value is lost."""
    if not english:
        return chinese
    return english if _figures(chinese) <= _figures(english) else f"{english} [{chinese}]"


def _figures(text: str) -> set[str]:
    return set(_FIGURE.findall(folded(text)))
