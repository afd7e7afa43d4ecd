"""Signs the log as it stands, but only if it still holds everything that was signed before."""

import logging
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial
from uuid import UUID

from eventsourcing.domain import Aggregate
from sqlalchemy import Connection, select

from domain.case.decision import ReportStamped
from domain.case.report_changes import ReportRevoked
from domain.case.report_copies import CertifiedCopyIssued, TranslationIssued
from domain.case.substitutes import SubstituteAnswered
from domain.events import Event
from domain.text import message
from service.errors import SetupError, Unavailable
from service.proof.keys import log_key, write_private
from service.proof.signed_notes import Checkpoint, PrivateKey
from service.proof.tree import StoredTree
from service.settings import Settings
from service.store import Store
from service.store.leaves import log_size
from service.store.rows import CheckpointRow
from service.store.tables import checkpoints

# A copy of the last checkpoint is kept in the data folder, where a database administrator cannot change it.
KEPT_FILE = "checkpoint.txt"
SIGNED_AT_ONCE = (ReportStamped, ReportRevoked, SubstituteAnswered, TranslationIssued, CertifiedCopyIssued)
log = logging.getLogger(__name__)


def latest(db: Connection) -> CheckpointRow | None:
    return db.execute(select(checkpoints).order_by(checkpoints.c.size.desc()).limit(1)).first()


def kept_note(settings: Settings) -> str | None:
    file = settings.home / KEPT_FILE
    return file.read_text("utf-8", "replace") if file.is_file() else None


def sign(db: Connection, settings: Settings, now: datetime) -> Checkpoint:
    key, last = _key(settings), require_intact(db, settings, kept_note(settings))
    return last if last and last.size == log_size(db) else sign_with(db, key, now)


def require_intact(
    db: Connection, settings: Settings, kept: str | None, stream: UUID | None = None
) -> Checkpoint | None:
    """Checks the root, and `stream` if given, against the last checkpoints. `audit verify` checks all."""
    last, size, tree = latest(db), log_size(db), StoredTree(db)
    if (
        (last and not _key(settings).public.has_signed(last.note))
        or not all(_still_holds(note, tree, size) for note in (last and last.note, kept) if note)
        or (stream and not tree.holds_as_stored(stream))
    ):
        log.error("The log no longer matches its last checkpoint. Run `agricert audit verify`.")
        raise Unavailable(message("The log does not match its last checkpoint. Tell the administrator."))
    return Checkpoint.parse(last.note) if last else None


def sign_with(db: Connection, key: PrivateKey, now: datetime) -> Checkpoint:
    tree = StoredTree(db)
    tree.lay_tiles()
    made = key.checkpoint(size := log_size(db), tree.root(size))
    db.execute(checkpoints.insert(), {"size": size, "note": made.note, "made_at": now})
    return made


def sign_and_keep(store: Store, settings: Settings, now: datetime) -> Checkpoint:
    with store.writing() as work:
        made = sign(work.db, settings, now)
    keep(settings, made)
    return made


def keep(settings: Settings, made: Checkpoint) -> None:
    """Copies a committed checkpoint to the data folder, unless a later one is already there."""
    try:
        if (kept := kept_note(settings)) is None or Checkpoint.parse(kept).size < made.size:
            write_private(settings.home / KEPT_FILE, made.note.encode())
    except (OSError, ValueError) as error:
        log.error("The checkpoint could not be kept in the data folder: %s", error)


def sign_at_a_stamp(
    db: Connection, case: Aggregate, events: Sequence[Event], settings: Settings
) -> Callable[[], None] | None:
    if not any(isinstance(event, SIGNED_AT_ONCE) for event in events):
        return None
    require_intact(db, settings, kept_note(settings), case.id)
    return partial(keep, settings, sign_with(db, _key(settings), events[-1].timestamp))


def _key(settings: Settings) -> PrivateKey:
    try:
        return log_key(settings)
    except SetupError as error:
        log.error("%s", error)
        raise Unavailable(message("The log's signing key cannot be read. Tell the administrator.")) from None


def _still_holds(note: str, tree: StoredTree, size: int) -> bool:
    try:
        earlier = Checkpoint.parse(note)
    except ValueError:
        return False
    return earlier.size <= size and tree.root(earlier.size) == earlier.root
