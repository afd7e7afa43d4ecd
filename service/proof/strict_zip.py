"""Opens a ZIP file only if every tool would unpack the same members from it.

Some tools go by the directory at the end, and others by the header before each member. So the two
must agree, and must account for every byte. The records are those of PKWARE's APPNOTE, section 4.3.
"""

import bz2
import lzma
import re
import stat
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import SEEK_END
from pathlib import Path
from struct import Struct, pack, unpack_from
from typing import IO
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZIP_LZMA, ZIP_STORED, ZipFile, ZipInfo

from service.proof.damage import Damage

_LOCAL, _END = Struct("<4s2x2H4x3I2H"), Struct("<4s4H2IH")
_END_64, _LOCATOR = Struct("<4sQ4x2I4Q"), Struct("<4sIQI")
_DIRECTORY_ENTRY_SIZE = 46
_DESCRIPTOR = b"PK\7\10"
# Placeholders which mean that the real number is in a ZIP64 record.
_FULL_16, _FULL_32 = 0xFFFF, 0xFFFFFFFF
_HAS_END_MARK, _EFFORT, _HAS_DESCRIPTOR, _UTF8_NAME = 0x2, 0x6, 0x8, 0x800
_DOS_LABEL, _DOS_FOLDER = 0x8, 0x10
_ZIP64 = 0x0001
# The harmless extra fields: sizes, times, owners, permissions and padding. Others can rename or link.
_ORDINARY_EXTRAS = {_ZIP64, 0x000A, 0x4453, 0x5455, 0x5855, 0x7855, 0x7875, 0xA220, 0xCAFE}
_PLAIN_NAME = re.compile(r"\w[\w.-]*(/\w[\w.-]*)*/?", re.ASCII)
_CHUNK = 1 << 16


@contextmanager
def open_strictly(path: Path) -> Iterator[ZipFile]:
    with path.open("rb") as file:
        count, size, start = _directory(file)
        with ZipFile(file) as archive:
            members = sorted(archive.infolist(), key=lambda member: member.header_offset)
            _check_entries(members)
            sizes = (_DIRECTORY_ENTRY_SIZE + len(each.filename) + len(each.extra) for each in members)
            if (len(members), sum(sizes)) != (count, size):
                raise Damage(None, "the bundle's directory does not hold what its end record says")
            file.seek(0)
            for member in members:
                _require_at(file, member.header_offset)
                _check_member(file, member)
            _require_at(file, start)
            yield archive


def _directory(file: IO[bytes]) -> tuple[int, int, int]:
    """Gives the directory's number of entries, size and offset."""
    end = file.seek(0, SEEK_END) - _END.size
    file.seek(max(end, 0))
    if end < 0 or (record := _END.unpack(file.read()))[0] != b"PK\5\6" or record[-1]:
        raise Damage(None, "the bundle is not a ZIP file, is cut short, or ends in a comment or other bytes")
    totals, is_sound = record[1:-1], True
    file.seek(max(end - _LOCATOR.size, 0))
    mark, disk, offset, disks = _LOCATOR.unpack(file.read(_LOCATOR.size))
    if mark == b"PK\6\7":
        end = file.seek(max(end - _LOCATOR.size - _END_64.size, 0))
        mark, length, *wide = _END_64.unpack(file.read(_END_64.size))
        pairs = zip(totals, wide, [_FULL_16] * 4 + [_FULL_32] * 2, strict=True)
        is_sound = (mark, length, disk, offset) == (b"PK\6\6", _END_64.size - 12, 0, end) and disks <= 1
        is_sound = is_sound and all(short in (long, full) for short, long, full in pairs)
        totals = tuple(wide)
    disk, first_disk, on_this_disk, count, size, start = totals
    if not is_sound or disk or first_disk or on_this_disk != count:
        raise Damage(None, "the bundle's end records disagree, or speak of several disks")
    if start + size != end:
        raise Damage(None, "the bundle's directory is not where its end record says")
    return count, size, start


def _check_entries(members: list[ZipInfo]) -> None:
    names: set[str] = set()
    for member in members:
        if not _PLAIN_NAME.fullmatch(name := member.orig_filename):
            raise Damage(None, f"{name!r} is not a plain name for a member")
        if name in names:
            raise Damage(None, f"the bundle has two members named {name!r}")
        names.add(name)
        _extras(member, member.extra)
        kind = stat.S_IFMT(member.external_attr >> 16)
        if name.endswith("/"):
            if member.file_size or kind not in (0, stat.S_IFDIR):
                raise _fault(member, "is not an empty folder entry")
        elif kind not in (0, stat.S_IFREG) or member.external_attr & (_DOS_LABEL | _DOS_FOLDER):
            raise _fault(member, "is not a plain file")
        if member.comment:
            raise _fault(member, "has a comment")
        if member.volume or member.flag_bits & ~(_EFFORT | _HAS_DESCRIPTOR | _UTF8_NAME):
            raise _fault(member, "is encrypted, patched or on another disk")
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED, ZIP_BZIP2, ZIP_LZMA):
            raise _fault(member, f"is compressed by method {member.compress_type}, which cannot be read here")


def _extras(member: ZipInfo, data: bytes) -> dict[int, bytes]:
    fields: dict[int, bytes] = {}
    while data:
        kind, size = unpack_from("<2H", data.ljust(4))
        if len(data) < 4 + size or kind in fields:
            raise _fault(member, "has malformed extra fields")
        if kind not in _ORDINARY_EXTRAS:
            raise _fault(member, f"has the extra field {kind:#06x}, which tools may read differently")
        fields[kind], data = data[4 : 4 + size], data[4 + size :]
    return fields


