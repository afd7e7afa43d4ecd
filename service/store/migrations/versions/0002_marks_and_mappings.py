"""The marks that find one machine's cases, the mappings of imports, and editions' drafts and endings."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _make_the_makers_tables()
    _make_the_register()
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
