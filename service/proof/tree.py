"""The stored log as a Merkle tree."""

from functools import lru_cache
from uuid import UUID

from sqlalchemy import Connection, func, select

from service.proof.merkle import root_of
from service.store.leaves import leaf_hash, log_size
from service.store.tables import events, leaves, tiles

# A power of two, so that a tile is a subtree of every tree that covers it.
TILE = 256


class StoredTree:
    def __init__(self, db: Connection) -> None:
        self.db = db
        self.subtree = lru_cache(maxsize=4096)(self._subtree)

    def root(self, size: int) -> bytes:
        return self.subtree(0, size)

    def lay_tiles(self) -> None:
        last = self.db.scalar(select(func.max(tiles.c.number)))
        for number in range(0 if last is None else last + 1, log_size(self.db) // TILE):
            self.db.execute(
                tiles.insert(),
                {"number": number, "hash": self._from_leaves(number * TILE, (number + 1) * TILE)},
            )

    def holds_as_stored(self, stream: UUID) -> bool:
        """Checks that a stream's events hash to their leaves, and those leaves to their tiles."""
        own = leaves.c.stream_id == stream
        placed = {row.version: row for row in self.db.execute(select(leaves).where(own))}
        stored = self.db.execute(select(events).where(events.c.originator_id == stream))
        hashes = {
            row.originator_version: leaf_hash(stream, row.originator_version, row.topic, row.state)
            for row in stored
        }
        starts = {(row.position - 1) // TILE * TILE for row in placed.values()}
        return hashes == {version: row.hash for version, row in placed.items()} and all(
            self.subtree(start, start + TILE) == self._from_leaves(start, start + TILE) for start in starts
        )

    def _subtree(self, low: int, high: int) -> bytes:
        if high - low < TILE:
            return self._from_leaves(low, high)
        within = select(tiles).where(tiles.c.number >= low // TILE, tiles.c.number < high // TILE)
        laid = dict(self.db.execute(within).tuples().all())
        return root_of(
            laid.get(start // TILE) or self._from_leaves(start, min(start + TILE, high))
            for start in range(low, high, TILE)
        )

    def _from_leaves(self, low: int, high: int) -> bytes:
        within = select(leaves.c.hash).where(leaves.c.position > low, leaves.c.position <= high)
        return root_of(self.db.scalars(within.order_by(leaves.c.position)))
