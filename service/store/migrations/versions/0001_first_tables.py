"""Events and their log, files, accounts and the read models."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

MOMENT = sa.DateTime(timezone=True)
BIG_OR_ROWID = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
STREAM_ID = sa.Uuid().with_variant(sa.LargeBinary(16), "sqlite")


def required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names]


def upgrade() -> None:
    _records()
    _read_models()
    _refuse_changes()


def _refuse_changes() -> None:
    """The log's tables take new rows and nothing else. Each is given with what identifies a row in it."""
    identities = {
        "events": [
            "id = NEW.id",
            "originator_id = NEW.originator_id AND originator_version = NEW.originator_version",
        ],
        "leaves": ["position = NEW.position", "stream_id = NEW.stream_id AND version = NEW.version"],
        "checkpoints": ["size = NEW.size"],
        "files": ["sha256 = NEW.sha256"],
    }
    if op.get_bind().dialect.name == "postgresql":
        op.execute(
            "CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS "
            "$$ BEGIN RAISE integrity_constraint_violation "
            "USING MESSAGE = TG_TABLE_NAME || ' is append-only'; END $$"
        )
        for table in identities:
            op.execute(
                f"CREATE TRIGGER {table}_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
                "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
            )
        return
    for table, same_row in identities.items():
        refuse = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
        for change in ("update", "delete"):
            op.execute(f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} {refuse}")
        # REPLACE deletes a row without firing the trigger above.
        taken = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {same})" for same in same_row)
        op.execute(f"CREATE TRIGGER {table}_no_replace BEFORE INSERT ON {table} WHEN {taken} {refuse}")


