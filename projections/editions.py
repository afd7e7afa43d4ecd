"""Which editions are published, from when each is in force, and which have ended."""

from collections.abc import Iterator
from datetime import date

from sqlalchemy import Connection, exists, select

from domain.case import Case
from domain.edition import Edition
from domain.edition_endings import UNDECIDED, Cause, Ending, is_open
from domain.edition_events import EditionWithdrawn, StandardAbolished
from domain.events import Act, Actor, Event
from projections.tables import cases, editions, endings, trail

# The SQL conditions that match `is_open` and `ending_over`.
IS_OPEN = cases.c.status.in_(sorted(UNDECIDED)) & cases.c.report_number.is_(None)
UNDER_AN_ENDED_EDITION = IS_OPEN & exists().where(
    endings.c.standard == cases.c.standard, endings.c.edition == cases.c.edition
)
_ENDINGS = select(endings, trail.c.actor_id, trail.c.actor, trail.c.at, trail.c.details).join_from(
    endings, trail, endings.c.position == trail.c.position
)


def row_of(event: Edition.Created) -> dict[str, object]:
    return {"standard": event.standard, "edition": event.edition, "effective": event.effective}


def ending_rows(event: Event) -> Iterator[dict[str, object]]:
    if isinstance(event, EditionWithdrawn):
        yield {"standard": event.standard, "edition": event.edition, "cause": Cause.WITHDRAWN.value}
    if isinstance(event, StandardAbolished):
        for name in event.editions:
            yield {"standard": event.standard, "edition": name, "cause": Cause.ABOLISHED.value}


def published(db: Connection, by: date = date.max) -> list[tuple[str, str]]:
    """Lists the standard and name of each edition in effect by a day, each standard's oldest first.

    Of two from the same day, the later published is the newer. Those that have ended are listed too.
    """
    rows = db.execute(select(editions).where(editions.c.effective <= by)).all()
    rows = sorted(rows, key=lambda row: (len(row.standard), row.standard, row.effective, row.position))
    return [(row.standard, row.edition) for row in rows]


def standing(db: Connection, by: date = date.max) -> list[tuple[str, str]]:
    """Like `published`, without those that have ended."""
    gone = set(db.execute(select(endings.c.standard, endings.c.edition)).tuples())
    return [each for each in published(db, by) if each not in gone]


def in_force(db: Connection, day: date) -> dict[str, str]:
    return dict(standing(db, by=day))


def ended(db: Connection, standard: str | None = None) -> dict[tuple[str, str], Ending]:
    """Gives each ending by its standard and edition, oldest first."""
    query = _ENDINGS.where(endings.c.standard == standard) if standard is not None else _ENDINGS
    return {
        (row.standard, row.edition): Ending(
            row.standard,
            row.edition,
            Cause(row.cause),
            Act(Actor(row.actor_id, row.actor), row.at),
            row.details["reason"],
        )
        for row in db.execute(query.order_by(endings.c.position))
    }


def ending_over(db: Connection, case: Case) -> Ending | None:
    """The withdrawal or abolition of an open case's edition, if there is one."""
    return ended(db, case.standard).get((case.standard, case.edition)) if is_open(case) else None


def abolition(db: Connection, standard: str) -> Ending | None:
    """A standard's abolition, unless a later edition has brought the standard back."""
    found = [each for each in ended(db, standard).values() if each.cause is Cause.ABOLISHED]
    return found[-1] if found and standard not in dict(standing(db)) else None
