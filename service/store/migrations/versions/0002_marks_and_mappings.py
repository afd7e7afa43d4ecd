"""Drafts, bookings, time stamps, makers' applications, reports from paper, and the indexes and tallies."""

from uuid import UUID

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _make_the_makers_tables()
    _make_the_register()
    _make_the_indexes_and_tallies()
    op.create_table(
        "marks", sa.Column("case_id", sa.Uuid, primary_key=True), sa.Column("mark", sa.Text, primary_key=True)
    )
    op.create_index("ix_marks_mark", "marks", ["mark"])
    op.create_table(
        "mappings",
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("standard", sa.Text, nullable=False),
        sa.Column("pairs", sa.JSON, nullable=False),
    )
    op.add_column("endpoints", sa.Column("resting_until", sa.DateTime(timezone=True)))
    # A read model, which the rebuild after this migration fills again.
    op.drop_table("editions")
    op.create_table(
        "editions",
        sa.Column("standard", sa.Text, primary_key=True),
        sa.Column("edition", sa.Text, primary_key=True),
        sa.Column("effective", sa.Date, nullable=False),
        sa.Column("position", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "endings",
        sa.Column("standard", sa.Text, primary_key=True),
        sa.Column("edition", sa.Text, primary_key=True),
        sa.Column("cause", sa.Text, nullable=False),
        sa.Column("position", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "bookings",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("case_id", sa.Uuid, nullable=False, index=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("starts_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("ends_at", sa.DateTime(timezone=True), nullable=False, index=True),
        sa.Column("people", sa.JSON, nullable=False),
        sa.Column("cancelled", sa.Boolean, nullable=False),
    )
    op.create_table(
        "drafts",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("origin", sa.Text, nullable=False),
        sa.Column("files", sa.JSON, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("saved_at", sa.DateTime(timezone=True), nullable=False),
    )
    op.create_table(
        "timestamps",
        sa.Column(
            "size", sa.BigInteger().with_variant(sa.Integer, "sqlite"), primary_key=True, autoincrement=False
        ),
        sa.Column("token", sa.LargeBinary, nullable=False),
        sa.Column("stamped_at", sa.DateTime(timezone=True), nullable=False),
    )


def _make_the_makers_tables() -> None:
    op.create_table(
        "account_requests",
        sa.Column("id", sa.Uuid, primary_key=True),
        *(
            sa.Column(name, sa.Text, nullable=False)
            for name in ("status", "company", "tax_id", "address", "contact", "phone", "email")
        ),
        sa.Column("link_sha256", sa.Text),
        sa.Column("password_hash", sa.Text),
        sa.Column("asked_at", sa.DateTime(timezone=True), nullable=False),
    )
    op.create_table(
        "applications",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("tax_id", sa.Text, nullable=False, index=True),
        sa.Column("standard", sa.Text, nullable=False),
        *(sa.Column(name, sa.JSON, nullable=False) for name in ("answers", "sheets", "documents")),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("saved_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("case_id", sa.Uuid),
    )
    op.create_table(
        "application_files",
        sa.Column("application_id", sa.Uuid, primary_key=True),
        sa.Column("sha256", sa.Text, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )


def _make_the_register() -> None:
    op.add_column("cases", sa.Column("status_since", sa.DateTime(timezone=True)))
    op.add_column("cases", sa.Column("payment_reported", sa.Boolean))
    for name, kind in (
        ("issued_on", sa.Date()),
        ("ended_on", sa.Date()),
        ("search_text", sa.Text()),
        ("company_text", sa.Text()),
    ):
        op.add_column("reports", sa.Column(name, kind))
    op.create_table(
        "paper_reports",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("number", sa.BigInteger, nullable=False, index=True),
        sa.Column("is_struck", sa.Boolean, nullable=False),
        *(
            sa.Column(name, sa.Text, nullable=False)
            for name in (
                "standard",
                "machine",
                "brand",
                "model",
                "company",
                "verdict",
                "status",
                "search_text",
                "company_text",
            )
        ),
        sa.Column("tax_id", sa.Text, index=True),
        sa.Column("sha256", sa.Text),
        sa.Column("issued_on", sa.Date, nullable=False),
        sa.Column("ended_on", sa.Date),
        sa.Column("superseded_by", sa.BigInteger),
        sa.Column("substitutes", sa.JSON, nullable=False),
        sa.Column("awaits_letter", sa.Boolean, nullable=False),
    )
    op.create_table(
        "instrument_uses",
        sa.Column("code", sa.Text, primary_key=True),
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("case_id", sa.Uuid, nullable=False),
        sa.Column("sheet", sa.Text, nullable=False),
        sa.Column("used_on", sa.Date, nullable=False),
    )


def _make_the_indexes_and_tallies() -> None:
    rowid = sa.BigInteger().with_variant(sa.Integer, "sqlite")
    op.create_table(
        "tile_groups",
        sa.Column("number", rowid, primary_key=True, autoincrement=False),
        sa.Column("hash", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "fragments",
        sa.Column("fragment", sa.Text().with_variant(sa.Text(collation="C"), "postgresql"), nullable=False),
        sa.Column("position", sa.BigInteger, nullable=False),
    )
    # Made again, so that SQLite keeps its rows by position and needs one index fewer.
    op.drop_table("trail")
    op.create_table(
        "trail",
        sa.Column("position", rowid, primary_key=True, autoincrement=False),
        sa.Column("stream_id", sa.Uuid, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("type", sa.Text, nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("actor_id", sa.Text, nullable=False),
        sa.Column("actor", sa.Text, nullable=False),
        sa.Column("details", sa.JSON, nullable=False),
        sa.Column("case_id", sa.Uuid),
    )
    op.add_column("cases", sa.Column("is_waiting", sa.Boolean))
    for name in ("ix_cases_status", "ix_cases_search", "ix_cases_totals"):
        op.drop_index(name, if_exists=True)
    for name, table, *columns in (
        ("ix_fragments", "fragments", "fragment", "position"),
        ("ix_trail_at", "trail", "at", "type"),
        ("ix_trail_case", "trail", "case_id", "position"),
        ("ix_trail_actor", "trail", "actor_id", "position"),
        ("ix_trail_type", "trail", "type", "position"),
        ("ix_cases_status", "cases", "status", "position"),
        ("ix_cases_awaits_letter", "cases", "awaits_letter", "position"),
        ("ix_cases_is_waiting", "cases", "is_waiting", "position"),
        ("ix_cases_due_on", "cases", "due_on"),
        ("ix_paper_reports_awaits_letter", "paper_reports", "awaits_letter", "number"),
    ):
        op.create_index(name, table, columns)
    for table in ("reports", "paper_reports"):
        op.create_index(f"ix_{table}_standard", table, ["standard", "number"])
        for day in ("issued_on", "ended_on"):
            op.create_index(f"ix_{table}_{day}", table, [day])
    kinds: dict[str, sa.Integer | sa.Uuid[UUID]] = {"year": sa.Integer(), "case_id": sa.Uuid()}
    stages = ("papers", "fee", "draw", "tests", "review", "stamp")
    for name, keys, sums in (
        (
            "case_tally",
            ["year", "standard"],
            [
                "filed",
                "passed",
                "failed",
                "closed",
                "revoked",
                *(f"{stage}_{what}" for stage in stages for what in ("s", "cases")),
            ],
        ),
        ("failure_tally", ["year", "standard", "edition", "criterion"], ["cases", "in_report"]),
        ("finding_tally", ["kind"], ["events"]),
        ("serial_tally", ["folded"], ["cases"]),
        ("unanswered_tally", ["case_id"], ["messages"]),
    ):
        op.create_table(
            name,
            *(
                sa.Column(key, kinds.get(key, sa.Text()), primary_key=True, autoincrement=False)
                for key in keys
            ),
            *(sa.Column(each, sa.BigInteger, nullable=False) for each in sums),
        )
