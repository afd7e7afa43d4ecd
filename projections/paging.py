"""Pages by key, so that a new row never shifts the next page."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Column, Connection, Row, Select

PAGE_SIZE = 100


@dataclass(frozen=True)
class Page:
    items: Sequence[Row[Any]]
    next: int | None


def page_of(
    db: Connection, query: Select[Any], key: Column[int], cursor: int | None, size: int, newest_first: bool
) -> Page:
    if cursor is not None:
        query = query.where(key < cursor if newest_first else key > cursor)
    rows = db.execute(query.order_by(key.desc() if newest_first else key).limit(size + 1)).all()
    return Page(rows[:size], getattr(rows[size - 1], key.name) if len(rows) > size else None)
