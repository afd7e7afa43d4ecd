"""Checkpoints and proofs, as the ministry asks for them. Positions count from 1, and leaf indexes from 0."""

from base64 import b64encode
from tempfile import TemporaryFile
from typing import IO
from uuid import UUID

from sqlalchemy import select

from domain.text import message
from service.accounts import Person, permissions
from service.audit.bundle_export import export_bundle
from service.errors import NotFound
from service.laboratory import Laboratory
from service.proof import checkpoints, merkle
from service.proof.tree import StoredTree
from service.store import UnitOfWork
from service.store.streams import IS_LEAF_OF
from service.store.tables import events, leaves


def latest_note(lab: Laboratory) -> str:
    with lab.store.reading() as work:
        last = checkpoints.latest(work.db)
    return str(last.note) if last else checkpoints.sign_and_keep(lab.store, lab.settings, lab.clock()).note


def inclusion(lab: Laboratory, person: Person, position: int, size: int | None) -> dict[str, object]:
    person.require(permissions.AUDIT)
    with lab.store.reading() as work:
        size, tree = _signed_size(work, position, size), StoredTree(work.db)
        stored = select(leaves, events.c.topic, events.c.state).join(events, IS_LEAF_OF)
        if (row := work.db.execute(stored.where(leaves.c.position == position)).first()) is None:
            raise NotFound(message("The log has no such position."))
        return {
            **row._asdict(),
            "state": row.state.decode(errors="replace"),
            "leaf_index": position - 1,
            "leaf_hash": _text(row.hash),
            "size": size,
            "root": _text(tree.root(size)),
            "proof": [_text(each) for each in merkle.inclusion_proof(tree.subtree, position - 1, size)],
        }


def consistency(lab: Laboratory, person: Person, old_size: int, size: int | None) -> dict[str, object]:
    person.require(permissions.AUDIT)
    return open_consistency(lab, old_size, size)


def open_consistency(lab: Laboratory, old_size: int, size: int | None) -> dict[str, object]:
    """Anyone may have this proof, which holds only hashes."""
    with lab.store.reading() as work:
        size, tree = _signed_size(work, old_size, size), StoredTree(work.db)
        return {
            "old_size": old_size,
            "old_root": _text(tree.root(old_size)),
            "size": size,
            "root": _text(tree.root(size)),
            "proof": [_text(each) for each in merkle.consistency_proof(tree.subtree, old_size, size)],
        }


def bundle(lab: Laboratory, person: Person, case_id: UUID | None) -> IO[bytes]:
    """Exports an evidence bundle to a temporary file, which is deleted when it is closed."""
    person.require(permissions.AUDIT)
    file = TemporaryFile()  # noqa: SIM115
    export_bundle(lab, person.actor, case_id, file)
    file.seek(0)
    return file


def _signed_size(work: UnitOfWork, position: int, size: int | None) -> int:
    last = checkpoints.latest(work.db)
    signed: int = last.size if last else 0
    if not 1 <= position <= (size or signed) <= signed:
        raise NotFound(
            message("Proofs reach from position 1 to the last checkpoint, at {size}.", size=signed)
        )
    return size or signed


def _text(digest: bytes) -> str:
    return b64encode(digest).decode()
