"""Writes a ZIP file in constant memory, however many entries it has."""

import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, cast
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo


class _Directory:
    """Replaces ZipFile's list of entries with a temporary file. ZipFile reads it only on closing."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool, self._count = spool, 0

    def append(self, entry: ZipInfo) -> None:
        pickle.dump(entry, self._spool)
        self._count += 1

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[ZipInfo]:
        self._spool.seek(0)
        return (pickle.load(self._spool) for _ in range(self._count))


class _Forgetful(dict[str, ZipInfo]):
    def __setitem__(self, name: str, entry: ZipInfo) -> None:
        pass


@contextmanager
def long_zip(out: IO[bytes]) -> Iterator[ZipFile]:
    """The caller must not repeat a name, since none is remembered."""
    with TemporaryFile() as spool, ZipFile(out, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.filelist, archive.NameToInfo = cast("list[ZipInfo]", _Directory(spool)), _Forgetful()
        yield archive
