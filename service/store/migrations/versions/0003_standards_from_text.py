"""Drafts that come from an official text."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    _make_the_waiting_list()
    _mark_past_reports()
    _keep_a_ledger()
    _let_cases_be_held()
    op.add_column("drafts", sa.Column("review", sa.JSON))


def _make_the_waiting_list() -> None:
    names = ("number", "standard", "machine", "company", "tax_id", "brand", "model", "search_text")
    op.create_table(
        "waiting",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("position", sa.BigInteger, nullable=False, unique=True),
        sa.Column("case_id", sa.Uuid, nullable=False, unique=True),
        *(sa.Column(name, sa.Text, nullable=False) for name in names),
        sa.Column("status", sa.Text, nullable=False, index=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("applied_on", sa.Date, nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
    )
    op.add_column("cases", sa.Column("awaited_standard", sa.Text))
    op.create_index("ix_cases_awaited_standard", "cases", ["awaited_standard"])


def _mark_past_reports() -> None:
    op.create_table(
        "paper_marks",
        sa.Column("mark", sa.Text, primary_key=True),
        sa.Column("position", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("paper_id", sa.Uuid, nullable=False),
    )


def _keep_a_ledger() -> None:
    op.create_table(
        "ledger",
        sa.Column("case_id", sa.Uuid, primary_key=True),
        sa.Column("line", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("day", sa.Date, nullable=False, index=True),
        *(sa.Column(name, sa.BigInteger, nullable=False) for name in ("due", "received", "refunded")),
    )
    op.add_column("cases", sa.Column("owed", sa.BigInteger))
    op.create_index("ix_cases_owed", "cases", ["owed"])


def _let_cases_be_held() -> None:
    op.add_column("cases", sa.Column("held_until", sa.Date))
    op.add_column("cases", sa.Column("held_s", sa.BigInteger))
    op.create_index("ix_cases_held_until", "cases", ["held_until"])
