"""Gets time stamps for checkpoints. The authority is asked outside any transaction, so no writer waits."""

from bisect import bisect_left
from collections.abc import Sequence

from sqlalchemy import Connection, select

from domain.taiwan import taipei_day
from domain.text import message
from service.errors import SetupError, Unavailable
from service.proof.checkpoints import latest
from service.proof.signed_notes import Checkpoint
from service.settings import Settings
from service.store import Store
from service.store.installation import forget, note
from service.store.tables import checkpoints, timestamps

# The installation note that holds why the last time stamp failed. A success clears it.
TIMESTAMP_FAULT = "timestamp_fault"


def stamp_latest(store: Store, settings: Settings) -> None:
    """Stamps only the latest checkpoint, since it covers all earlier ones."""
    if settings.timestamp_url:
        with store.reading() as work:
            last = latest(work.db)
        if last:
            stamp(store, settings, Checkpoint.parse(last.note))


def stamp(store: Store, settings: Settings, checkpoint: Checkpoint) -> None:
    if not settings.timestamp_url:
        return
    from service.timestamps import Authority, TimestampError

    with store.reading() as work:
        if _has_one(work.db, checkpoint.size):
            return
    try:
        made = Authority.of(settings).stamp(checkpoint.note.encode())
    except (TimestampError, SetupError) as error:
        with store.writing() as work:
            note(work.db, TIMESTAMP_FAULT, cause := str(error).rstrip("."))
        raise Unavailable(message("The checkpoint has no time stamp ({cause}).", cause=cause)) from None
    with store.writing() as work:
        forget(work.db, TIMESTAMP_FAULT)
        # Another worker may have been quicker.
        if not _has_one(work.db, checkpoint.size):
            row = {"size": checkpoint.size, "token": made.token, "stamped_at": made.at}
            work.db.execute(timestamps.insert(), row)


def chosen(db: Connection, most: int, positions: Sequence[int] | None) -> list[int]:
    """Picks a bundle's time stamps, by size: the first to cover each of `positions`, or each day's last."""
    query = select(timestamps.c.size, timestamps.c.stamped_at).where(timestamps.c.size <= most)
    rows = db.execute(query.order_by(timestamps.c.size)).all()
    if positions is None:
        return sorted({taipei_day(at): size for size, at in rows}.values())
    sizes = [size for size, _ in rows]
    return sorted({sizes[index] for each in positions if (index := bisect_left(sizes, each)) < len(sizes)})


def stored(db: Connection, size: int) -> tuple[str, bytes]:
    """Returns the checkpoint's note and its token."""
    query = select(checkpoints.c.note, timestamps.c.token).where(timestamps.c.size == size)
    note, token = db.execute(query.outerjoin_from(timestamps, checkpoints, checkpoints.c.size == size)).one()
    # A missing checkpoint gives an empty note, which the check then reports as damage.
    return note or "", token


def _has_one(db: Connection, size: int) -> bool:
    return db.scalar(select(timestamps.c.size).where(timestamps.c.size == size)) is not None
