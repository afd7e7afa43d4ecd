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

endpoints = Table(
    "endpoints",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("tax_id", Text, nullable=False, index=True),
    Column("url", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("secret", Text, nullable=False),
    # After a rotation, the secret before it signs too until this time.
    Column("old_secret", Text),
    Column("old_secret_until", Moment),
    Column("created_at", Moment, nullable=False),
)

# The outbox, and afterwards the delivery log.
deliveries = Table(
    "deliveries",
    metadata,
    Column("position", BigInteger, primary_key=True, autoincrement=False),
    Column("id", Text, nullable=False, unique=True),
    # An endpoint's id for a webhook, or an e-mail address.
    Column("channel", Text, nullable=False),
    Column("recipient", Text, nullable=False),
    Column("tax_id", Text, index=True),
    Column("case_id", Uuid),
    Column("type", Text, nullable=False),
    Column("body", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("attempts", Integer, nullable=False),
    # Failures since it was queued or replayed, which set the wait.
    Column("failures", Integer, nullable=False),
    Column("history", JSON, nullable=False),
    Column("created_at", Moment, nullable=False),
    Column("next_at", Moment, index=True),
    # While a worker is sending it. If the worker dies, the lease runs out and another sends it again.
    Column("leased_until", Moment, index=True),
)
