"""The read models. Every row follows from the events alone."""

from projections.tables.of_cases import (
    bookings,
    cases,
    failures,
    ledger,
    mappings,
    marks,
    runs,
    serials,
    waiting,
)
from projections.tables.of_reports import paper_marks, paper_reports, reports
from projections.tables.of_the_laboratory import editions, endings, instrument_uses, instruments
from projections.tables.of_the_log import findings, fragments, trail
from projections.tables.schema import metadata
from projections.tables.sums import case_tally, failure_tally, finding_tally, serial_tally, unanswered_tally

__all__ = [
    "bookings",
    "case_tally",
    "cases",
    "editions",
    "endings",
    "failure_tally",
    "failures",
    "finding_tally",
    "findings",
    "fragments",
    "instrument_uses",
    "instruments",
    "ledger",
    "mappings",
    "marks",
    "metadata",
    "paper_marks",
    "paper_reports",
    "reports",
    "runs",
    "serial_tally",
    "serials",
    "trail",
    "unanswered_tally",
    "waiting",
]
