"""Checkpoints as C2SP signed notes, with Ed25519 keys written as Go's sumdb/note writes them."""

from base64 import b64decode, b64encode
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from hashlib import sha256

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

ED25519 = b"\1"
PRIVATE = "PRIVATE+KEY+"


@dataclass(frozen=True)
class PublicKey:
    name: str
    raw: bytes

    @classmethod
    def parse(cls, text: str) -> "PublicKey":
        name, key_id, raw = _key_parts(text.strip())
        if (key := cls(name, raw)).id.hex() != key_id:
            raise ValueError("the key's id does not match it")
        return key

    @property
    def id(self) -> bytes:
        return sha256(f"{self.name}\n".encode() + ED25519 + self.raw).digest()[:4]

    def __str__(self) -> str:
        return f"{self.name}+{self.id.hex()}+{b64encode(ED25519 + self.raw).decode()}"

    def has_signed(self, note: str) -> bool:
        text, _, signatures = note.rpartition("\n\n")
        for line in signatures.splitlines():
            with suppress(ValueError, InvalidSignature):
                dash, name, encoded = line.split(" ")
                signature = b64decode(encoded, validate=True)
                if (dash, name, signature[:4]) == ("—", self.name, self.id):
                    Ed25519PublicKey.from_public_bytes(self.raw).verify(signature[4:], f"{text}\n".encode())
                    return True
        return False


@dataclass(frozen=True)
class PrivateKey:
    name: str
    seed: bytes = field(repr=False)

    @classmethod
    def generate(cls, name: str) -> "PrivateKey":
        return cls(name, Ed25519PrivateKey.generate().private_bytes_raw())

    @classmethod
    def parse(cls, text: str) -> "PrivateKey":
        name, key_id, seed = _key_parts(text.strip().removeprefix(PRIVATE))
        if (key := cls(name, seed)).public.id.hex() != key_id:
            raise ValueError("the key's id does not match it")
        return key

    @property
    def public(self) -> PublicKey:
        key = Ed25519PrivateKey.from_private_bytes(self.seed)
        return PublicKey(self.name, key.public_key().public_bytes_raw())

    def written(self) -> str:
        return f"{PRIVATE}{self.name}+{self.public.id.hex()}+{b64encode(ED25519 + self.seed).decode()}\n"

    def checkpoint(self, size: int, root: bytes) -> "Checkpoint":
        text = f"{self.name}\n{size}\n{b64encode(root).decode()}\n"
        signature = self.public.id + Ed25519PrivateKey.from_private_bytes(self.seed).sign(text.encode())
        return Checkpoint(size, root, f"{text}\n— {self.name} {b64encode(signature).decode()}\n")


@dataclass(frozen=True)
class Checkpoint:
    size: int
    root: bytes
    note: str

    @classmethod
    def parse(cls, note: str) -> "Checkpoint":
        """Parses a note, without checking its signature."""
        lines = note.split("\n")
        if len(lines) < 5 or not (lines[1].isascii() and lines[1].isdigit()):
            raise ValueError("it is not a signed checkpoint")
        return cls(int(lines[1]), b64decode(lines[2], validate=True), note)

    def is_signed_by(self, keys: Iterable[PublicKey]) -> bool:
        return any(self.note.startswith(f"{key.name}\n") and key.has_signed(self.note) for key in keys)


def _key_parts(text: str) -> tuple[str, str, bytes]:
    name, key_id, encoded = [*text.split("+", 2), "", ""][:3]
    raw = b64decode(encoded, validate=True)
    if not name or len(raw) != 33 or raw[:1] != ED25519:
        raise ValueError("it is not an Ed25519 key written as NAME+ID+KEY")
    return name, key_id, raw[1:]
