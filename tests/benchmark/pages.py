"""Every page at 80,000 cases beside the same page at 800: `python -m tests.benchmark.pages sqlite`."""

import re
import sys

from tests.benchmark import load
from tests.benchmark.ratios import opening, row, side_by_side
from tests.benchmark.seeding import FIRST_NUMBER, installations, maker_name, seed
from tests.support.world import World

# No page reads a file, and at their real size they would fill most disks.
SMALL_FILE = 64
# It judges each past verdict of the standard again, which would take minutes a time.
JUDGES_AGAIN = "/standards/proposals/"
NARROWED = [
    *(
        ("officer", f"/cases?{query}")
        for query in ("q=E702X-02", f"q={maker_name(7)}", "q=農機", "status=revoked")
    ),
    *((None, f"/register?q={words}") for words in ("OLD-701-701A", "搬運車", f"No.{FIRST_NUMBER + 7}")),
    (None, f"/verify/{FIRST_NUMBER + 7}"),
    *(("applicant", path) for path in ("/cases?status=stamped", "/reports")),
    ("officer", f"/reports?q={maker_name(7)}"),
    *(
        ("auditor", f"/audit/events?{query}")
        for query in (
            "case=100-702",
            f"applicant={maker_name(7)}",
            "finding=disclosure",
            "order=newest",
            "standard=TS23",
        )
    ),
    ("auditor", "/audit/year?year=2010"),
]


def filled(desk, cases):
    """Gives what opens each page. The pages' own cases are the oldest, which a search reaches last."""
    world = World(desk)
    pages = [(who, path) for who, path in (*world.pages(), *NARROWED) if not path.startswith(JUDGES_AGAIN)]
    seed(desk, cases, SMALL_FILE)
    return [(who, path, opening(world.visitor(who, "zh-TW").client, path)) for who, path in pages]


def main(database, cases="80000"):
    with installations(database) as (_, _, new_desk):
        desk = new_desk("large")
        large, small = filled(desk, int(cases)), filled(new_desk("small"), 800)
        for (who, path, ours), (*_, yardstick) in zip(large, small, strict=True):
            name = re.sub("[0-9a-f-]{36,}", "…", path)[:38]
            row(f"{who or 'anyone'} {name}", side_by_side(ours, yardstick, rounds=11), 1.5)
        load.during_a_rebuild(desk)


if __name__ == "__main__":
    main(*sys.argv[1:])
