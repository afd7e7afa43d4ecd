"""Writes an evidence bundle: a ZIP file that can be checked with no database. See docs/audit.md."""

import json
import logging
from base64 import b64encode
from binascii import unhexlify
from collections.abc import Iterator
from typing import IO, Any
from uuid import UUID
from zipfile import ZIP_STORED

from sqlalchemy import Connection, Row, select

from domain.case.booking import AnotherDayAsked, DayConfirmed, DayReminded
from domain.edition import edition_id
from domain.events import Actor
from domain.installation_events import BesideACase, EvidenceExported
from domain.office_events import LetterSent, MessageReceived, MessageSent, NoteMade
from projections import editions, trail
from service.audit.long_zip import long_zip
from service.errors import Unavailable
from service.laboratory import Laboratory
from service.proof import checkpoints, timestamping
from service.proof.bundle_format import (
    CHECKPOINT,
    EVENTS,
    FILES,
    FORMAT,
    KEY,
    MANIFEST,
    STAMPED_FORMAT,
    TIMESTAMPS,
)
from service.proof.damage import NAMED_FILE
from service.proof.keys import log_key
from service.proof.merkle import consistency_proof, inclusion_proof
from service.proof.tree import StoredTree
from service.store import UnitOfWork
from service.store.streams import stored_streams
from service.store.tables import files, leaves

_CORRESPONDENCE: tuple[type[BesideACase], ...] = (
    LetterSent,
    MessageSent,
    MessageReceived,
    NoteMade,
    DayConfirmed,
    AnotherDayAsked,
    DayReminded,
)
_log = logging.getLogger(__name__)


def export_bundle(lab: Laboratory, actor: Actor, case_id: UUID | None, out: IO[bytes]) -> int:
    """Writes the bundle of one case or of the whole log, and returns the number of events in it."""
    with lab.store.writing() as work:
        heads = _heads(work, case_id) if case_id else {}
        named = {str(stream): version for stream, version in heads.items()}
        position = work.record(EvidenceExported, lab.act(actor), case_id=case_id, heads=named)
        signed = checkpoints.sign(work.db, lab.settings, lab.clock())
    checkpoints.keep(lab.settings, signed)
    try:
        timestamping.stamp(lab.store, lab.settings, signed)
    except Unavailable as error:
        # An authority that is down must not stop the export.
        _log.warning("The bundle will hold only earlier time stamps. %s", error)
    # Collected only for a case's bundle, since the whole log may have millions of events.
    positions = []
    with lab.store.reading() as work, long_zip(out) as bundle:
        db, tree, digests, count = work.db, StoredTree(work.db), set[bytes](), 0
        own = db.scalar(select(leaves.c.stream_id).where(leaves.c.position == position))
        with bundle.open(EVENTS, "w", force_zip64=True) as lines:
            for row in _events(db, [*heads, own] if case_id and own else None):
                if row.position <= signed.size:
                    proof = inclusion_proof(tree.subtree, row.position - 1, signed.size) if case_id else None
                    lines.write(_line(row, proof))
                    digests.update(map(unhexlify, NAMED_FILE.findall(row.state)))
                    count += 1
                    if case_id:
                        positions.append(row.position)
        for digest in map(bytes.hex, sorted(digests)):
            # Skip a missing file. Verifying the bundle reports it.
            if (content := db.scalar(select(files.c.content).where(files.c.sha256 == digest))) is not None:
                bundle.writestr(FILES + digest, content, ZIP_STORED)
        bundle.writestr(CHECKPOINT, signed.note)
        bundle.writestr(KEY, f"{log_key(lab.settings).public}\n")
        if stamped := timestamping.chosen(db, signed.size, positions if case_id else None):
            bundle.writestr(
                TIMESTAMPS, b"".join(_stamp_line(db, tree, size, signed.size) for size in stamped)
            )
        manifest = {"format": STAMPED_FORMAT if stamped else FORMAT, "case_id": case_id and str(case_id)}
        bundle.writestr(MANIFEST, json.dumps(manifest))
    return count


def _stamp_line(db: Connection, tree: StoredTree, size: int, signed: int) -> bytes:
    note, token = timestamping.stored(db, size)
    proof = [b64encode(each).decode() for each in consistency_proof(tree.subtree, size, signed)]
    line = {"checkpoint": note, "token": b64encode(token).decode(), "proof": proof}
    return json.dumps(line, ensure_ascii=False).encode() + b"\n"


def _heads(work: UnitOfWork, case_id: UUID) -> dict[UUID, int]:
    case = work.case(case_id)
    pinned, standard = {(case.standard, case.edition)}, case.standard
    for row in trail.events_of(work.db, case_id, None, case.version).items:
        if "edition" in row.details:
            standard = row.details.get("standard", standard)
            pinned.add((standard, row.details["edition"]))
    waited = [work.waiting(case_id)] if case.standards.waited_since else []
    return {
        **{edition_id(*edition): 1 for edition in sorted(pinned)},
        **{each.id: each.version for each in waited},
        case.id: case.version,
        **{run_id: work.run(run_id).version for run_id in case.runs},
        **{each.originator_id: 1 for each in work.recorded(*_CORRESPONDENCE, case_id=case_id)},
    }


def _events(db: Connection, only: list[UUID] | None) -> Iterator[Row[Any]]:
    """Yields the events a stream at a time, editions first, so that a reader can judge in one pass."""
    first = [edition_id(*each) for each in editions.published(db)]
    for stream in stored_streams(db, [each for each in first if only is None or each in only]):
        yield from stream
    for stream in stored_streams(db, only):
        if stream[0].originator_id not in first:
            yield from stream


def _line(row: Row[Any], proof: list[bytes] | None) -> bytes:
    position, stream, version, topic, state = row
    line = {"position": position, "stream": str(stream), "version": version, "topic": topic}
    line["state"] = state.decode(errors="replace")
    if proof is not None:
        line["proof"] = [b64encode(each).decode() for each in proof]
    return json.dumps(line, ensure_ascii=False).encode() + b"\n"
