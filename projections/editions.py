"""Which editions are published, and from when each is in force."""

from datetime import date

from sqlalchemy import Connection, select

from domain.edition import Edition
from projections.tables import editions


def row_of(event: Edition.Created) -> dict[str, object]:
    return {"standard": event.standard, "edition": event.edition, "effective": event.effective}


def published(db: Connection, by: date = date.max) -> list[tuple[str, str]]:
    """Lists the standard and name of each edition in effect by a day, each standard's oldest first."""
    rows = db.execute(select(editions).where(editions.c.effective <= by)).all()
    rows = sorted(rows, key=lambda row: (len(row.standard), row.standard, row.effective, row.edition))
    return [(row.standard, row.edition) for row in rows]


def in_force(db: Connection, day: date) -> dict[str, str]:
    return dict(published(db, by=day))
