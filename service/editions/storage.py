"""Drafts of editions. They can be changed and deleted, so they are rows and not events."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from sqlalchemy import Connection, select

from domain.text import message
from service.errors import NotFound
from service.store.tables import drafts

# The origin of a draft from an official text is this and the text's digest.
FROM_TEXT = "text/"


@dataclass(frozen=True)
class Draft:
    id: UUID
    version: int
    origin: str
    files: dict[str, str]
    saved_by: str
    saved_at: datetime
    review: dict[str, Any] | None = None


def listed(db: Connection) -> list[Draft]:
    return [Draft(**row) for row in db.execute(select(drafts).order_by(drafts.c.saved_at.desc())).mappings()]


def find(db: Connection, draft_id: UUID) -> Draft:
    row = db.execute(select(drafts).where(drafts.c.id == draft_id)).mappings().first()
    if row is None:
        raise NotFound(message("There is no such draft. It may have been published or discarded."))
    return Draft(**row)


def with_origin(db: Connection, origin: str) -> Draft | None:
    row = db.execute(select(drafts).where(drafts.c.origin == origin).limit(1)).mappings().first()
    return Draft(**row) if row else None


def is_from_text(db: Connection, draft_id: UUID) -> bool:
    return (db.scalar(select(drafts.c.origin).where(drafts.c.id == draft_id)) or "").startswith(FROM_TEXT)


def put(db: Connection, draft: Draft) -> None:
    remove(db, draft)
    db.execute(drafts.insert(), vars(draft))


def remove(db: Connection, draft: Draft) -> None:
    """Deletes the draft, unless a later version has been saved."""
    db.execute(drafts.delete().where(drafts.c.id == draft.id, drafts.c.version <= draft.version))
