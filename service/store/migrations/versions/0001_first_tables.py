"""Events, files, accounts and the first read models."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

MOMENT = sa.DateTime(timezone=True)
BIG_OR_ROWID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def upgrade() -> None:
    _records()
    _access()
    _read_models()


def _records() -> None:
    op.create_table(
        "events",
        sa.Column("id", BIG_OR_ROWID, primary_key=True, autoincrement=True),
        *required(sa.Uuid().with_variant(sa.LargeBinary(16), "sqlite"), "originator_id"),
        *required(BIG_OR_ROWID, "originator_version"),
        *required(sa.Text, "topic"),
        *required(sa.LargeBinary, "state"),
    )
    op.create_index("events_aggregate_idx", "events", ["originator_id", "originator_version"], unique=True)
    op.create_table(
        "files", sa.Column("sha256", sa.Text, primary_key=True), *required(sa.LargeBinary, "content")
    )
    op.create_table(
        "counters", sa.Column("name", sa.Text, primary_key=True), *required(sa.BigInteger, "last")
    )
    op.create_table("installation", sa.Column("name", sa.Text, primary_key=True), *required(sa.Text, "value"))
    op.create_table(
        "requests",
        *required(sa.Text, "account_id", "key", "fingerprint"),
        *required(sa.JSON, "receipt"),
        *required(MOMENT, "at"),
        sa.PrimaryKeyConstraint("account_id", "key"),
    )


def _access() -> None:
    op.create_table(
        "accounts",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("username", sa.Text, nullable=False, unique=True),
        *required(sa.Text, "name"),
        *required(sa.JSON, "roles"),
        sa.Column("tax_id", sa.Text),
        sa.Column("password_hash", sa.Text),
        *required(sa.Boolean, "active"),
    )
    op.create_table(
        "tokens",
        sa.Column("sha256", sa.Text, primary_key=True),
        sa.Column("account_id", sa.Text, sa.ForeignKey("accounts.id"), nullable=False),
        *required(sa.Text, "role"),
        *required(MOMENT, "created_at"),
    )


def _read_models() -> None:
    op.create_table(
        "editions",
        *required(sa.Text, "standard", "edition"),
        *required(sa.Date, "effective"),
        sa.PrimaryKeyConstraint("standard", "edition"),
    )
    op.create_table(
        "cases",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("position", sa.BigInteger, nullable=False, unique=True),
        sa.Column("number", sa.Text, nullable=False, unique=True),
        *required(
            sa.Text, "standard", "edition", "status", "company", "tax_id", "brand", "model", "search_text"
        ),
        *required(sa.Integer, "version"),
        sa.Column("lead", sa.Text),
        sa.Column("due_on", sa.Date),
        sa.Column("verdict", sa.Text),
        sa.Column("report_number", sa.BigInteger),
        *required(MOMENT, "filed_at", "updated_at"),
    )
    op.create_table(
        "reports",
        sa.Column("number", sa.BigInteger, primary_key=True, autoincrement=False),
        *required(sa.Uuid, "case_id"),
        *required(sa.Text, "standard", "status", "verdict", "sha256", "company", "tax_id", "brand", "model"),
        *required(MOMENT, "stamped_at"),
    )
    op.create_table(
        "trail",
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
        *required(sa.Uuid, "stream_id"),
        *required(sa.Integer, "version"),
        *required(sa.Text, "type", "actor_id", "actor"),
        *required(MOMENT, "at"),
        *required(sa.JSON, "details"),
    )
    op.create_index("ix_trail_stream", "trail", ["stream_id", "version"], unique=True)
    for table, column in (
        ("cases", "status"),
        ("cases", "tax_id"),
        ("reports", "case_id"),
        ("reports", "tax_id"),
    ):
        op.create_index(f"ix_{table}_{column}", table, [column])
