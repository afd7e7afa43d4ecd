"""Checks a store against its log. It trusts no table and writes nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from hashlib import sha256
from heapq import merge
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, exists, func, literal_column, select

from projections import trail
from service.proof.checkpoints import kept_note, latest
from service.proof.damage import (
    NAMED_FILE,
    Checked,
    Damage,
    damaged_file,
    require_no_longer,
    rewritten,
    signed_checkpoint,
    unreadable_as_damage,
)
from service.proof.keys import log_key
from service.proof.merkle import Frontier
from service.proof.read_models import differing_tables
from service.proof.signed_notes import Checkpoint, PublicKey
from service.proof.stamp_check import check_stored_stamps
from service.proof.tree import StoredTree
from service.settings import Settings
from service.store import Store
from service.store.leaves import leaf_hash
from service.store.streams import BATCH, IS_LEAF_OF
from service.store.tables import checkpoints, events, files, leaves


def check_store(db: Connection, keys: Sequence[PublicKey], kept: Sequence[Checkpoint] = ()) -> Checked:
    """Raises the damage at the lowest position. `kept` are checkpoints from outside the database."""
    # Read the trail first: on PostgreSQL, that stops a rebuild from swapping the tables during the check.
    listed, last = trail.last_position(db), latest(db)
    signed = [*kept, *([signed_checkpoint(last.note, keys, "the last checkpoint")] if last else [])]
    walk = _Walk(db, keys, kept)
    found = []
    for check in (walk.run, walk.check_files, lambda: _check_for_strays(db)):
        try:
            check()
        except Damage as damage:
            found.append(damage)
    if found:
        raise min(found, key=lambda damage: damage.position or 0)
    size = walk.tree.size
    require_no_longer(signed, size)
    if listed > size:
        raise Damage(size + 1, f"the log is cut short: the trail lists {listed} events")
    if not StoredTree(db).has_root(size, walk.tree.root()):
        raise Damage(None, "the table of tiles does not match the log; `projections rebuild` mends it")
    return Checked(size, walk.files, max((each.size for each in signed), default=0))


class _Walk:
    def __init__(self, db: Connection, keys: Sequence[PublicKey], kept: Sequence[Checkpoint]) -> None:
        self.db, self.keys, self.kept = db, keys, kept
        self.tree = Frontier()
        self.files, self.altered = _hash_files(db)
        # Files named since they were last looked up, each with the first position that names it.
        self.named: dict[bytes, int] = {}

    def run(self) -> None:
        # Take the stream id as the driver returns it. Converting each to a UUID is slower than the hashing.
        stream: Any = literal_column("leaves.stream_id")
        of_leaf = leaves.c.position, leaves.c.hash, stream, leaves.c.version
        query = select(*of_leaf, events.c.id, events.c.topic, events.c.state)
        query = query.outerjoin_from(leaves, events, IS_LEAF_OF)
        tree, named, last_id, names = self.tree, self.named, 0, _StreamNames()
        waiting = self._checkpoints()
        due = next(waiting, None)
        agreed: dict[bool, Checkpoint] = {}
        with self.db.execute(query.order_by(leaves.c.position).execution_options(yield_per=BATCH)) as rows:
            for position, leaf, stream_id, version, event_id, topic, state in rows:
                if position != tree.size + 1 or event_id is None:
                    raise Damage(tree.size + 1, "the event has been removed")
                if not isinstance(state, bytes) or leaf != leaf_hash(names[stream_id], version, topic, state):
                    raise Damage(position, "the event has been edited, or exchanged with another")
                if event_id < last_id:
                    raise Damage(position - 1, "the events have been reordered")
                last_id = event_id
                tree.add(leaf)
                while due and due.size <= position:
                    if due.root != tree.root():
                        raise rewritten(self._last_sound(due, agreed), due)
                    agreed[due in self.kept], due = due, next(waiting, None)
                if b'"attachment"' in state:
                    for digest in NAMED_FILE.findall(state):
                        named.setdefault(digest, position)
                    if len(named) >= BATCH:
                        self.check_files()

    def _last_sound(self, broken: Checkpoint, agreed: dict[bool, Checkpoint]) -> int:
        """Returns the size of the last checkpoint that matched and that an attacker could not have forged."""
        stored = agreed.get(False)
        is_telling = stored and stored.is_signed_by(self.keys) and broken.note in self._stored_at(broken.size)
        return max((each.size for kept, each in agreed.items() if kept or is_telling), default=0)

    def _stored_at(self, size: int) -> Sequence[str]:
        return self.db.scalars(select(checkpoints.c.note).where(checkpoints.c.size == size)).all()

    def check_files(self) -> None:
        named = {digest.decode(): position for digest, position in self.named.items()}
        self.named.clear()
        present = set(self.db.scalars(select(files.c.sha256).where(files.c.sha256.in_(named))))
        for digest, position in named.items():
            if digest in self.altered or digest not in present:
                raise damaged_file(position, digest, digest in present)

    def _checkpoints(self) -> Iterator[Checkpoint]:
        notes = select(checkpoints.c.size, checkpoints.c.note).order_by(checkpoints.c.size)
        stored = (_parsed(*row) for row in self.db.execute(notes.execution_options(yield_per=BATCH)))
        return iter(merge(stored, sorted(self.kept, key=lambda each: each.size), key=lambda each: each.size))


class _StreamNames(dict[object, str]):
    def __missing__(self, stream: object) -> str:
        if len(self) > BATCH:
            self.clear()
        digits = stream.hex() if isinstance(stream, bytes) else str(stream).replace("-", "")
        self[stream] = name = "-".join((digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]))
        return name


def _parsed(size: int, note: str) -> Checkpoint:
    try:
        return Checkpoint.parse(note)
    except ValueError:
        raise Damage(size, "the checkpoint stored here cannot be read") from None


def _hash_files(db: Connection) -> tuple[int, set[str]]:
    count, altered = 0, set()
    for digest, content in db.execute(select(files).execution_options(yield_per=4)):
        count += 1
        if not isinstance(content, bytes) or sha256(content).hexdigest() != digest:
            altered.add(digest)
    return count, altered


def _check_for_strays(db: Connection) -> None:
    """Finds an event that has no leaf. If the counts agree, the walk has already found the damage."""
    if len({db.scalar(select(func.count()).select_from(table)) for table in (events, leaves)}) == 1:
        return
    if (stray := db.scalar(select(func.min(events.c.id)).where(~exists().where(IS_LEAF_OF)))) is not None:
        before = select(func.max(leaves.c.position)).join_from(leaves, events, IS_LEAF_OF)
        position = (db.scalar(before.where(events.c.id < stray)) or 0) + 1
        raise Damage(position, "an event that is not in the log has been inserted, or its leaf removed")


def verify_store(
    store: Store,
    settings: Settings,
    keys: list[PublicKey],
    notes: list[str],
    read_models: bool,
    roots: Sequence[Path] = (),
) -> Checked:
    """Checks the store against its own checkpoints and against `notes`, which were kept elsewhere."""
    # Read the kept checkpoint first. Otherwise one signed in between would be ahead of our database snapshot.
    own = kept_note(settings)
    with store.reading() as work, unreadable_as_damage():
        keys = keys or ([log_key(settings).public] if own or notes or latest(work.db) else [])
        kept = [signed_checkpoint(note, keys, "the checkpoint given") for note in notes]
        kept += [signed_checkpoint(own, keys, "the checkpoint in the data folder")] if own else []
        checked = replace(check_store(work.db, keys, kept), stamps=check_stored_stamps(work.db, roots))
        if read_models and (tables := differing_tables(work.db)):
            cause = f"these do not follow from the events: {', '.join(tables)}; run `projections rebuild`"
            raise Damage(None, cause)
    return checked
