"""The results of checking a log or a bundle. Their messages are in English, for the operator."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime

from service.errors import SetupError
from service.proof.signed_notes import Checkpoint, PublicKey

# Matches an attachment in an event's JSON. User text cannot match, because its quotes are escaped.
NAMED_FILE = re.compile(rb'"_type_":"attachment","_data_":\{"sha256":"([0-9a-f]{64})"')


class Damage(SetupError):
    def __init__(self, position: int | None, cause: str) -> None:
        super().__init__(f"position {position}: {cause}" if position else cause)
        self.position = position


@dataclass(frozen=True)
class Witnessed:
    """A time-stamp authority's statement that the log up to position `size` existed at that time."""

    size: int
    at: datetime
    authority: str


@dataclass(frozen=True)
class Checked:
    events: int
    files: int
    # The last position that a signed checkpoint covers.
    signed: int
    verdicts: int = 0
    stamps: tuple[Witnessed, ...] = ()


@contextmanager
def unreadable_as_damage(position: int | None = None) -> Iterator[None]:
    """Reports any exception as damage, since altered data can break a decoder in any way."""
    try:
        yield
    except SetupError:
        raise
    except Exception as error:
        if getattr(error, "connection_invalidated", False):
            raise
        cause = getattr(error, "orig", error)
        raise Damage(position, f"what is stored cannot be read ({cause!r})") from None


def signed_checkpoint(note: str, keys: Sequence[PublicKey], what: str) -> Checkpoint:
    try:
        checkpoint = Checkpoint.parse(note)
    except ValueError as error:
        raise Damage(None, f"{what} cannot be read: {error}") from None
    if not checkpoint.is_signed_by(keys):
        raise Damage(None, f"{what}, of size {checkpoint.size}, is not signed by the log's key")
    return checkpoint


def rewritten(agreed: int, checkpoint: Checkpoint) -> Damage:
    """Reports the whole stretch since the last matching checkpoint: a root cannot show what differs."""
    cause = f"the log from here to position {checkpoint.size} is not what a checkpoint signed"
    return Damage(agreed + 1, cause)


def require_no_longer(checkpoints: Iterable[Checkpoint], size: int) -> None:
    if (longest := max((each.size for each in checkpoints), default=0)) > size:
        raise Damage(size + 1, f"the log is cut short: a checkpoint signed {longest} events")


def damaged_file(position: int, digest: str, is_present: bool) -> Damage:
    state = "swapped or altered" if is_present else "removed"
    return Damage(position, f"the file that this event names, {digest}, has been {state}")
