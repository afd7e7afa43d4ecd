"""`agricert audit watch`: the ministry's own check that the laboratory's log has only grown."""

import json
import os
import sys
from base64 import b64decode
from hashlib import sha256
from pathlib import Path

import click

from service.proof.merkle import is_consistent
from service.proof.signed_notes import Checkpoint, PublicKey
from service.tls import steady_session

_KEY, _KEPT = "key.txt", "checkpoint.txt"
_TIMEOUT_S, _LARGEST_REPLY = 30, 2**16


class _Fork(Exception):
    def __init__(self, cause: str, offered: Checkpoint, proof: str = "") -> None:
        super().__init__(cause)
        self.offered, self.proof = offered, proof


@click.command()
@click.argument("url")
@click.option(
    "--state",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder that keeps the key and the last checkpoint.",
)
def watch(url: str, state: Path) -> None:
    """Check that the log at URL extends the checkpoint kept in the folder, and keep the new one.

    Exit 1 on a fork or a shorter log, with the evidence in the folder. Exit 2 if it could not be checked.
    """
    try:
        try:
            click.echo(_watch(f"{url.rstrip('/')}/api/v1/audit", state))
        except _Fork as fork:
            click.echo(f"FORK: {fork}.")
            stem = _keep_evidence(state, fork)
            click.echo(f"The evidence is in {stem}-*. The kept checkpoint is unchanged.")
            sys.exit(1)
    except (OSError, ValueError) as error:
        click.echo(f"The log at {url} could not be checked: {error}", err=True)
        sys.exit(1 if isinstance(error.__context__, _Fork) else 2)


def _watch(api: str, state: Path) -> str:
    offered = Checkpoint.parse(_fetch(f"{api}/checkpoint"))
    kept = Checkpoint.parse(_read(state / _KEPT)) if (state / _KEPT).exists() else None
    # Trust the server's key only on the first run. If the key file is lost later, that is an error.
    is_first = not kept and not (state / _KEY).exists()
    key = PublicKey.parse(_fetch(f"{api}/key") if is_first else _read(state / _KEY))
    if not offered.is_signed_by([key]):
        if is_first:
            raise ValueError("its checkpoint is not signed by its own key")
        raise _Fork("the checkpoint is not signed by the pinned key", offered)
    if kept:
        _require_extension(api, kept, offered)
    if is_first:
        _write(state / _KEY, f"{key}\n")
    _write(state / _KEPT, offered.note)
    if kept:
        return f"Sound. The log of {offered.size} events extends the {kept.size} that were kept."
    return f"Kept a first checkpoint, of {offered.size} events. Confirm this key with the laboratory:\n{key}"


def _require_extension(api: str, kept: Checkpoint, offered: Checkpoint) -> None:
    if offered.size < kept.size:
        raise _Fork(f"the log has {offered.size} events, but {kept.size} were signed before", offered)
    reply, proof = "", []
    if 0 < kept.size < offered.size:
        reply = _fetch(f"{api}/proofs/consistency/{kept.size}?size={offered.size}")
        try:
            proof = [b64decode(each, validate=True) for each in json.loads(reply)["proof"]]
        except (KeyError, TypeError):
            raise ValueError("its reply is not a proof") from None
    if kept.size and not is_consistent(kept.size, kept.root, offered.size, proof, offered.root):
        raise _Fork(f"its first {kept.size} events are not those that were signed before", offered, reply)


def _keep_evidence(state: Path, fork: _Fork) -> Path:
    """Saves evidence of a fork under the offered checkpoint's name, so a later run does not overwrite it."""
    stem = state / f"fork-{fork.offered.size}-{sha256(fork.offered.note.encode()).hexdigest()[:8]}"
    kept = _read(state / _KEPT) if (state / _KEPT).exists() else ""
    for name, text in (("kept.txt", kept), ("offered.txt", fork.offered.note), ("proof.json", fork.proof)):
        if text:
            _write(stem.with_name(f"{stem.name}-{name}"), text)
    return stem


def _fetch(url: str) -> str:
    with (
        steady_session() as session,
        session.get(url, headers={"Cache-Control": "no-cache"}, timeout=_TIMEOUT_S, stream=True) as reply,
    ):
        reply.raise_for_status()
        content = b""
        for chunk in reply.iter_content(_LARGEST_REPLY):
            if len(content := content + chunk) > _LARGEST_REPLY:
                raise ValueError("its reply is too long")
        return content.decode()


def _read(path: Path) -> str:
    return path.read_text("utf-8-sig")


def _write(path: Path, text: str) -> None:
    """Writes a file atomically."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with (partial := path.with_name(f".{path.name}.{os.getpid()}")).open("wb") as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)
