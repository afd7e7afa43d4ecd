"""How words are compared in a search."""

import re
from collections.abc import Collection

from sqlalchemy import ColumnElement, or_

from domain.machine_identity import name_words, search_key
from domain.report_numbers import MARKED_NUMBER, report_number
from domain.rules.readers.typed_text import folded


def holds(column: ColumnElement[str], word: str) -> ColumnElement[bool]:
    return column.like("%" + re.sub("([%_/])", r"/\1", word) + "%", escape="/")


def searchable(text: str) -> str:
    """Normalises text for search, word by word."""
    return " ".join(map(search_key, folded(text).split()))


def search_words(*names: str) -> str:
    """Makes each name one searchable word, whatever spaces it was typed with."""
    return " ".join(searchable(name).replace(" ", "") for name in names)


def search_terms(typed: str, kinds: Collection[str] = ()) -> list[str]:
    """Splits what was typed into the words to find. `第8號` becomes `no.8`, and `TS 07` becomes `ts7`."""
    text = folded(typed)
    if not text.isdigit() and (number := report_number(text)):
        return [f"no.{number}"]
    text = searchable(MARKED_NUMBER.sub(lambda found: f" no.{int(found[1].replace(',', ''))} ", text))
    words = re.sub(r"\bts ?0*([0-9]+)\b", r"ts\1", text).split()
    return list(dict.fromkeys(part for word in words for part in name_words(word, kinds))) or words


def spellings(term: str) -> list[str]:
    """A term that reads as a report's number may also be part of a model, as in 台農3號."""
    found = re.fullmatch(r"no\.([0-9]+)", term)
    return [term, f"no{found[1]}", f"#{found[1]}", f"{found[1]}號"] if found else [term]


def holds_term(column: ColumnElement[str], term: str) -> ColumnElement[bool]:
    return or_(*(holds(column, each) for each in spellings(term)))
