"""A bundle is accepted only if every reader would unpack it alike."""

import shutil
import struct
import zlib
from dataclasses import dataclass, replace
from io import BytesIO
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZIP_LZMA, ZIP_STORED, ZipFile

import pytest

from service.proof.bundle_format import EVENTS, FILES, MANIFEST
from service.proof.damage import Damage

DESCRIPTOR, FULL = b"PK\7\10", 0xFFFFFFFF


@dataclass(frozen=True)
class Entry:
    """A member, for `zipped` to write as no ZIP library would."""

    name: str
    content: bytes
    method: int = ZIP_STORED
    packed: bytes | None = None
    flags: int = 0
    attributes: int = 0
    extra: bytes = b""
    comment: bytes = b""
    local: dict | None = None
    after: bytes = b""
    offset: int | None = None
    is_listed: bool = True

    @property
    def data(self):
        return self.content if self.packed is None else self.packed

    @property
    def sums(self):
        return struct.pack("<3I", zlib.crc32(self.content), len(self.data), len(self.content))

    def header(self, sums=None, **changes):
        entry = replace(self, **changes)
        lengths = struct.pack("<2H", len(entry.name), len(entry.extra))
        fixed = struct.pack("<5H", 20, entry.flags, entry.method, 0, 33) + (sums or entry.sums) + lengths
        return fixed, entry.name.encode() + entry.extra


def zipped(entries, before=b"", zip64=False):
    body, directory = before, b""
    for entry in entries:
        offset = len(body) if entry.offset is None else entry.offset
        if entry.offset is None:
            body += b"".join([b"PK\3\4", *entry.header(**entry.local or {}), entry.data, entry.after])
        if entry.is_listed:
            fixed, named = entry.header()
            rest = struct.pack("<3H2I", len(entry.comment), 0, 0, entry.attributes, offset)
            directory += b"PK\1\2\x14\3" + fixed + rest + named + entry.comment
    count = sum(entry.is_listed for entry in entries)
    totals, end = (count, count, len(directory), len(body)), b""
    if zip64:
        end = struct.pack("<4sQ2H2I4Q", b"PK\6\6", 44, 45, 45, 0, 0, *totals)
        end += struct.pack("<4sIQI", b"PK\6\7", 0, len(body + directory), 1)
        totals = count, count, len(directory), FULL
    return body + directory + end + struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, *totals, 0)


def entries_of(members):
    return [Entry(*each) for each in members.items()]


def archive_of(members):
    return zipped(entries_of(members))


def field(kind, data):
    return struct.pack("<2H", kind, len(data)) + data


def deflated(content):
    return zlib.compress(content, wbits=-15)


def with_last(**changes):
    """Changes the last member. A function is given the member, and gives the value."""

    def change(entries):
        *others, last = entries
        values = {name: each(last) if callable(each) else each for name, each in changes.items()}
        return zipped([*others, replace(last, **values)])

    return change


def with_more(*more):
    return lambda entries: zipped([*entries, *more])


def patched(at, value, **options):
    def change(entries):
        archive = bytearray(zipped(entries, **options))
        archive[at : at + len(value)] = value
        return archive

    return change


