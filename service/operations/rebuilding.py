"""Makes the read models afresh from the events."""

from itertools import islice

from sqlalchemy import Connection

from projections.projector import insert
from projections.tables import metadata
from service.proof.read_models import Advance, replayed_rows
from service.store import Store
from service.store.installation import STALE_READ_MODELS, forget, noted
from service.store.streams import BATCH


def rebuild(db: Connection, advance: Advance = lambda events: None) -> None:
    """Runs in the caller's transaction, so readers see the old rows until all the new ones stand."""
    for table in metadata.sorted_tables:
        db.execute(table.delete())
    rows = replayed_rows(db, advance)
    while batch := list(islice(rows, 4 * BATCH)):
        insert(db, batch)
    forget(db, STALE_READ_MODELS)


def rebuild_if_stale(store: Store) -> None:
    """Rebuilds after a migration. Of several processes that start together, only the first does."""
    with store.reading() as work:
        if noted(work.db, STALE_READ_MODELS) is None:
            return
    with store.writing() as work:
        if noted(work.db, STALE_READ_MODELS) is not None:
            rebuild(work.db)
