"""How words are compared in a search."""

import re

from sqlalchemy import ColumnElement

from domain.rules.readers.typed_text import folded, identity


def holds(column: ColumnElement[str], word: str) -> ColumnElement[bool]:
    return column.like("%" + re.sub("([%_/])", r"/\1", word) + "%", escape="/")


def searchable(text: str) -> str:
    """Normalises text for search: 臺 matches 台, and hyphens are ignored."""
    return " ".join(map(identity, folded(text).split())).replace("臺", "台").replace("-", "")


def search_words(*names: str) -> str:
    """Makes each name one searchable word, whatever spaces it was typed with."""
    return " ".join(searchable(name).replace(" ", "") for name in names)
