"""Each file past a limit, refused by the real command: `python -m tests.benchmark.limits`."""

import subprocess
import sys
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from tests.benchmark.ratios import TELLING_ITS_PEAK
from tests.support.workbooks import book, rewritten

MOST_SECONDS, MOST_MB = 2, 300
ODS = Path(__file__).parents[1] / "files" / "saved" / "worked-in.ods"
# Reads one file as a case's import does, and reports the time that the reading alone took.
READING = (
    TELLING_ITS_PEAK.partition("from service.cli")[0]
    + """
import time
from tests.support.workbooks import refusal
content, began = pathlib.Path(sys.argv[1]).read_bytes(), time.process_time()
cause = refusal(content, name=sys.argv[1])
print(cause.splitlines()[0], time.process_time() - began, sep="\\n")
"""
)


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
    "one-long-row.csv": lambda: b"1," * 5_000_000,
    "big5-rows.csv": lambda: "充電次別,行駛里程\n".encode("cp950") * 500_000,
    "size.csv": lambda: bytes(11 * 2**20),
    "values.json": lambda: b"[" + b"[]," * 3_000_000 + b"1]",
    "depth.json": lambda: b"[" * 5_000_000,
    "values.yaml": lambda: b"- 1\n" * 2_500_000,
    "depth.yaml": lambda: b"[" * 5_000_000,
}


def refusals(names=FILES):
    with TemporaryDirectory() as folder:
        for name in names:
            (path := Path(folder) / name).write_bytes(FILES[name]())
            done = subprocess.run([sys.executable, "-c", READING, path], capture_output=True, check=True)
            cause, seconds, peak_kb = done.stdout.decode().splitlines()
            yield name, float(seconds), int(peak_kb) / 1024, cause


def main(names=FILES):
    for name, seconds, peak_mb, cause in refusals(names):
        mark = " MISSED" * (seconds > MOST_SECONDS or peak_mb > MOST_MB)
        print(f"Refusing {name:20} {seconds:5.2f} s {peak_mb:4.0f} MB{mark}  {cause[:60]}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or FILES)
