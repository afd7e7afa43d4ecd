"""Reads the texts in a bundle, and refuses any that two readers could take differently."""

import json
import re
from base64 import b64decode, b64encode
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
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
    # That the bundle's checkpoint extends this one.
    proof: list[bytes]


class _Unclear(Exception):
    """Says what is wrong with a text, in words that follow the text's name."""


def read_case_id(bundle: ZipFile) -> UUID | None:
    """Reads the manifest. Gives None for a bundle of the whole log."""
    try:
        manifest = _object(_short_text(bundle, MANIFEST))
        # Another format may have other fields.
        if "format" in manifest and _string(manifest, "format") not in (FORMAT, STAMPED_FORMAT):
            raise SetupError(f"{bundle.filename} is not a bundle that this version of agricert reads.")
        _require_fields(manifest, frozenset({"format", "case_id"}))
        return None if manifest["case_id"] is None else _uuid(manifest, "case_id")
    except _Unclear as error:
        raise Damage(None, f"{MANIFEST} {error}") from None


def read_key(bundle: ZipFile) -> PublicKey:
    text = _short_text(bundle, KEY)
    with suppress(ValueError):
        if text == f"{(key := PublicKey.parse(text))}\n":
            return key
    raise Damage(None, f"{KEY} is not one line that holds a public key and nothing else")


def read_note(bundle: ZipFile) -> str:
    """A signed note may carry further signatures, but here nothing would vouch for them."""
    text = _short_text(bundle, CHECKPOINT)
    try:
        return _note(text)
    except _Unclear as error:
        raise Damage(None, f"{CHECKPOINT} {error}") from None


def is_stamped(bundle: ZipFile) -> bool:
    """Call it after `read_case_id`, which checks the manifest."""
    return _object(_short_text(bundle, MANIFEST))["format"] == STAMPED_FORMAT


def read_stamps(bundle: ZipFile) -> Iterator[_StampLine]:
    with _member(bundle, TIMESTAMPS) as lines:
        for number, data in enumerate(lines, 1):
            try:
                fields, proof = _line_fields(data, frozenset({"checkpoint", "token", "proof"}))
                yield _StampLine(_note(_string(fields, "checkpoint")), _base64(fields["token"], None), proof)
            except _Unclear as error:
                raise Damage(None, f"line {number} of {TIMESTAMPS} {error}") from None


def read_lines(bundle: ZipFile, has_proofs: bool) -> Iterator[Line]:
    names = _LINE_FIELDS | {"proof"} if has_proofs else _LINE_FIELDS
    with _member(bundle, EVENTS) as lines:
        for number, data in enumerate(lines, 1):
            try:
                yield _line(data, names)
            except _Unclear as error:
                raise Damage(None, f"line {number} of {EVENTS} {error}") from None


def require_clear_state(line: Line) -> None:
    """A state may hold any fields, since releases add to them."""
    files: list[object] = []

    def note_typed(value: _Fields) -> None:
        if "_type_" in value and "_data_" in value:
            if len(value) > 2:
                raise _Unclear("has a typed value with further fields")
            if value["_type_"] == "attachment":
                files.append(data.get("sha256") if isinstance(data := value["_data_"], dict) else None)

    try:
        state = _object(line.state.decode(), note_typed)
        if "originator_id" in state or "originator_version" in state:
            raise _Unclear("gives its own stream or version")
        if files != [digest.decode() for digest in NAMED_FILE.findall(line.state)]:
            raise _Unclear("names a file in a way that agricert never writes")
    except _Unclear as error:
        raise Damage(line.position, f"the event's state {error}") from None


def require_clear_definition(position: int, definition: str) -> None:
    try:
        _object(definition)
    except _Unclear as error:
        raise Damage(position, f"the edition's definition {error}") from None


def _member(bundle: ZipFile, name: str) -> IO[bytes]:
    try:
        return bundle.open(name)
    except KeyError:
        raise Damage(None, f"the bundle has no {name}") from None


def _short_text(bundle: ZipFile, name: str) -> str:
    with _member(bundle, name) as member:
        data = member.read(_LONGEST_TEXT + 1)
    if len(data) > _LONGEST_TEXT:
        raise Damage(None, f"{name} is too long")
    try:
        return _text(data)
    except _Unclear as error:
        raise Damage(None, f"{name} {error}") from None


def _text(data: bytes) -> str:
    try:
        text = data.decode()
    except UnicodeDecodeError:
        raise _Unclear("is not UTF-8") from None
    if text.startswith("\ufeff"):
        raise _Unclear("starts with a byte order mark")
    return text


def _note(text: str) -> str:
    if not (note := _NOTE.fullmatch(text)) or not text.replace("\n", "").isprintable():
        raise _Unclear("is not just a name, a size, a root and one signature")
    _base64(note["root"], 32)
    _base64(note["signature"], 68)
    return text


def _line_fields(data: bytes, names: frozenset[str]) -> tuple[_Fields, list[bytes]]:
    """Returns a line's fields, and the hashes of its proof."""
    if b"\r" in data or not data.endswith(b"\n"):
        raise _Unclear("holds a carriage return, or does not end in a line feed")
    fields = _object(_text(data))
    _require_fields(fields, names)
    if not isinstance(proof := fields.get("proof", []), list):
        raise _Unclear("has a proof that is not a list")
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
    """Parses a JSON object, and shows `inspect` every object in it."""

    def unique(pairs: list[tuple[str, object]]) -> _Fields:
        if len(fields := dict(pairs)) < len(pairs):
            [(repeated, _)] = Counter(name for name, _ in pairs).most_common(1)
            raise _Unclear(f"gives the key {repeated!r} twice")
        if inspect:
            inspect(fields)
        return fields

    try:
        value = json.loads(text, object_pairs_hook=unique, parse_constant=_finite, parse_float=_finite)
        if _ESCAPED_SURROGATE.search(text):
            json.dumps(value, ensure_ascii=False).encode()
    except UnicodeEncodeError:
        raise _Unclear("holds a lone surrogate") from None
    except (ValueError, RecursionError) as error:
        raise _Unclear(f"is not JSON ({error})") from None
    if not isinstance(value, dict):
        raise _Unclear("is not a JSON object")
    return value


def _finite(text: str) -> float:
    if not isfinite(number := float(text)):
        raise _Unclear(f"holds {text}, which is no finite number")
    return number


def _require_fields(fields: _Fields, names: frozenset[str]) -> None:
    if unknown := fields.keys() - names:
        raise _Unclear(f"has the field {min(unknown)!r}, which does not belong in this kind of bundle")
    if absent := names - fields.keys():
        raise _Unclear(f"has no field {min(absent)!r}")


def _whole_number(fields: _Fields, name: str) -> int:
    if type(value := fields[name]) is not int:
        raise _Unclear(f"has a {name} that is not a whole number")
    return value


def _string(fields: _Fields, name: str) -> str:
    if not isinstance(value := fields[name], str):
        raise _Unclear(f"has a {name} that is not a string")
    return value


def _uuid(fields: _Fields, name: str) -> UUID:
    if not _UUID.fullmatch(text := _string(fields, name)):
        raise _Unclear(f"has a {name} that is not a UUID in lower case with hyphens")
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
        raise _Unclear("has a token that is not in standard base64")
    raise _Unclear(f"has a hash or signature that is not {size} bytes in standard base64")
