"""Rebuilds the read models from the events, in place."""

from contextlib import nullcontext

from sqlalchemy import Connection

from projections.projector import IN_USE
from projections.tables import metadata
from projections.tallies import TALLIES, count_afresh
from service.proof.read_models import Advance, replayed_stretches
from service.store import Store
from service.store.installation import STALE_READ_MODELS, forget, noted
from service.store.leaves import log_size


def rebuild(db: Connection, advance: Advance = lambda events: None) -> None:
    """Runs in the caller's transaction, for a restore or an upgrade, when nothing can be served yet."""
    for table in metadata.sorted_tables:
        db.execute(table.delete())
    for rows in replayed_stretches(lambda: nullcontext(db), log_size(db), advance):
        IN_USE.insert(db, rows)
    for tally in TALLIES:
        count_afresh(db, IN_USE.own, tally)
    forget(db, STALE_READ_MODELS)


def rebuild_if_stale(store: Store) -> None:
    """Rebuilds after a migration. Of several processes that start together, only the first does."""
    with store.reading() as work:
        if noted(work.db, STALE_READ_MODELS) is None:
            return
    with store.writing() as work:
        if noted(work.db, STALE_READ_MODELS) is not None:
            rebuild(work.db)
