"""The stored log as a Merkle tree."""

from functools import lru_cache
from uuid import UUID

from sqlalchemy import Connection, func, select

from service.proof.merkle import root_of
from service.store.leaves import leaf_hash, log_size
from service.store.tables import events, leaves, tile_groups, tiles

# A power of two, so that a tile is a subtree of every tree that covers it.
TILE = 256
GROUP = 64 * TILE
# The tables of stored subtree roots, smallest subtrees first, each with the number of leaves per row.
_LEVELS = ((tiles, TILE), (tile_groups, GROUP))


class StoredTree:
    def __init__(self, db: Connection) -> None:
        self.db = db
        self.subtree = lru_cache(maxsize=4096)(self._subtree)

    def root(self, size: int) -> bytes:
        return self.subtree(0, size)

    def lay_tiles(self) -> None:
        for level, (table, span) in enumerate(_LEVELS):
            last = self.db.scalar(select(func.max(table.c.number)))
            self._lay(level, range(0 if last is None else last + 1, log_size(self.db) // span))

    def lay_again(self, low: int) -> None:
        """Recomputes the stored roots of the group that starts at `low`, and deletes any past the log."""
        size = log_size(self.db)
        for level, (table, span) in enumerate(_LEVELS):
            numbers = range(low // span, min(low + GROUP, size) // span)
            is_within = table.c.number.between(numbers.start, numbers.stop - 1)
            self.db.execute(table.delete().where(is_within | (table.c.number >= size // span)))
            self._lay(level, numbers)

    def has_root(self, size: int, root: bytes) -> bool:
        """Whether the stored tiles give this root, both with and without the tile groups."""
        return self.root(size) == root == self._subtree(0, size, 1)

    def holds_as_stored(self, stream: UUID) -> bool:
        """Checks that a stream's events hash to their leaves, and those leaves to the stored roots above."""
        own = leaves.c.stream_id == stream
        placed = {row.version: row for row in self.db.execute(select(leaves).where(own))}
        stored = self.db.execute(select(events).where(events.c.originator_id == stream))
        hashes = {
            row.originator_version: leaf_hash(stream, row.originator_version, row.topic, row.state)
            for row in stored
        }
        if hashes != {version: row.hash for version, row in placed.items()}:
            return False
        for level, (table, span) in enumerate(_LEVELS):
            numbers = {(row.position - 1) // span for row in placed.values()}
            for number, laid in self.db.execute(select(table).where(table.c.number.in_(numbers))).all():
                if laid != self._subtree(number * span, (number + 1) * span, level):
                    return False
        return True

    def _lay(self, level: int, numbers: range) -> None:
        table, span = _LEVELS[level]
        for number in numbers:
            root = self._subtree(number * span, (number + 1) * span, level)
            self.db.execute(table.insert(), {"number": number, "hash": root})

    def _subtree(self, low: int, high: int, levels: int = len(_LEVELS)) -> bytes:
        """Computes a root from the first `levels` tables of stored roots, or else from the leaves."""
        if not levels:
            within = select(leaves.c.hash).where(leaves.c.position > low, leaves.c.position <= high)
            return root_of(self.db.scalars(within.order_by(leaves.c.position)))
        table, span = _LEVELS[levels - 1]
        if high - low < span:
            return self._subtree(low, high, levels - 1)
        inside = select(table).where(table.c.number >= low // span, table.c.number < high // span)
        laid = dict(self.db.execute(inside).tuples().all())
        return root_of(
            laid.get(start // span) or self._subtree(start, min(start + span, high), levels - 1)
            for start in range(low, high, span)
        )
