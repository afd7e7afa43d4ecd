"""Splits a list into pages by a key column, so that a new row never shifts the next page."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic

from sqlalchemy import ColumnElement, Connection, Row, Select
from typing_extensions import TypeVar

PAGE_SIZE = 100
_Item = TypeVar("_Item", covariant=True, default=Row[Any])


@dataclass(frozen=True)
class Page(Generic[_Item]):
    items: Sequence[_Item]
    next: int | None


def page_of(
    db: Connection,
    query: Select[Any],
    key: ColumnElement[int],
    cursor: int | None,
    size: int,
    newest_first: bool,
) -> Page:
    if cursor is not None:
        query = query.where(key < cursor if newest_first else key > cursor)
    rows = db.execute(query.order_by(key.desc() if newest_first else key).limit(size + 1)).all()
    return Page(rows[:size], getattr(rows[size - 1], key.name) if len(rows) > size else None)
