"""How long a file past a limit takes to be refused: `python -m tests.benchmark.limits`."""

import re
import subprocess
import sys
import time
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from marshmallow import ValidationError

from service.inputs.uploads import Photo
from service.store.files import File
from service.wording.language import speaking
from tests.support.photos import claiming, encoded, scene
from tests.support.workbooks import book, refusal, rewritten

MOST_SECONDS, MOST_MB = 2, 300
ODS = Path(__file__).parents[1] / "files" / "saved" / "worked-in.ods"
PHOTOS = (".jpg", ".heic", ".png")


def xlsx(rows, cells):
    row = b"<row>" + b"<c><v>1</v></c>" * cells + b"</row>"
    return rewritten(
        book(battery=[["charge", "distance_km"]]), (b"</sheetData>", row * rows + b"</sheetData>")
    )


def ods(rows, cells):
    cell = (
        b'<table:table-cell office:value-type="float" office:value="1"><text:p>1</text:p></table:table-cell>'
    )
    row = b"<table:table-row>" + cell * cells + b"</table:table-row>"
    with ZipFile(ODS) as archive:
        xml = archive.read("content.xml")
    return zipped("content.xml", xml.replace(b"</table:table>", row * rows + b"</table:table>", 1))


def zipped(name, content):
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


FILES = {
    "cells.xlsx": lambda: xlsx(4500, 450),
    "rows.xlsx": lambda: xlsx(400_000, 2),
    "wide-rows.xlsx": lambda: xlsx(5200, 300),
    "one-long-row.xlsx": lambda: xlsx(1, 1_500_000),
    "tabs.xlsx": lambda: book(**{f"t{number}": [[1]] for number in range(101)}),
    "unpacked.xlsx": lambda: zipped("xl/workbook.xml", bytes(200 * 2**20)),
    "rows.ods": lambda: ods(5200, 80),
    "one-long-row.ods": lambda: ods(1, 400_000),
    "rows.csv": lambda: b"charge,distance_km\n" + b"1,2\n" * 2_500_000,
    "wide-rows.csv": lambda: b"charge,distance_km\n" + (b"1," * 499 + b"\n") * 10_000,
    "quoted-rows.csv": lambda: b'"charge",distance_km\n' + (b"1," * 499 + b"\n") * 10_000,
    "one-long-row.csv": lambda: b"1," * 5_000_000,
    "big5-rows.csv": lambda: "充電次別,行駛里程\n".encode("cp950") * 500_000,
    "size.csv": lambda: bytes(11 * 2**20),
    "values.json": lambda: b"[" + b"[]," * 3_000_000 + b"1]",
    "depth.json": lambda: b"[" * 5_000_000,
    "values.yaml": lambda: b"- 1\n" * 2_500_000,
    "depth.yaml": lambda: b"[" * 5_000_000,
    "size.jpg": lambda: encoded(scene()).ljust(50 * 2**20 + 1, b"\0"),
    "pixels.jpg": lambda: claiming("JPEG", 65000, 65000).ljust(50 * 2**20, b"\0"),
    "pixels.heic": lambda: claiming("HEIC", 16320, 12240),
    "pixels.png": lambda: claiming("PNG", 30000, 30000),
}


def refuse(path):
    """Runs in a process of its own, and prints the time that the refusal took and the process's peak."""
    content, began = path.read_bytes(), time.perf_counter()
    if path.suffix in PHOTOS:
        with speaking("en"), pytest.raises(ValidationError) as caught:
            Photo().deserialize(File(path.name, "", content))
        cause = str(caught.value.messages[0])
    else:
        cause = refusal(content, name=path.name)
    seconds = time.perf_counter() - began
    peak_mb = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024
    mark = " MISSED" * (seconds > MOST_SECONDS or peak_mb > MOST_MB)
    print(f"Refusing {path.name:20} {seconds:5.2f} s {peak_mb:4.0f} MB{mark}  {cause[:60]}", flush=True)


def main():
    with TemporaryDirectory() as folder:
        for name, make in FILES.items():
            (path := Path(folder) / name).write_bytes(make())
            subprocess.run([sys.executable, "-m", "tests.benchmark.limits", path], check=True)


if __name__ == "__main__":
    refuse(Path(sys.argv[1])) if sys.argv[1:] else main()
