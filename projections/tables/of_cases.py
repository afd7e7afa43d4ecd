"""The tables of cases, waiting applications, runs and test days."""

from sqlalchemy import JSON, BigInteger, Boolean, Column, Date, Index, Integer, Table, Text, Uuid

from domain.case.stages import Stage
from projections.column_types import Moment
from projections.tables.schema import metadata

cases = Table(
    "cases",
    metadata,
    Column("id", Uuid, primary_key=True),
    # The trail's position at filing: newest first, and a stable cursor.
    Column("position", BigInteger, nullable=False, unique=True),
    Column("number", Text, nullable=False, unique=True),
    Column("standard", Text, nullable=False),
    Column("edition", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("version", Integer, nullable=False),
    Column("company", Text, nullable=False),
    Column("tax_id", Text, nullable=False, index=True),
    Column("brand", Text, nullable=False),
    Column("model", Text, nullable=False),
    Column("lead", Text),
    Column("due_on", Date),
    # When the scheduler must next look at it.
    Column("next_due", Moment, index=True),
    Column("verdict", Text),
    Column("report_number", BigInteger),
    Column("filed_at", Moment, nullable=False),
    Column("updated_at", Moment, nullable=False),
    Column("status_since", Moment),
    Column("payment_reported", Boolean),
    # What the maker has still to pay.
    Column("owed", BigInteger, index=True),
    Column("search_text", Text, nullable=False),
    # The last report's verdict. Unlike `verdict`, it stays set while the report is being corrected.
    Column("reported", Text),
    Column("awaits_letter", Boolean, nullable=False),
    # Whether the case waits for a decision or for a letter on a substitute.
    Column("is_waiting", Boolean),
    # The year of filing, in Taipei.
    Column("year", Integer, nullable=False),
    # The standard that it is to move to, once an edition of that is in force.
    Column("awaited_standard", Text, index=True),
    Column("held_until", Date, index=True),
    # The seconds on hold up to `updated_at`. They count in no stage.
    Column("held_s", BigInteger),
    # The seconds spent in each stage that the case has left.
    *(Column(f"{stage}_s", BigInteger) for stage in Stage),
    Index("ix_cases_status", "status", "position"),
    Index("ix_cases_awaits_letter", "awaits_letter", "position"),
    Index("ix_cases_is_waiting", "is_waiting", "position"),
    Index("ix_cases_due_on", "due_on"),
)

# A case's money: a row for each change in what is due, each payment and each refund.
ledger = Table(
    "ledger",
    metadata,
    Column("case_id", Uuid, primary_key=True),
    Column("line", Integer, primary_key=True, autoincrement=False),
    Column("day", Date, nullable=False, index=True),
    *(Column(name, BigInteger, nullable=False) for name in ("due", "received", "refunded")),
)

# The applications that came before their standard. Each has the id and the number of its case from the start.
waiting = Table(
    "waiting",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("position", BigInteger, nullable=False, unique=True),
    Column("case_id", Uuid, nullable=False, unique=True),
    *(
        Column(name, Text, nullable=False)
        for name in ("number", "standard", "machine", "company", "tax_id", "brand", "model", "search_text")
    ),
    Column("status", Text, nullable=False, index=True),
    Column("version", Integer, nullable=False),
    Column("applied_on", Date, nullable=False),
    Column("updated_at", Moment, nullable=False),
)

# The criteria that a case failed, in its last report, before a retest or when it was sent back.
failures = Table(
    "failures",
    metadata,
    Column("case_id", Uuid, primary_key=True),
    Column("criterion", Text, primary_key=True),
    Column("in_report", Boolean, nullable=False),
)

serials = Table(
    "serials",
    metadata,
    Column("case_id", Uuid, primary_key=True),
    Column("folded", Text, primary_key=True, index=True),
    Column("serial", Text, nullable=False),
)

# A digest of each model and serial that a drawn case has had, by which the cases of one machine are found.
marks = Table(
    "marks",
    metadata,
    Column("case_id", Uuid, primary_key=True),
    Column("mark", Text, primary_key=True, index=True),
)

# Each import that was given a mapping of its headings, which later imports try again.
mappings = Table(
    "mappings",
    metadata,
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("standard", Text, nullable=False),
    Column("pairs", JSON, nullable=False),
)

runs = Table(
    "runs",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("position", BigInteger, nullable=False, unique=True),
    Column("case_id", Uuid, nullable=False),
    Column("status", Text, nullable=False, index=True),
    Column("next_due", Moment, index=True),
)

bookings = Table(
    "bookings",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("case_id", Uuid, nullable=False, index=True),
    # The case's version at the booking.
    Column("version", Integer, nullable=False),
    Column("starts_at", Moment, nullable=False),
    Column("ends_at", Moment, nullable=False, index=True),
    # The ids of those who attend.
    Column("people", JSON, nullable=False),
    Column("cancelled", Boolean, nullable=False),
)
