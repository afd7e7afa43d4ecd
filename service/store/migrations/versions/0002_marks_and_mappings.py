"""The marks by which the cases of one machine are found, and the mappings that imports remember."""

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
