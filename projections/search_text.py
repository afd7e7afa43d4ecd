"""How words are compared in a search."""

import re

from sqlalchemy import ColumnElement

from domain.machine_identity import search_key
from domain.rules.readers.typed_text import folded


def holds(column: ColumnElement[str], word: str) -> ColumnElement[bool]:
    return column.like("%" + re.sub("([%_/])", r"/\1", word) + "%", escape="/")


def searchable(text: str) -> str:
    """Normalises text for search, word by word."""
    return " ".join(map(search_key, folded(text).split()))


def search_words(*names: str) -> str:
    """Makes each name one searchable word, whatever spaces it was typed with."""
    return " ".join(searchable(name).replace(" ", "") for name in names)
