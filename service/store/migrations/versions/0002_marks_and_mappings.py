"""The marks that find one machine's cases, the mappings of imports, and editions' drafts and endings."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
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
