"""The tables that are not read models. None of them can be rebuilt, so all belong in a backup."""

from typing import Any
from uuid import UUID

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Connection,
    Dialect,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    Uuid,
    select,
)
from sqlalchemy.types import TypeEngine

from projections.column_types import Moment


class StreamId(TypeDecorator[UUID]):
    """As eventsourcing-sqlalchemy stores it: 16 bytes on SQLite."""

    impl = Uuid
    cache_ok = True

    def load_dialect_impl(self, dialect: Dialect) -> TypeEngine[Any]:
        return LargeBinary(16) if dialect.name == "sqlite" else Uuid()

    def process_bind_param(self, value: UUID | None, dialect: Dialect) -> bytes | UUID | None:
        return value.bytes if value and dialect.name == "sqlite" else value

    def process_result_value(self, value: bytes | UUID | None, dialect: Dialect) -> UUID | None:
        return UUID(bytes=value) if isinstance(value, bytes) else value


metadata = MetaData()
BIG_OR_ROWID = BigInteger().with_variant(Integer(), "sqlite")

# Laid out as eventsourcing-sqlalchemy expects, which reads and writes it.
events = Table(
    "events",
    metadata,
    Column("id", BIG_OR_ROWID, primary_key=True, autoincrement=True),
    Column("originator_id", StreamId, nullable=False),
    Column("originator_version", BIG_OR_ROWID, nullable=False),
    Column("topic", Text, nullable=False),
    Column("state", LargeBinary, nullable=False),
    Index("events_aggregate_idx", "originator_id", "originator_version", unique=True),
)

# The Merkle log. Positions count from 1, and unlike the events' ids they never skip.
leaves = Table(
    "leaves",
    metadata,
    Column("position", BIG_OR_ROWID, primary_key=True, autoincrement=False),
    Column("stream_id", StreamId, nullable=False),
    Column("version", BigInteger, nullable=False),
    Column("hash", LargeBinary, nullable=False),
    Index("ix_leaves_event", "stream_id", "version", unique=True),
)

# The Merkle root of each full block of leaves, so that a proof need not read them all.
tiles = Table(
    "tiles",
    metadata,
    Column("number", BIG_OR_ROWID, primary_key=True, autoincrement=False),
    Column("hash", LargeBinary, nullable=False),
)

# The Merkle root of each full block of tiles, for the same reason.
tile_groups = tiles.to_metadata(metadata, name="tile_groups")

checkpoints = Table(
    "checkpoints",
    metadata,
    Column("size", BIG_OR_ROWID, primary_key=True, autoincrement=False),
    Column("note", Text, nullable=False),
    Column("made_at", Moment, nullable=False),
)

# An authority's RFC 3161 token over the note of the checkpoint of that size.
timestamps = Table(
    "timestamps",
    metadata,
    Column("size", BIG_OR_ROWID, primary_key=True, autoincrement=False),
    Column("token", LargeBinary, nullable=False),
    Column("stamped_at", Moment, nullable=False),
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
    Column("email", Text, nullable=False),
    # A program's account has tokens and nothing else.
    Column("is_program", Boolean, nullable=False),
    Column("password_hash", Text),
    Column("totp_secret", Text),
    # The time step of the last code taken, so that none is taken twice.
    Column("totp_step", BigInteger),
    Column("oidc_subject", Text, unique=True),
    Column("active", Boolean, nullable=False),
)

tokens = Table(
    "tokens",
    metadata,
    Column("sha256", Text, primary_key=True),
    # The token's public name, on pages and in the trail.
    Column("id", Text, nullable=False, unique=True),
    Column("account_id", Text, ForeignKey("accounts.id"), nullable=False),
    Column("role", Text, nullable=False),
    Column("label", Text, nullable=False),
    Column("created_at", Moment, nullable=False),
    Column("expires_at", Moment, nullable=False),
)

# Sessions, half-finished sign-ins and password links, by the hash of their secrets.
passes = Table(
    "passes",
    metadata,
    Column("sha256", Text, primary_key=True),
    Column("purpose", Text, nullable=False),
    Column("account_id", Text, ForeignKey("accounts.id"), nullable=False),
    Column("expires_at", Moment, nullable=False),
)

attempts = Table(
    "attempts",
    metadata,
    Column("key", Text, primary_key=True),
    Column("made", Integer, nullable=False),
    Column("expires_at", Moment, nullable=False),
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
    # After a 429, nothing is sent to it before this time.
    Column("resting_until", Moment),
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

# Editions that are still being written.
drafts = Table(
    "drafts",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("version", Integer, nullable=False),
    Column("origin", Text, nullable=False),
    # Each file's text by its name, just as it was typed.
    Column("files", JSON, nullable=False),
    Column("saved_by", Text, nullable=False),
    Column("saved_at", Moment, nullable=False),
    # For a draft from an official text: that text, and who confirmed each clause.
    Column("review", JSON),
)


# Makers who have asked for an account. One whose address is never confirmed is deleted.
account_requests = Table(
    "account_requests",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("status", Text, nullable=False),
    Column("company", Text, nullable=False),
    Column("tax_id", Text, nullable=False),
    Column("address", Text, nullable=False),
    Column("contact", Text, nullable=False),
    Column("phone", Text, nullable=False),
    Column("email", Text, nullable=False),
    # The hash of the mailed link's secret, and then that of the password chosen through it.
    Column("link_sha256", Text),
    Column("password_hash", Text),
    Column("asked_at", Moment, nullable=False),
)

# Applications that a maker is still writing.
applications = Table(
    "applications",
    metadata,
    Column("id", Uuid, primary_key=True),
    Column("version", Integer, nullable=False),
    Column("tax_id", Text, nullable=False, index=True),
    Column("standard", Text, nullable=False),
    Column("answers", JSON, nullable=False),
    Column("sheets", JSON, nullable=False),
    Column("documents", JSON, nullable=False),
    Column("saved_by", Text, nullable=False),
    Column("saved_at", Moment, nullable=False),
    # The case that it became.
    Column("case_id", Uuid),
)

# Draft applications' documents. They move to `files` on filing, so a discarded draft leaves nothing.
application_files = Table(
    "application_files",
    metadata,
    Column("application_id", Uuid, primary_key=True),
    Column("sha256", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)


def holds_data(db: Connection) -> bool:
    return any(db.scalar(select(1).select_from(table).limit(1)) for table in metadata.sorted_tables)
