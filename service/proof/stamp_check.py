"""Checks the time stamps of checkpoints, in a store or in a bundle."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from zipfile import ZipFile

from sqlalchemy import Connection, select

from service.proof.bundle_format import TIMESTAMPS
from service.proof.bundle_reader import read_stamps
from service.proof.damage import Damage, Witnessed
from service.proof.merkle import is_consistent
from service.proof.signed_notes import Checkpoint
from service.proof.timestamping import stored
from service.store.tables import timestamps

# A checkpoint's size, its note, and the time-stamp token for that note.
_Stamped = tuple[int, str, bytes]


def check_stored_stamps(db: Connection, roots: Sequence[Path]) -> tuple[Witnessed, ...]:
    """Checks only the tokens. `check_store` has already compared each checkpoint with the log."""
    sizes = db.scalars(select(timestamps.c.size).order_by(timestamps.c.size)).all()
    return _witnessed(((size, *stored(db, size)) for size in sizes), roots) if sizes else ()


def check_bundled_stamps(bundle: ZipFile, signed: Checkpoint, roots: Sequence[Path]) -> tuple[Witnessed, ...]:
    if not (stamps := _witnessed(_of_this_log(bundle, signed), roots)):
        raise Damage(None, f"{TIMESTAMPS} is empty")
    return stamps


def _of_this_log(bundle: ZipFile, signed: Checkpoint) -> Iterator[_Stamped]:
    """Checks each checkpoint by its proof, not its signature, since the key may have been replaced."""
    previous = 0
    for line in read_stamps(bundle):
        if (earlier := Checkpoint.parse(line.note)).size <= previous:
            raise Damage(None, f"{TIMESTAMPS} is out of order, or has a checkpoint twice")
        if not is_consistent(earlier.size, earlier.root, signed.size, line.proof, signed.root):
            raise Damage(None, f"the time-stamped checkpoint of size {earlier.size} is not of this log")
        yield (previous := earlier.size), line.note, line.token


def _witnessed(stamped: Iterable[_Stamped], root_files: Sequence[Path]) -> tuple[Witnessed, ...]:
    from service.timestamps import TimestampError, check_token, read_roots

    roots, found = read_roots(root_files), []
    for size, note, token in stamped:
        try:
            stamp = check_token(token, note.encode(), roots)
        except TimestampError as error:
            raise Damage(None, f"the time stamp of the checkpoint of size {size} fails: {error}") from None
        found.append(Witnessed(size, stamp.at, stamp.authority))
    return tuple(found)
