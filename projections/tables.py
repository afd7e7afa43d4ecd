"""The read models. Every row follows from the events alone."""

from collections.abc import Mapping
from uuid import UUID

from sqlalchemy import JSON, BigInteger, Boolean, Column, Date, Index, Integer, MetaData, Table, Text, Uuid

from domain.case.stages import Stage
from projections.column_types import Moment

metadata = MetaData()

editions = Table(
    "editions",
    metadata,
    Column("standard", Text, primary_key=True),
    Column("edition", Text, primary_key=True),
    Column("effective", Date, nullable=False),
    # The trail's position at publication, which orders the editions of one day.
    Column("position", BigInteger, nullable=False),
)

# The editions that were withdrawn, or whose standard was abolished.
endings = Table(
    "endings",
    metadata,
    Column("standard", Text, primary_key=True),
    Column("edition", Text, primary_key=True),
    Column("cause", Text, nullable=False),
    # The event's position. Its row in the trail says who, when and why.
    Column("position", BigInteger, nullable=False),
)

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
    # The seconds spent in each stage that the case has left.
    *(Column(f"{stage}_s", BigInteger) for stage in Stage),
    Index("ix_cases_status", "status", "position"),
    Index("ix_cases_awaits_letter", "awaits_letter", "position"),
    Index("ix_cases_is_waiting", "is_waiting", "position"),
    Index("ix_cases_due_on", "due_on"),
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

reports = Table(
    "reports",
    metadata,
    Column("number", BigInteger, primary_key=True, autoincrement=False),
    Column("case_id", Uuid, nullable=False, index=True),
    Column("standard", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("verdict", Text, nullable=False),
    Column("sha256", Text, nullable=False),
    Column("company", Text, nullable=False),
    Column("tax_id", Text, nullable=False, index=True),
    Column("brand", Text, nullable=False),
    Column("model", Text, nullable=False),
    Column("stamped_at", Moment, nullable=False),
    Column("edition", Text, nullable=False),
    Column("serial", Text, nullable=False),
    Column("supersedes", BigInteger),
    Column("superseded_by", BigInteger),
    Column("ended_at", Moment),
    # The engines and motors recognised by letter.
    Column("substitutes", JSON, nullable=False),
    # In Taipei, as the register gives them.
    Column("issued_on", Date, index=True),
    Column("ended_on", Date, index=True),
    Column("search_text", Text),
    Column("company_text", Text),
    Index("ix_reports_standard", "standard", "number"),
)

paper_reports = Table(
    "paper_reports",
    metadata,
    Column("id", Uuid, primary_key=True),
    # Not unique, since a number that was struck can be recorded again.
    Column("number", BigInteger, nullable=False, index=True),
    Column("is_struck", Boolean, nullable=False),
    *(
        Column(name, Text, nullable=False)
        for name in ("standard", "machine", "brand", "model", "company", "verdict", "status", "search_text")
    ),
    Column("company_text", Text, nullable=False),
    Column("tax_id", Text, index=True),
    Column("sha256", Text),
    Column("issued_on", Date, nullable=False, index=True),
    Column("ended_on", Date, index=True),
    Column("superseded_by", BigInteger),
    Column("substitutes", JSON, nullable=False),
    Column("awaits_letter", Boolean, nullable=False),
    Index("ix_paper_reports_standard", "standard", "number"),
    Index("ix_paper_reports_awaits_letter", "awaits_letter", "number"),
)

# Each entry that has named an instrument, even if it was later corrected or set aside.
instrument_uses = Table(
    "instrument_uses",
    metadata,
    Column("code", Text, primary_key=True),
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("case_id", Uuid, nullable=False),
    Column("sheet", Text, nullable=False),
    Column("used_on", Date, nullable=False),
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

# The same for each name that a past report's record has had, with the event that gave it.
paper_marks = Table(
    "paper_marks",
    metadata,
    Column("mark", Text, primary_key=True),
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("paper_id", Uuid, nullable=False),
)

# Each import that was given a mapping of its headings, which later imports try again.
mappings = Table(
    "mappings",
    metadata,
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("standard", Text, nullable=False),
    Column("pairs", JSON, nullable=False),
)

instruments = Table(
    "instruments",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("code", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("retired", Boolean, nullable=False),
    Column("calibrated_on", Date),
    Column("valid_until", Date),
    Column("certificate", Text),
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

trail = Table(
    "trail",
    metadata,
    Column("position", BigInteger().with_variant(Integer(), "sqlite"), primary_key=True, autoincrement=False),
    Column("stream_id", Uuid, nullable=False),
    Column("version", Integer, nullable=False),
    Column("type", Text, nullable=False),
    Column("at", Moment, nullable=False),
    Column("actor_id", Text, nullable=False),
    Column("actor", Text, nullable=False),
    Column("details", JSON, nullable=False),
    # A run's events belong to its case too.
    Column("case_id", Uuid),
    Index("ix_trail_case", "case_id", "position"),
    Index("ix_trail_actor", "actor_id", "position"),
    Index("ix_trail_type", "type", "position"),
    Index("ix_trail_at", "at", "type"),
)

# The events that deserve an auditor's look.
findings = Table(
    "findings",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("position", BigInteger, primary_key=True, autoincrement=False),
)

# Every suffix of each searchable word, so that a prefix search here finds any part of a word.
fragments = Table(
    "fragments",
    metadata,
    # Sorted by code point, so that fragments with the same prefix are adjacent.
    Column("fragment", Text().with_variant(Text(collation="C"), "postgresql"), nullable=False),
    Column("position", BigInteger, nullable=False),
    Index("ix_fragments", "fragment", "position"),
)


def _tally(name: str, keys: Mapping[str, type[Text | Integer | Uuid[UUID]]], *sums: str) -> Table:
    """Sums over other read models, which `tallies.py` keeps. A row is gone once its first sum is zero."""
    columns = [Column(key, kind, primary_key=True, autoincrement=False) for key, kind in keys.items()]
    return Table(name, metadata, *columns, *(Column(each, BigInteger, nullable=False) for each in sums))


case_tally = _tally(
    "case_tally",
    {"year": Integer, "standard": Text},
    *("filed", "passed", "failed", "closed", "revoked"),
    *(f"{stage}_{what}" for stage in Stage for what in ("s", "cases")),
)
failure_tally = _tally(
    "failure_tally",
    {"year": Integer, "standard": Text, "edition": Text, "criterion": Text},
    "cases",
    "in_report",
)
finding_tally = _tally("finding_tally", {"kind": Text}, "events")
# Only the few serials that are in more than one case have a row.
serial_tally = _tally("serial_tally", {"folded": Text}, "cases")
# Only the cases with an unanswered message from the maker have a row.
unanswered_tally = _tally("unanswered_tally", {"case_id": Uuid}, "messages")
