"""The marks that find one machine's cases, the mappings of imports, and editions' drafts and endings."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    _make_the_makers_tables()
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
        "drafts",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("origin", sa.Text, nullable=False),
        sa.Column("files", sa.JSON, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("saved_at", sa.DateTime(timezone=True), nullable=False),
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