UNICODE_PATH = field(0x7075, struct.pack("<BI", 1, zlib.crc32(MANIFEST.encode())) + b"other.json")
EARLY_END = b"one" + DESCRIPTOR + Entry("", b"one").sums + b"two"
STREAMED = {"flags": 8, "local": {"sums": bytes(12)}, "after": lambda last: DESCRIPTOR + last.sums}
ARCHIVES = {
    "two of a name": (lambda entries: zipped([Entry(EVENTS, b"{}\n"), *entries]), "two members named"),
    "NUL in a name": (with_last(name=f"{MANIFEST}\0.exe"), "not a plain name"),
    "backslash": (with_more(Entry("files\\a", b"")), "not a plain name"),
    "parent folder": (with_more(Entry("../key.txt", b"")), "not a plain name"),
    "stray": (with_more(Entry("readme.txt", b"")), "no event names 'readme.txt'"),
    "missing": (lambda entries: zipped(entries[:-1]), "has no manifest.json"),
    "Unicode path": (with_last(extra=UNICODE_PATH), "extra field 0x7075"),
    "local Unicode path": (with_last(local={"extra": UNICODE_PATH}), "extra field 0x7075"),
    "extra twice": (with_last(extra=field(0x5455, b"\0") * 2), "malformed extra"),
    "extra cut short": (with_last(local={"extra": b"UT\x09\0a"}), "malformed extra"),
    "symlink": (with_last(attributes=0o120777 << 16), "not a plain file"),
    "file marked as folder": (with_last(attributes=0x10), "not a plain file"),
    "folder as symlink": (with_more(Entry(FILES, b"", attributes=0o120777 << 16)), "not an empty folder"),
    "folder with content": (with_more(Entry(FILES, b"more")), "not an empty folder"),
    "encrypted": (with_last(flags=1), "encrypted"),
    "unknown method": (with_last(method=9), "method 9"),
    "member comment": (with_last(comment=b"passed"), "has a comment"),
    "archive comment": (lambda entries: zipped(entries)[:-2] + b"\6\0passed", "comment or other bytes"),
    "bytes after": (lambda entries: zipped(entries) + b"more", "comment or other bytes"),
    "not a ZIP": (lambda entries: b"", "not a ZIP file"),
    "bytes before": (lambda entries: zipped(entries, before=b"more"), "belong to no member"),
    "another ZIP before": (lambda entries: zipped(entries) * 2, "where its end record says"),
    "bytes between": (
        lambda entries: zipped([replace(entries[0], after=b"more"), *entries[1:]]),
        "belong to no member",
    ),
    "unlisted member": (with_more(Entry(EVENTS, b"{}\n", is_listed=False)), "belong to no member"),
    "overlap": (with_more(Entry(FILES, b"", offset=40)), "overlap"),
    "count too low": (patched(-14, b"\1\0\1\0"), "does not hold what its end record says"),
    "second disk": (patched(-18, b"\1"), "end records"),
    "ZIP64 count differs": (patched(-14, b"\1\0\1\0", zip64=True), "end records"),
    "ZIP64 record elsewhere": (patched(-34, bytes(8), zip64=True), "end records"),
    "local name": (with_last(local={"name": "other.json"}), "local header"),
    "local method": (with_last(local={"method": ZIP_DEFLATED}), "local header"),
    "local flags": (with_last(local={"flags": 8}), "local header"),
    "local sizes": (with_last(local={"content": b"{}"}), "local header"),
    "local sizes absent": (with_last(local={"sums": bytes(12)}), "local header"),
    "local ZIP64 sizes": (with_last(local={"extra": field(1, struct.pack("<2Q", 2, 2))}), "local header"),
    "descriptor differs": (with_last(**STREAMED | {"after": DESCRIPTOR + bytes(12)}), "data descriptor"),
    "descriptor unmarked": (with_last(**STREAMED | {"after": lambda last: last.sums}), "data descriptor"),
    "descriptor inside": (with_last(content=EARLY_END, **STREAMED), "seems to end early"),
    "stored beyond its size": (with_last(packed=lambda last: last.content + b"more"), "size and checksum"),
    "inflates beyond its size": (
        with_last(method=ZIP_DEFLATED, packed=lambda last: deflated(last.content + b"more")),
        "size and checksum",
    ),
    "bytes after the deflated data": (
        with_last(method=ZIP_DEFLATED, packed=lambda last: deflated(last.content) + b"more"),
        "compressed data",
    ),
    "deflated data unfinished": (
        with_last(method=ZIP_DEFLATED, packed=lambda last: b"\0" + zlib.compress(last.content, 0, -15)[1:]),
        "compressed data",
    ),
}


@pytest.mark.parametrize(("change", "cause"), ARCHIVES.values(), ids=ARCHIVES)
def test_an_archive_that_readers_could_unpack_differently_is_refused(exported, check, change, cause):
    with pytest.raises(Damage, match=cause):
        check(change(entries_of(exported["case"])))


class Pipe(BytesIO):
    """Makes zipfile write data descriptors."""

    def seek(self, *_):
        raise OSError


@pytest.mark.parametrize("zip64", [False, True])
@pytest.mark.parametrize("target", [BytesIO, Pipe])
@pytest.mark.parametrize("method", [ZIP_STORED, ZIP_DEFLATED, ZIP_BZIP2, ZIP_LZMA])
def test_another_order_and_compression_are_accepted(exported, check, method, target, zip64):
    with ZipFile(file := target(), "w", method) as bundle:
        bundle.writestr(FILES, b"")
        for name, content in reversed(exported["case"].items()):
            with bundle.open(name, "w", force_zip64=zip64) as member:
                member.write(content)
    assert check(file.getvalue()).files


@pytest.mark.parametrize("kind", ["case", "all"])
def test_a_bundle_unpacked_and_zipped_again_is_accepted(exported, check, tmp_path, kind):
    with ZipFile(BytesIO(archive_of(exported[kind]))) as bundle:
        bundle.extractall(tmp_path / "unpacked")
    shutil.make_archive(tmp_path / "again", "zip", tmp_path / "unpacked")
    assert check((tmp_path / "again.zip").read_bytes()).files


@pytest.mark.parametrize(
    "change",
    [
        with_last(extra=field(0x5455, bytes(5)) + field(0x7875, bytes(11)), attributes=0o100644 << 16),
        with_last(extra=field(0x000A, bytes(32)), local={"extra": b""}, attributes=0x20),
        with_more(Entry(FILES, b"", ZIP_DEFLATED, deflated(b""), attributes=0x10)),
        with_last(**STREAMED),
        lambda entries: zipped(entries, zip64=True),
    ],
    ids=["Unix times and owner", "NTFS times", "deflated folder", "descriptor", "ZIP64 end"],
)
def test_what_ordinary_zip_tools_add_is_accepted(exported, check, change):
    assert check(change(entries_of(exported["case"]))).files
