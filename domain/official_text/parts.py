"""What an official text says, as its reader found it. A span indexes the `text` of its clause."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

Span = tuple[int, int]


class Statistic(StrEnum):
    """Which figure of several trials a limit judges."""

    EACH = "each"
    MEAN = "mean"


@dataclass(frozen=True)
class Limit:
    """`subject comparison value`, with the measured side on the left."""

    subject: str
    comparison: str
    # In the text's own unit. With `of_declared` or `share_of`, a percentage.
    value: Decimal
    unit: str
    # The words that state it: the subject, the comparing words and the number.
    spans: tuple[Span, ...]
    of_declared: bool = False
    # The other reading that `value` is a percentage of, such as 總作業時間.
    share_of: str = ""
    # The subject is a difference that may go either way, as in 誤差在 ±3℃ 以內.
    is_deviation: bool = False
    # The kinds of machine, or of crop or field, that it is for, outermost first. Empty: all.
    kinds: tuple[str, ...] = ()
    statistic: Statistic = Statistic.EACH
    # How many trials the methods prescribe for it, if they say.
    trials: int | None = None


@dataclass(frozen=True)
class Clause:
    """An innermost numbered item of the criteria."""

    # As it is cited: 五(一)1.
    number: str
    text: str
    # The words of the items that it stands under, outermost first.
    headings: tuple[str, ...] = ()
    # A short name for it.
    title: str = ""
    limits: tuple[Limit, ...] = ()
    # The kinds that the whole clause is for.
    kinds: tuple[str, ...] = ()
    # Numbers that are test conditions or citations, and so no limits.
    conditions: tuple[Span, ...] = ()
    # Words that require something which no limit captures. The tester judges these.
    left_over: tuple[Span, ...] = ()
    # The words of the method that tests it, if one could be told.
    method: str = ""

    @property
    def by_inspection(self) -> bool:
        return bool(self.left_over) or not self.limits


@dataclass(frozen=True)
class SurveyItem:
    label: str
    group: str = ""
    unit: str = ""


@dataclass(frozen=True)
class RunLength:
    """The least that the continuous run must cover: 8 小時, 1 公頃."""

    value: Decimal
    unit: str


@dataclass(frozen=True)
class OfficialText:
    code: str
    title: str
    machine_name: str
    # Each date of issue or amendment, oldest first, and the lines that give them.
    dates: tuple[date, ...]
    source: str
    scope: str
    sampling: str
    survey: tuple[SurveyItem, ...]
    # Each outermost item of the methods, with the items under it.
    methods: tuple[str, ...]
    run: RunLength | None
    clauses: tuple[Clause, ...]
    # The whole text with its broken lines joined: one numbered item on each line.
    lines: tuple[str, ...]
    # Appendices, captions and notes that require nothing, and so are in no clause.
    notes: tuple[str, ...] = ()
    # Methods that ask for several trials, of no clause that could be told.
    unused_repeats: tuple[str, ...] = ()

    @property
    def effective(self) -> date | None:
        return max(self.dates, default=None)