def _require_at(file: IO[bytes], offset: int) -> None:
    if file.tell() < offset:
        raise Damage(None, f"bytes {file.tell()} to {offset - 1} of the bundle belong to no member")
    if file.tell() > offset:
        raise Damage(None, f"the bundle's members overlap at byte {offset}")


def _check_member(file: IO[bytes], member: ZipInfo) -> None:
    """Reads one member, from its local header to the end of its data descriptor."""
    is_zip64 = _check_local_header(file, member)
    start = file.tell()
    _check_content(file, member)
    if not member.flag_bits & _HAS_DESCRIPTOR:
        return
    is_stored = member.compress_type == ZIP_STORED
    if is_stored:
        file.seek(start)
        _require_no_early_end(file, member)
    is_wide = is_zip64 or max(member.compress_size, member.file_size) >= _FULL_32
    sums = pack("<I2Q" if is_wide else "<3I", member.CRC, member.compress_size, member.file_size)
    # The descriptor's signature is optional, but uncompressed data needs it to show where it ends.
    is_marked = (first := file.read(4)) == _DESCRIPTOR
    found = file.read(len(sums)) if is_marked else first + file.read(len(sums) - 4)
    if found != sums or (is_stored and not is_marked):
        raise _fault(member, "has a data descriptor that disagrees with the directory")


def _check_local_header(file: IO[bytes], member: ZipInfo) -> bool:
    """Checks a member's local header against the directory. Returns whether it is in ZIP64 form."""
    fault = _fault(member, "has a local header that disagrees with the directory")
    mark, flags, method, crc, packed, size, name_size, extra_size = _LOCAL.unpack(file.read(_LOCAL.size))
    expected = b"PK\3\4", member.flag_bits | _UTF8_NAME, member.compress_type, member.filename.encode()
    if (mark, flags | _UTF8_NAME, method, file.read(name_size)) != expected:
        raise fault
    claims, sizes = [(crc, member.CRC)], [(size, member.file_size), (packed, member.compress_size)]
    if (wide := _extras(member, file.read(extra_size)).get(_ZIP64)) is not None:
        if len(wide) < 16:
            raise fault
        claims += zip(unpack_from("<2Q", wide), (member.file_size, member.compress_size), strict=True)
        sizes = [pair for pair in sizes if pair[0] != _FULL_32]
    # A header written before its data leaves zeros, for the descriptor to fill.
    if any(said != true and (said or not flags & _HAS_DESCRIPTOR) for said, true in claims + sizes):
        raise fault
    return wide is not None


def _check_content(file: IO[bytes], member: ZipInfo) -> None:
    """Checks the real size and checksum. zipfile stops at the stated size, but other tools unpack further."""
    size = crc = 0
    for chunk in _unpacked(file, member):
        size, crc = size + len(chunk), zlib.crc32(chunk, crc)
        if size > member.file_size:
            break
    if (size, crc) != (member.file_size, member.CRC):
        raise _fault(member, "does not match its stated size and checksum")


def _unpacked(file: IO[bytes], member: ZipInfo) -> Iterator[bytes]:
    end = file.tell() + member.compress_size
    if member.compress_type == ZIP_STORED:
        yield from _chunks(file, end)
        return
    fault = _fault(member, "has compressed data that is broken, or does not end where the member does")
    unpacker: zlib._Decompress | bz2.BZ2Decompressor | lzma.LZMADecompressor
    try:
        if member.compress_type == ZIP_LZMA:
            unpacker = _lzma_unpacker(file, member)
        else:
            unpacker = bz2.BZ2Decompressor() if member.compress_type == ZIP_BZIP2 else zlib.decompressobj(-15)
        for data in _chunks(file, end):
            if unpacker.eof:
                raise fault
            while not unpacker.eof and (chunk := unpacker.decompress(data, _CHUNK)):
                yield chunk
                # zlib hands back the input that it has not used; the others keep it.
                data = getattr(unpacker, "unconsumed_tail", b"")
    except (OSError, zlib.error, lzma.LZMAError):
        raise fault from None
    if not unpacker.eof or unpacker.unused_data:
        raise fault


def _lzma_unpacker(file: IO[bytes], member: ZipInfo) -> lzma.LZMADecompressor:
    """Reads ZIP's LZMA header, and returns a decompressor primed with the equivalent .lzma header."""
    header, unpacker = file.read(9), lzma.LZMADecompressor(lzma.FORMAT_ALONE)
    if header[2:4] != b"\5\0":
        raise lzma.LZMAError
    unpacker.decompress(header[4:] + pack("<q", -1 if member.flag_bits & _HAS_END_MARK else member.file_size))
    return unpacker


def _require_no_early_end(file: IO[bytes], member: ZipInfo) -> None:
    """Refuses stored data that contains a valid descriptor, where a streaming tool would stop early."""
    data, crc = b"", 0
    for chunk in _chunks(file, file.tell() + member.compress_size):
        data, done = data + chunk, 0
        # The last seven bytes wait for the next chunk, since a mark and a checksum take eight.
        limit = max(len(data) - 7, 0)
        at = data.find(_DESCRIPTOR)
        while 0 <= at < limit:
            crc, done = zlib.crc32(data[done:at], crc), at
            if data[at + 4 : at + 8] == pack("<I", crc):
                raise _fault(member, "seems to end early, to a tool that reads from the front")
            at = data.find(_DESCRIPTOR, at + 1)
        crc, data = zlib.crc32(data[done:limit], crc), data[limit:]


def _chunks(file: IO[bytes], end: int) -> Iterator[bytes]:
    while file.tell() < end and (chunk := file.read(min(_CHUNK, end - file.tell()))):
        yield chunk


def _fault(member: ZipInfo, cause: str) -> Damage:
    return Damage(None, f"the member {member.filename!r} {cause}")
