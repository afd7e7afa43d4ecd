"""The tables with rows for single events."""

from sqlalchemy import JSON, BigInteger, Column, Index, Integer, Table, Text, Uuid

from projections.column_types import Moment
from projections.tables.schema import metadata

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