def _records() -> None:
    op.create_table(
        "events",
        sa.Column("id", BIG_OR_ROWID, primary_key=True),
        *required(STREAM_ID, "originator_id"),
        *required(BIG_OR_ROWID, "originator_version"),
        *required(sa.Text, "topic"),
        *required(sa.LargeBinary, "state"),
    )
    op.create_index("events_aggregate_idx", "events", ["originator_id", "originator_version"], unique=True)
    op.create_table(
        "leaves",
        sa.Column("position", BIG_OR_ROWID, primary_key=True, autoincrement=False),
        *required(STREAM_ID, "stream_id"),
        *required(sa.BigInteger, "version"),
        *required(sa.LargeBinary, "hash"),
    )
    op.create_index("ix_leaves_event", "leaves", ["stream_id", "version"], unique=True)
    op.create_table(
        "tiles",
        sa.Column("number", BIG_OR_ROWID, primary_key=True, autoincrement=False),
        *required(sa.LargeBinary, "hash"),
    )
    op.create_table(
        "checkpoints",
        sa.Column("size", BIG_OR_ROWID, primary_key=True, autoincrement=False),
        *required(sa.Text, "note"),
        *required(MOMENT, "made_at"),
    )
    op.create_table(
        "files", sa.Column("sha256", sa.Text, primary_key=True), *required(sa.LargeBinary, "content")
    )
    op.create_table(
        "counters", sa.Column("name", sa.Text, primary_key=True), *required(sa.BigInteger, "last")
    )
    op.create_table(
        "requests",
        sa.Column("account_id", sa.Text, primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        *required(sa.Text, "fingerprint"),
        *required(sa.JSON, "receipt"),
        *required(MOMENT, "at"),
    )
    op.create_table("installation", sa.Column("name", sa.Text, primary_key=True), *required(sa.Text, "value"))
    op.create_table(
        "accounts",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("username", sa.Text, unique=True, nullable=False),
        *required(sa.Text, "name"),
        *required(sa.JSON, "roles"),
        *optional(sa.Text, "tax_id"),
        *required(sa.Text, "email"),
        *required(sa.Boolean, "is_program"),
        *optional(sa.Text, "password_hash", "totp_secret"),
        *optional(sa.BigInteger, "totp_step"),
        sa.Column("oidc_subject", sa.Text, unique=True),
        *required(sa.Boolean, "active"),
    )
    op.create_table(
        "tokens",
        sa.Column("sha256", sa.Text, primary_key=True),
        sa.Column("id", sa.Text, unique=True, nullable=False),
        sa.Column("account_id", sa.Text, sa.ForeignKey("accounts.id"), nullable=False),
        *required(sa.Text, "role", "label"),
        *required(MOMENT, "created_at", "expires_at"),
    )
    op.create_table(
        "passes",
        sa.Column("sha256", sa.Text, primary_key=True),
        *required(sa.Text, "purpose"),
        sa.Column("account_id", sa.Text, sa.ForeignKey("accounts.id"), nullable=False),
        *required(MOMENT, "expires_at"),
    )
    op.create_table(
        "attempts",
        sa.Column("key", sa.Text, primary_key=True),
        *required(sa.Integer, "made"),
        *required(MOMENT, "expires_at"),
    )
    op.create_table(
        "endpoints",
        sa.Column("id", sa.Uuid, primary_key=True),
        *required(sa.Text, "tax_id", "url", "status", "secret"),
        *optional(sa.Text, "old_secret"),
        *optional(MOMENT, "old_secret_until"),
        *required(MOMENT, "created_at"),
    )
    op.create_index("ix_endpoints_tax_id", "endpoints", ["tax_id"])
    op.create_table(
        "deliveries",
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("id", sa.Text, unique=True, nullable=False),
        *required(sa.Text, "channel", "recipient"),
        *optional(sa.Text, "tax_id"),
        *optional(sa.Uuid, "case_id"),
        *required(sa.Text, "type", "body", "status"),
        *required(sa.Integer, "attempts", "failures"),
        *required(sa.JSON, "history"),
        *required(MOMENT, "created_at"),
        *optional(MOMENT, "next_at", "leased_until"),
    )
    op.create_index("ix_deliveries_leased_until", "deliveries", ["leased_until"])
    op.create_index("ix_deliveries_next_at", "deliveries", ["next_at"])
    op.create_index("ix_deliveries_tax_id", "deliveries", ["tax_id"])


def _read_models() -> None:
    op.create_table(
        "editions",
        sa.Column("standard", sa.Text, primary_key=True),
        sa.Column("edition", sa.Text, primary_key=True),
        *required(sa.Date, "effective"),
    )
    op.create_table(
        "cases",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("position", sa.BigInteger, unique=True, nullable=False),
        sa.Column("number", sa.Text, unique=True, nullable=False),
        *required(sa.Text, "standard", "edition", "status"),
        *required(sa.Integer, "version"),
        *required(sa.Text, "company", "tax_id", "brand", "model"),
        *optional(sa.Text, "lead"),
        *optional(sa.Date, "due_on"),
        *optional(MOMENT, "next_due"),
        *optional(sa.Text, "verdict"),
        *optional(sa.BigInteger, "report_number"),
        *required(MOMENT, "filed_at", "updated_at"),
        *required(sa.Text, "search_text"),
        *optional(sa.Text, "reported"),
        *required(sa.Boolean, "awaits_letter"),
        *required(sa.Integer, "year"),
        *optional(sa.BigInteger, "papers_s", "fee_s", "draw_s", "tests_s", "review_s", "stamp_s"),
    )
    op.create_index("ix_cases_next_due", "cases", ["next_due"])
    if op.get_bind().dialect.name == "sqlite":
        op.create_index("ix_cases_search", "cases", ["position", "search_text"])
    op.create_index("ix_cases_status", "cases", ["status"])
    op.create_index("ix_cases_tax_id", "cases", ["tax_id"])
    op.create_index(
        "ix_cases_totals",
        "cases",
        [
            "year",
            "standard",
            "reported",
            "status",
            "papers_s",
            "fee_s",
            "draw_s",
            "tests_s",
            "review_s",
            "stamp_s",
        ],
    )
    op.create_table(
        "reports",
        sa.Column("number", sa.BigInteger, primary_key=True, autoincrement=False),
        *required(sa.Uuid, "case_id"),
        *required(sa.Text, "standard", "status", "verdict", "sha256", "company", "tax_id", "brand", "model"),
        *required(MOMENT, "stamped_at"),
        *required(sa.Text, "edition", "serial"),
        *optional(sa.BigInteger, "supersedes", "superseded_by"),
        *optional(MOMENT, "ended_at"),
        *required(sa.JSON, "substitutes"),
    )
    op.create_index("ix_reports_case_id", "reports", ["case_id"])
    op.create_index("ix_reports_tax_id", "reports", ["tax_id"])
    op.create_table(
        "failures",
        sa.Column("case_id", sa.Uuid, primary_key=True),
        sa.Column("criterion", sa.Text, primary_key=True),
        *required(sa.Boolean, "in_report"),
    )
    op.create_table(
        "serials",
        sa.Column("case_id", sa.Uuid, primary_key=True),
        sa.Column("folded", sa.Text, primary_key=True),
        *required(sa.Text, "serial"),
    )
    op.create_index("ix_serials_folded", "serials", ["folded"])
    op.create_table(
        "instruments",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("code", sa.Text, unique=True, nullable=False),
        *required(sa.Text, "name"),
        *required(sa.Boolean, "retired"),
        *optional(sa.Date, "calibrated_on", "valid_until"),
        *optional(sa.Text, "certificate"),
    )
    op.create_table(
        "runs",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("position", sa.BigInteger, unique=True, nullable=False),
        *required(sa.Uuid, "case_id"),
        *required(sa.Text, "status"),
        *optional(MOMENT, "next_due"),
    )
    op.create_index("ix_runs_next_due", "runs", ["next_due"])
    op.create_index("ix_runs_status", "runs", ["status"])
    op.create_table(
        "trail",
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
        *required(sa.Uuid, "stream_id"),
        *required(sa.Integer, "version"),
        *required(sa.Text, "type"),
        *required(MOMENT, "at"),
        *required(sa.Text, "actor_id", "actor"),
        *required(sa.JSON, "details"),
        *optional(sa.Uuid, "case_id"),
    )
    op.create_index("ix_trail_actor", "trail", ["actor_id", "position"])
    op.create_index("ix_trail_at", "trail", ["at"])
    op.create_index("ix_trail_case", "trail", ["case_id", "position"])
    op.create_index("ix_trail_type", "trail", ["type", "position"])
    op.create_table(
        "findings",
        sa.Column("kind", sa.Text, primary_key=True),
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
    )
