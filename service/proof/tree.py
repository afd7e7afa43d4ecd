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
# Each table of roots with the number of leaves under a row, the finest first.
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
        """Replaces the roots over one group's leaves, and drops any that lie beyond the log."""
        size = log_size(self.db)
        for level, (table, span) in enumerate(_LEVELS):
            numbers = range(low // span, min(low + GROUP, size) // span)
            is_within = table.c.number.between(numbers.start, numbers.stop - 1)
            self.db.execute(table.delete().where(is_within | (table.c.number >= size // span)))
            self._lay(level, numbers)

    def has_root(self, size: int, root: bytes) -> bool:
        """Whether the tiles lead to this root, both with their groups and without."""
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
        return hashes == {version: row.hash for version, row in placed.items()} and all(
            laid == self._subtree(number * span, (number + 1) * span, level)
            for level, (table, span) in enumerate(_LEVELS)
            for number, laid in self.db.execute(
                select(table).where(
                    table.c.number.in_({(row.position - 1) // span for row in placed.values()})
                )
            ).all()
        )

    def _lay(self, level: int, numbers: range) -> None:
        table, span = _LEVELS[level]
        for number in numbers:
            root = self._subtree(number * span, (number + 1) * span, level)
            self.db.execute(table.insert(), {"number": number, "hash": root})

    def _subtree(self, low: int, high: int, levels: int = len(_LEVELS)) -> bytes:
        """Uses that many levels of stored roots, and the leaves where those are lacking."""
        if not levels:
            return self._from_leaves(low, high)
        table, span = _LEVELS[levels - 1]
        if high - low < span:
            return self._subtree(low, high, levels - 1)
        within = select(table).where(table.c.number >= low // span, table.c.number < high // span)
        laid = dict(self.db.execute(within).tuples().all())
        return root_of(
            laid.get(start // span) or self._subtree(start, min(start + span, high), levels - 1)
            for start in range(low, high, span)
        )

    def _from_leaves(self, low: int, high: int) -> bytes:
        within = select(leaves.c.hash).where(leaves.c.position > low, leaves.c.position <= high)
        return root_of(self.db.scalars(within.order_by(leaves.c.position)))
