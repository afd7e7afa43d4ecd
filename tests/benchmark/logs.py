"""How long a logger's file takes to read and judge: `python -m tests.benchmark.logs`."""

import time
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from domain.rules.judging import judge
from service.app import create_app
from service.files.dossiers import only, read_contents
from service.files.sheet_tables.contents import Hints
from tests.benchmark.ratios import side_by_side
from tests.support.clients import Visitor
from tests.support.desk import OBSERVED, Desk
from tests.support.invented import LOGGER_HEADINGS, case_under, invented, logger_file


def main():
    standard, rows = invented("dryer")
    for count in (25_000, 50_000, 100_000):
        file, began = logger_file(count), time.perf_counter()
        contents = read_contents(file.name, file.content, only(standard), hints=Hints(LOGGER_HEADINGS))
        read = time.perf_counter()
        judge(standard, rows | contents.rows)
        judged = time.perf_counter()
        print(f"A log of {count:7} rows: read in {read - began:.2f} s, judged in {judged - read:.2f} s")
    with TemporaryDirectory() as folder, Desk(Path(folder)) as desk:
        logged, plain = case_under(desk, "dryer", without="heat"), desk.case_at("testing")
        desk.do(logged, "import", file=file, mapping=LOGGER_HEADINGS, **OBSERVED)
        client = Visitor(create_app(desk.lab), "officer", "zh-TW").client
        pages = side_by_side(*(partial(client.get, f"/cases/{each}") for each in (logged, plain)), rounds=21)
        print("Its case's page takes {:.0f} ms, and No.668's {:.0f} ms".format(*pages))


if __name__ == "__main__":
    main()
