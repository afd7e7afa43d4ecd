"""The tables of the tallies."""

from collections.abc import Mapping
from uuid import UUID

from sqlalchemy import BigInteger, Column, Integer, Table, Text, Uuid

from domain.case.stages import Stage
from projections.tables.schema import metadata


def _tally(name: str, keys: Mapping[str, type[Text | Integer | Uuid[UUID]]], *sums: str) -> Table:
    """Sums over other read models, which `tallies.py` keeps. A row is gone once its first sum is zero."""
    columns = [Column(key, kind, primary_key=True, autoincrement=False) for key, kind in keys.items()]
    return Table(name, metadata, *columns, *(Column(each, BigInteger, nullable=False) for each in sums))


case_tally = _tally(
    "case_tally",
    {"year": Integer, "standard": Text},
    *("filed", "passed", "failed", "closed", "revoked"),
    *(f"{stage}_{what}" for stage in Stage for what in ("s", "cases")),
)
failure_tally = _tally(
    "failure_tally",
    {"year": Integer, "standard": Text, "edition": Text, "criterion": Text},
    "cases",
    "in_report",
)
finding_tally = _tally("finding_tally", {"kind": Text}, "events")
# Only the few serials that are in more than one case have a row.
serial_tally = _tally("serial_tally", {"folded": Text}, "cases")
# Only the cases with an unanswered message from the maker have a row.
unanswered_tally = _tally("unanswered_tally", {"case_id": Uuid}, "messages")
