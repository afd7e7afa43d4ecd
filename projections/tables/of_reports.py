"""The tables of sealed and past reports."""

from sqlalchemy import JSON, BigInteger, Boolean, Column, Date, Index, Table, Text, Uuid

from projections.column_types import Moment
from projections.tables.schema import metadata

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

# The same for each name that a past report's record has had, with the event that gave it.
paper_marks = Table(
    "paper_marks",
    metadata,
    Column("mark", Text, primary_key=True),
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("paper_id", Uuid, nullable=False),
)
