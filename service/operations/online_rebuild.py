"""Rebuilds the read models while the laboratory works: build beside the old tables, catch up, and swap.

Every step is a short transaction. Until the swap, a failure leaves only copies, which the next rebuild drops.
"""

import re
import secrets
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from uuid import UUID

from sqlalchemy import Connection, Index, MetaData, Table, inspect
from sqlalchemy.exc import OperationalError
from sqlalchemy.schema import CreateTable

from projections.projector import ReadModels
from projections.tables import metadata
from projections.tallies import TALLIES, count_afresh
from service.errors import SetupError
from service.proof.damage import unreadable_as_damage
from service.proof.read_models import Advance, replayed, replayed_stretches
from service.proof.tree import GROUP, StoredTree
from service.store import Store
from service.store.installation import REBUILDING, forget, note, noted
from service.store.leaves import log_size
from service.store.migrations import revision_of
from service.store.streams import stored_streams, streams_since

# A table that is not in use: a rebuild's copy, or the one that a copy has replaced.
_SPARE = re.compile(r"\w+_(next|gone)_[0-9a-f]{8}")
# With at most this many new events, the last catch-up and the swap share one transaction.
_EVENTS_PER_STEP = 200
# How many rows are deleted in one transaction on SQLite.
_ROWS_PER_DELETE = 50_000
# Work for a second, then pause. A writer that waits for SQLite polls every 0.1 s, so pause for longer.
_TURN_S, _PAUSE_S = 1.0, 0.11
# PostgreSQL's error codes for a lock timeout and for a deadlock.
_LOCK_FAILURES = ("55P03", "40P01")


def rebuild_beside(store: Store, advance: Advance = lambda events: None) -> int:
    """Rebuilds the read models and the Merkle tiles. Returns the number of events that they cover."""
    return _Rebuild(store).run(advance)


