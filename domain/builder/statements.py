"""A check as a form holds it: its kind, what it reads, and its limit."""

import re
from dataclasses import dataclass
from enum import StrEnum, auto

from domain.rules.sheets import Column
from domain.rules.standard import Standard

REPAIR_SHARE = "run.repair_min / (run.working_min + run.repair_min) * 100"


class CheckKind(StrEnum):
    LIMIT = auto()
    CHECKLIST = auto()
    DECLARED = auto()
    EVERY_TRIAL = auto()
    RUN = auto()
    SPREAD = auto()
    PERCENTAGE = auto()
    SHARE = auto()
    INSPECTION = auto()
    # None of the above. Its formula is kept, though a fixed limit in it can still be changed.
    FORMULA = auto()


class Judged(StrEnum):
    """Which figure of several trials is set against the limit."""

    EACH = auto()
    MEAN = auto()
    WORST = auto()
    BEST = auto()
    TOTAL = auto()
    # Unlike the mean of the sizes, it lets readings of opposite signs cancel.
    SIZE_OF_MEAN = auto()


class Spread(StrEnum):
    CV = auto()
    STDEV = auto()
    FLUCTUATION = auto()
    FROM_MEAN = auto()
    FROM_DECLARED = auto()


@dataclass(frozen=True)
class Cell:
    sheet: str
    column: str
    # The formula in brackets that picks its rows, if any: `'empty'` or `row.plot`.
    key: str = ""

    def __str__(self) -> str:
        return f"{self.rows}.{self.column}"

    @property
    def rows(self) -> str:
        return f"{self.sheet}[{self.key}]" if self.key else self.sheet

    @classmethod
    def named(cls, name: str) -> "Cell | None":
        found = re.fullmatch(r"(\w+)(?:\[(.+)\])?\.(\w+)", name)
        return cls(found[1], found[3], found[2] or "") if found else None

    def column_in(self, standard: Standard) -> Column:
        return standard.sheets[self.sheet].columns[self.column]

    def is_many(self, standard: Standard) -> bool:
        """Whether it stands for several rows."""
        return len(standard.sheets[self.sheet].key) > (self.key.count(",") + 1 if self.key else 0)


@dataclass(frozen=True)
class Statement:
    kind: CheckKind
    reading: Cell | None = None
    judged: Judged = Judged.EACH
    # The reading's sign is ignored, as for a limit of ±3.
    either_way: bool = False
    sign: str = ""
    # Decimal text. Against a declared value or another reading, it is a percentage of that.
    limit: str = ""
    other: Cell | None = None
    spread: Spread | None = None
    # For a share: what a reading must meet to be counted.
    within_sign: str = ""
    within: str = ""
    # For a checklist: the answer that passes.
    answer: bool = True
    # The rest is in no form, and is carried along. A percentage is written `a / b * 100 <= 10`.
    as_ratio: bool = False
    skips_blanks: bool = False
    # The variable of a summary's loop, and the formula that picks its rows.
    among: tuple[str, str] | None = None
