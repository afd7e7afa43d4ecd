"""The tables that are not read models. None of them can be rebuilt, so all belong in a backup."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    Uuid,
)

from projections.tables import Moment

metadata = MetaData()
BIG_OR_ROWID = BigInteger().with_variant(Integer(), "sqlite")

# Laid out as eventsourcing-sqlalchemy expects, which reads and writes it.
events = Table(
    "events",
    metadata,
    Column("id", BIG_OR_ROWID, primary_key=True, autoincrement=True),
    Column("originator_id", Uuid().with_variant(LargeBinary(16), "sqlite"), nullable=False),
    Column("originator_version", BIG_OR_ROWID, nullable=False),
    Column("topic", Text, nullable=False),
    Column("state", LargeBinary, nullable=False),
    Index("events_aggregate_idx", "originator_id", "originator_version", unique=True),
)

files = Table(
    "files",
    metadata,
    Column("sha256", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

counters = Table(
    "counters",
    metadata,
    Column("name", Text, primary_key=True),
    Column("last", BigInteger, nullable=False),
)

requests = Table(
    "requests",
    metadata,
    Column("account_id", Text, primary_key=True),
    Column("key", Text, primary_key=True),
    Column("fingerprint", Text, nullable=False),
    Column("receipt", JSON, nullable=False),
    Column("at", Moment, nullable=False),
)

installation = Table(
    "installation",
    metadata,
    Column("name", Text, primary_key=True),
    Column("value", Text, nullable=False),
)

accounts = Table(
    "accounts",
    metadata,
    Column("id", Text, primary_key=True),
    Column("username", Text, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("roles", JSON, nullable=False),
    Column("tax_id", Text),
    # None for an account that a program uses, by token alone.
    Column("password_hash", Text),
    Column("active", Boolean, nullable=False),
)

tokens = Table(
    "tokens",
    metadata,
    Column("sha256", Text, primary_key=True),
    Column("account_id", Text, ForeignKey("accounts.id"), nullable=False),
    Column("role", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
)
