"""The everyday pages read no long table from end to end. SQLite plans alike, whatever their size."""

import re

import pytest
from sqlalchemy import event

from tests.support.past_reports import as_csv, importing, past

PAGES = {
    "officer": ["/", "/calendar", "/cases?q=臺灣", "/cases?q=沒有", "/reports", "/reports?q=舊廠"],
    "applicant": ["/", "/cases"],
    "auditor": [
        "/",
        "/audit/statistics",
        "/audit/failures",
        "/audit/changes",
        "/audit/events?applicant=臺灣",
    ],
    None: ["/register", "/register?q=OLD-7", "/verify/7"],
}
LONG = "cases|reports|paper_reports|trail|events|leaves|fragments|serials|failures|findings"


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_no_everyday_page_scans_a_long_table(desk, visit):
    desk.case_at("sampled")
    importing(desk, as_csv([past(7)])).run()
    visitors, asked = {who: visit(who) for who in PAGES}, []

    @event.listens_for(desk.lab.store.engine, "before_cursor_execute")
    def note(db, cursor, statement, values, *_):
        if statement.startswith("SELECT"):
            plan = [row[-1] for row in cursor.execute(f"EXPLAIN QUERY PLAN {statement}", values)]
            asked.append((statement, plan))

    scanning = []
    for who, paths in PAGES.items():
        for path in paths:
            asked.clear()
            assert visitors[who].open(path).status == 200
            assert asked
            for statement, plan in asked:
                if who == "applicant":
                    scanning += [(path, step) for step in plan if "ix_cases_status" in step]
                # A list with no search words is read in its own order, and only as far as one page.
                stops_early = (
                    "LIMIT" in statement and "LIKE" not in statement and "TEMP B-TREE" not in str(plan)
                )
                scanning += [
                    (path, step) for step in plan if re.match(rf"SCAN ({LONG})\b", step) and not stops_early
                ]
    assert scanning == []
