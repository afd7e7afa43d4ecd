"""Makes the read models afresh from the events."""

from itertools import islice

from sqlalchemy import Connection

from projections.projector import insert
from projections.tables import metadata
from service.proof.read_models import Advance, replayed_rows
from service.store.streams import BATCH


def rebuild(db: Connection, advance: Advance = lambda events: None) -> None:
    """Runs in the caller's transaction, so readers see the old rows until all the new ones stand."""
    for table in metadata.sorted_tables:
        db.execute(table.delete())
    rows = replayed_rows(db, advance)
    while batch := list(islice(rows, 4 * BATCH)):
        insert(db, batch)
