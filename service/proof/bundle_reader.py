"""Reads a bundle's members strictly, refusing any text that two parsers could read differently."""

import json
import re
from base64 import b64decode, b64encode
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from math import isfinite
from typing import IO
from uuid import UUID
from zipfile import ZipFile

from service.errors import SetupError
from service.proof.bundle_format import CHECKPOINT, EVENTS, FORMAT, KEY, MANIFEST, STAMPED_FORMAT, TIMESTAMPS
from service.proof.damage import NAMED_FILE, Damage
from service.proof.signed_notes import PublicKey
from service.store.leaves import leaf_hash

_Fields = dict[str, object]
_LINE_FIELDS = frozenset({"position", "stream", "version", "topic", "state"})
_LONGEST_TEXT = 1 << 16
_UUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_NOTE = re.compile(r"(\S+)\n[1-9][0-9]*\n(?P<root>\S+)\n\n— \1 (?P<signature>\S+)\n")
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


@dataclass(frozen=True)
class Line:
    position: int
    stream: UUID
    version: int
    topic: str
    state: bytes
    proof: list[bytes]

    @property
    def leaf(self) -> bytes:
        return leaf_hash(self.stream, self.version, self.topic, self.state)


@dataclass(frozen=True)
class _StampLine:
    note: str
    token: bytes
    # The proof that the bundle's checkpoint extends this one.
    proof: list[bytes]


class _Malformed(Exception):
    """A fault in a text. Its message continues a sentence that starts with the text's name."""


@contextmanager
def _reading(name: str, position: int | None = None) -> Iterator[None]:
    try:
        yield
    except _Malformed as error:
        raise Damage(position, f"{name} {error}") from None


def read_case_id(bundle: ZipFile) -> UUID | None:
    """Reads the manifest. Gives None for a bundle of the whole log."""
    with _reading(MANIFEST):
        manifest = _object(_short_text(bundle, MANIFEST))
        # Another format may have other fields.
        if "format" in manifest and _string(manifest, "format") not in (FORMAT, STAMPED_FORMAT):
            raise SetupError(f"{bundle.filename} is not a bundle that this version of agricert reads.")
        _require_fields(manifest, frozenset({"format", "case_id"}))
        return None if manifest["case_id"] is None else _uuid(manifest, "case_id")


def read_key(bundle: ZipFile) -> PublicKey:
    text = _short_text(bundle, KEY)
    with suppress(ValueError):
        if text == f"{(key := PublicKey.parse(text))}\n":
            return key
    raise Damage(None, f"{KEY} is not one line that holds a public key and nothing else")


def read_note(bundle: ZipFile) -> str:
    """Returns the checkpoint. Extra signatures are refused, because nothing in a bundle would verify them."""
    with _reading(CHECKPOINT):
        return _note(_short_text(bundle, CHECKPOINT))


def is_stamped(bundle: ZipFile) -> bool:
    """Call it after `read_case_id`, which checks the manifest."""
    return _object(_short_text(bundle, MANIFEST))["format"] == STAMPED_FORMAT


def read_stamps(bundle: ZipFile) -> Iterator[_StampLine]:
    with _member(bundle, TIMESTAMPS) as lines:
        for number, data in enumerate(lines, 1):
            with _reading(f"line {number} of {TIMESTAMPS}"):
                fields, proof = _line_fields(data, frozenset({"checkpoint", "token", "proof"}))
                yield _StampLine(_note(_string(fields, "checkpoint")), _base64(fields["token"], None), proof)


def read_lines(bundle: ZipFile, has_proofs: bool) -> Iterator[Line]:
    names = _LINE_FIELDS | {"proof"} if has_proofs else _LINE_FIELDS
    with _member(bundle, EVENTS) as lines:
        for number, data in enumerate(lines, 1):
            with _reading(f"line {number} of {EVENTS}"):
                yield _line(data, names)


def require_clear_state(line: Line) -> None:
    """Refuses an event's state if it is ambiguous. Unknown fields are allowed, since releases add them."""
    files: list[object] = []

    def note_typed(value: _Fields) -> None:
        if "_type_" in value and "_data_" in value:
            if len(value) > 2:
                raise _Malformed("has a typed value with further fields")
            if value["_type_"] == "attachment":
                files.append(data.get("sha256") if isinstance(data := value["_data_"], dict) else None)

    with _reading("the event's state", line.position):
        state = _object(line.state.decode(), note_typed)
        if "originator_id" in state or "originator_version" in state:
            raise _Malformed("gives its own stream or version")
        if files != [digest.decode() for digest in NAMED_FILE.findall(line.state)]:
            raise _Malformed("names a file in a way that agricert never writes")