class _Rebuild:
    def __init__(self, store: Store) -> None:
        self._store, self._name = store, secrets.token_hex(4)
        self._is_sqlite = store.engine.dialect.name == "sqlite"
        copies, self._pause_at = MetaData(), time.monotonic() + _TURN_S
        self._copies = {table: self._copy_of(table, copies) for table in metadata.sorted_tables}
        self._models = ReadModels(self._copies)
        with store.writing() as work:
            # An older rebuild that is still running sees this name at its next step, and stops.
            note(work.db, REBUILDING, self._name)
            self._revision, self._size = revision_of(work.db), log_size(work.db)

    def run(self, advance: Advance) -> int:
        self._drop_spares()
        self._build(advance)
        while not self._caught_up_and_swapped():
            pass
        self._drop_spares()
        for low in range(0, self._size + 1, GROUP):
            self._pause_for_writers()
            with self._store.writing() as work:
                StoredTree(work.db).lay_again(low)
        with self._step() as db:
            forget(db, REBUILDING)
        return self._size

    def _copy_of(self, table: Table, copies: MetaData) -> Table:
        copy = table.to_metadata(copies, name=f"{table.name}_next_{self._name}")
        # SQLite cannot rename an index, so each keeps this rebuild's suffix after the swap.
        copy.indexes.clear()
        for index in table.indexes:
            columns = (copy.c[each.name] for each in index.columns)
            Index(f"{index.name}_{self._name}", *columns, unique=index.unique)
        return copy

    def _build(self, advance: Advance) -> None:
        with self._step() as db:
            for copy in self._copies.values():
                db.execute(CreateTable(copy))
        for rows in replayed_stretches(self._reading, self._size, advance):
            # No pause is needed here: commands could write while this stretch was being replayed.
            self._pause_at = time.monotonic() + _TURN_S
            with self._step() as db:
                self._models.insert(db, rows)
        for copy in self._copies.values():
            for index in copy.indexes:
                with self._step() as db:
                    index.create(db)
        for tally in TALLIES:
            with self._step() as db:
                count_afresh(db, self._copies, tally)
        with self._step() as db:
            if db.dialect.name == "postgresql":
                db.exec_driver_sql(f"ANALYZE {', '.join(copy.name for copy in self._copies.values())}")

    def _caught_up_and_swapped(self) -> bool:
        with self._reading() as db:
            size = log_size(db)
            behind = streams_since(db, self._size) if size - self._size > _EVENTS_PER_STEP else []
        if behind:
            for start in range(0, len(behind), _EVENTS_PER_STEP):
                with self._step() as db:
                    self._catch_up(db, behind[start : start + _EVENTS_PER_STEP], size)
            self._size = size
            return False
        with self._store.writing() as work:
            self._require_still_current(db := work.db)
            self._catch_up(db, streams_since(db, self._size), size := log_size(db))
            is_swapped = _lock_out_readers(db)
            for table, copy in self._copies.items() if is_swapped else ():
                db.exec_driver_sql(f"ALTER TABLE {table.name} RENAME TO {table.name}_gone_{self._name}")
                db.exec_driver_sql(f"ALTER TABLE {copy.name} RENAME TO {table.name}")
        self._size = size
        time.sleep(0 if is_swapped else 1)
        return is_swapped

    def _catch_up(self, db: Connection, streams: Sequence[UUID], size: int) -> None:
        """Projects into the copies the events that arrived since they were built, up to position `size`."""
        for rows in list(stored_streams(db, streams)):
            stored = [(at, version, topic, state) for at, _, version, topic, state in rows if at <= size]
            with unreadable_as_damage(rows[0].position):
                aggregate, placed = replayed(rows[0].originator_id, stored)
            self._models.project(db, aggregate, [each for each in placed if each[0] > self._size])

    def _drop_spares(self) -> None:
        with self._reading() as db:
            found = inspect(db)
            spares = {
                name: found.get_indexes(name) for name in found.get_table_names() if _SPARE.fullmatch(name)
            }
        for name, indexes in spares.items():
            # SQLite holds its only write lock for the whole of a DROP, so empty the table in pieces first.
            if self._is_sqlite:
                for index in indexes:
                    self._discard(f"DROP INDEX {index['name']}")
                piece = (
                    f"DELETE FROM {name} WHERE rowid < (SELECT min(rowid) FROM {name}) + {_ROWS_PER_DELETE}"
                )
                while self._discard(piece):
                    pass
            self._discard(f"DROP TABLE {name}")

    def _discard(self, statement: str) -> int:
        """Deletes without SQLite's slow secure_delete, since these rows only repeat the events."""
        with self._step() as db:
            overwrites = self._is_sqlite and db.exec_driver_sql("PRAGMA secure_delete").scalar() == 1
            if overwrites:
                db.exec_driver_sql("PRAGMA secure_delete = FAST")
            rows = db.exec_driver_sql(statement).rowcount
            if overwrites:
                db.exec_driver_sql("PRAGMA secure_delete = ON")
        return rows

    @contextmanager
    def _reading(self) -> Iterator[Connection]:
        with self._store.reading() as work:
            yield work.db

    @contextmanager
    def _step(self) -> Iterator[Connection]:
        self._pause_for_writers()
        with self._store.aside() as work:
            self._require_still_current(work.db)
            yield work.db

    def _pause_for_writers(self) -> None:
        """Pauses now and then. SQLite's lock has no queue, so constant steps would starve commands."""
        if time.monotonic() > self._pause_at:
            time.sleep(_PAUSE_S if self._is_sqlite else 0)
            self._pause_at = time.monotonic() + _TURN_S

    def _require_still_current(self, db: Connection) -> None:
        if noted(db, REBUILDING) != self._name:
            raise SetupError("Another rebuild has started, so this one has stopped. Let that one finish.")
        if revision_of(db) != self._revision:
            raise SetupError("The database has been upgraded, so this rebuild has stopped.")


def _lock_out_readers(db: Connection) -> bool:
    """Tries to lock the read models on PostgreSQL. It gives up quickly, so one long reader blocks nobody."""
    if db.dialect.name != "postgresql":
        return True
    try:
        with db.begin_nested():
            db.exec_driver_sql("SET LOCAL lock_timeout = '200ms'")
            db.exec_driver_sql(f"LOCK TABLE {', '.join(metadata.tables)} IN ACCESS EXCLUSIVE MODE")
    except OperationalError as error:
        if getattr(error.orig, "sqlstate", None) not in _LOCK_FAILURES:
            raise
        return False
    return True
