"""How long 1,000 past reports take to import: `python -m tests.benchmark.catalogue`."""

import time
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.desk import Desk
from tests.support.past_reports import as_workbook, importing, past


def main(database_url=None):
    file = as_workbook([past(number) for number in range(1, 1001)])
    with TemporaryDirectory() as folder, Desk(Path(folder), database_url=database_url) as desk:
        began = time.perf_counter()
        added = len(importing(desk, file).run().new)
        print(f"{added} past reports: imported in {time.perf_counter() - began:.1f} s", flush=True)


if __name__ == "__main__":
    main()
