"""Why input was refused, and where."""

from collections.abc import Sequence
from dataclasses import dataclass

from domain.text import Message, Text


@dataclass(frozen=True)
class Problem:
    cause: Message | Text
    sheet: str = ""
    # Counted from 1, in the order given; None on a sheet of one row.
    row: int | None = None
    column: str = ""
    sheet_label: Text | None = None
    column_label: Text | Message | None = None
    # Where a spreadsheet holds it, as in C7.
    cell: str = ""


class InvalidInput(ValueError):
    """Carries every problem at once, so that one round of corrections is enough."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__(problems)
        self.problems = tuple(problems)