def require_clear_definition(position: int, definition: str) -> None:
    with _reading("the edition's definition", position):
        _object(definition)


def _member(bundle: ZipFile, name: str) -> IO[bytes]:
    try:
        return bundle.open(name)
    except KeyError:
        raise Damage(None, f"the bundle has no {name}") from None


def _short_text(bundle: ZipFile, name: str) -> str:
    with _member(bundle, name) as member, _reading(name):
        if len(data := member.read(_LONGEST_TEXT + 1)) > _LONGEST_TEXT:
            raise _Malformed("is too long")
        return _text(data)


def _text(data: bytes) -> str:
    try:
        text = data.decode()
    except UnicodeDecodeError:
        raise _Malformed("is not UTF-8") from None
    if text.startswith("\ufeff"):
        raise _Malformed("starts with a byte order mark")
    return text


def _note(text: str) -> str:
    if not (note := _NOTE.fullmatch(text)) or not text.replace("\n", "").isprintable():
        raise _Malformed("is not just a name, a size, a root and one signature")
    _base64(note["root"], 32)
    _base64(note["signature"], 68)
    return text


def _line_fields(data: bytes, names: frozenset[str]) -> tuple[_Fields, list[bytes]]:
    """Returns a line's fields, and the hashes of its proof."""
    if b"\r" in data or not data.endswith(b"\n"):
        raise _Malformed("holds a carriage return, or does not end in a line feed")
    fields = _object(_text(data))
    _require_fields(fields, names)
    if not isinstance(proof := fields.get("proof", []), list):
        raise _Malformed("has a proof that is not a list")
    return fields, [_base64(each, 32) for each in proof]


def _line(data: bytes, names: frozenset[str]) -> Line:
    fields, proof = _line_fields(data, names)
    return Line(
        _whole_number(fields, "position"),
        _uuid(fields, "stream"),
        _whole_number(fields, "version"),
        _string(fields, "topic"),
        _string(fields, "state").encode(),
        proof,
    )


def _object(text: str, inspect: Callable[[_Fields], None] | None = None) -> _Fields:
    """Parses a JSON object, and calls `inspect` on every object within it."""

    def unique(pairs: list[tuple[str, object]]) -> _Fields:
        if len(fields := dict(pairs)) < len(pairs):
            [(repeated, _)] = Counter(name for name, _ in pairs).most_common(1)
            raise _Malformed(f"gives the key {repeated!r} twice")
        if inspect:
            inspect(fields)
        return fields

    try:
        value = json.loads(text, object_pairs_hook=unique, parse_constant=_finite, parse_float=_finite)
        if _ESCAPED_SURROGATE.search(text):
            json.dumps(value, ensure_ascii=False).encode()
    except UnicodeEncodeError:
        raise _Malformed("holds a lone surrogate") from None
    except (ValueError, RecursionError) as error:
        raise _Malformed(f"is not JSON ({error})") from None
    if not isinstance(value, dict):
        raise _Malformed("is not a JSON object")
    return value


def _finite(text: str) -> float:
    if not isfinite(number := float(text)):
        raise _Malformed(f"holds {text}, which is no finite number")
    return number


def _require_fields(fields: _Fields, names: frozenset[str]) -> None:
    if unknown := fields.keys() - names:
        raise _Malformed(f"has the field {min(unknown)!r}, which does not belong in this kind of bundle")
    if absent := names - fields.keys():
        raise _Malformed(f"has no field {min(absent)!r}")


def _whole_number(fields: _Fields, name: str) -> int:
    if type(value := fields[name]) is not int:
        raise _Malformed(f"has a {name} that is not a whole number")
    return value


def _string(fields: _Fields, name: str) -> str:
    if not isinstance(value := fields[name], str):
        raise _Malformed(f"has a {name} that is not a string")
    return value


def _uuid(fields: _Fields, name: str) -> UUID:
    if not _UUID.fullmatch(text := _string(fields, name)):
        raise _Malformed(f"has a {name} that is not a UUID in lower case with hyphens")
    return UUID(text)


def _base64(text: object, size: int | None) -> bytes:
    with suppress(ValueError):
        if (
            isinstance(text, str)
            and size in (len(data := b64decode(text)), None)
            and b64encode(data).decode() == text
        ):
            return data
    if size is None:
        raise _Malformed("has a token that is not in standard base64")
    raise _Malformed(f"has a hash or signature that is not {size} bytes in standard base64")
