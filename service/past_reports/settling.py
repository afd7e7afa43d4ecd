"""The rows of an import that are in doubt, and what the person who imports says that each one is."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum, auto
from functools import cached_property
from hashlib import sha256
from itertools import pairwise

from marshmallow import post_load

from domain.report_numbers import numbers_cited
from domain.rules.problems import Problem
from domain.rules.readers.typed_text import Unreadable
from domain.rules.results import Outcome
from domain.text import Message, message
from projections.rows import RegisterRow
from service.files.office_tables import read_past_day, read_report_number
from service.inputs.fields import Choice, Flag, Input, Line, about
from service.past_reports.succession import Successor, can_follow, no_later_report
from service.past_reports.table_entries import Entry
from service.wording.language import N_, typed_day

# A few numbers this high, and ten times the rest, are likely a year and a number run together.
_HIGH, _FEW = 50_000, 5


class Decision(StrEnum):
    AS_WRITTEN = auto()
    VALID = auto()
    FAILED = auto()
    REVOKED = auto()
    SUPERSEDED = auto()
    LEAVE_OUT = auto()


_DECISION_NAMES = {
    Decision.AS_WRITTEN: message("The number is right"),
    Decision.VALID: message("A pass that is still valid"),
    Decision.FAILED: message("It did not pass"),
    Decision.REVOKED: message("Revoked or void, from"),
    Decision.SUPERSEDED: message("Superseded by report"),
    Decision.LEAVE_OUT: message("Leave it out"),
}


@dataclass(frozen=True)
class Settlement:
    row: str
    decision: Decision | None = None
    ended_on: str = ""
    successor: str = ""
    though_unlike: bool = False
    seen: str = ""


class RowSettlementInput(Input):
    row = Line(**about(N_("Row"), N_("As the preview names them.")))
    decision = Choice(_DECISION_NAMES, **about(N_("Answer"), optional=None))
    ended_on = Line(**about(N_("Date on which it ended"), optional=""))
    successor = Line(**about(N_("Number of the report that replaces it"), optional=""))
    though_unlike = Flag(
        **about(N_("Even if that report is for another machine, or is no valid pass"), optional=False)
    )
    seen = Line(**about(N_("Digest"), N_("The page uses it in place of the row."), optional=""))

    @post_load
    def to_settlement(self, data: dict[str, object], **_: object) -> Settlement:
        return RowSettlementInput.holding(data).as_dataclass(Settlement)


@dataclass
class Question:
    # The row as it was read.
    entry: Entry
    problems: list[Problem]
    settlement: Settlement
    # Why the settlement, or the successor that the table names, cannot be taken.
    error: Problem | None = None
    is_unlike: bool = False

    @cached_property
    def seen(self) -> str:
        """Stands for what the row says, so that a choice never passes to another row of a mended file."""
        entry = self.entry
        return sha256(repr((entry.number, entry.particulars, entry.revoked_on)).encode()).hexdigest()[:16]

    @property
    def choices(self) -> dict[Decision, Message]:
        if self.problems and not self.entry.doubts:
            offered = [Decision.AS_WRITTEN, Decision.LEAVE_OUT]
        else:
            passed = self.entry.particulars.verdict == Outcome.PASS
            offered = list(Decision)[1 if passed else 2 :]
        return {each: _DECISION_NAMES[each] for each in offered}

    @property
    def is_left_out(self) -> bool:
        return self.settlement.decision is Decision.LEAVE_OUT

    @property
    def why_left_out(self) -> Problem:
        return (
            self.problems[0]
            if self.problems
            else self.entry.item.problem(_DECISION_NAMES[Decision.LEAVE_OUT])
        )

    @property
    def unsettled(self) -> list[Problem]:
        return [self.error] if self.error else [] if self.settlement.decision else self.problems


class Settling:
    def __init__(self, settlements: Sequence[Settlement], leave_out: Collection[str], today: date) -> None:
        self._given = {each.seen or each.row: each for each in settlements}
        self._leave_out, self._today = leave_out, today

    def settle(
        self, entries: list[Entry], held: Mapping[int, RegisterRow], last: int
    ) -> tuple[list[Entry], list[Question]]:
        """Returns the rows that are ready to be recorded, and the questions, answered or not."""
        far = _far_above(last, {each.number for each in entries})
        questions = [self._question(each, each.number in far) for each in entries]
        decided = [(each, self._decided(each)) for each in questions if not each.is_left_out]
        known = {number: Successor.of(row) for number, row in held.items()}
        known |= {entry.number: Successor.of(entry) for _, entry in decided}
        ready = [(each, _with_successor(each, entry, known)) for each, entry in decided]
        return [entry for each, entry in ready if not each.unsettled], [
            each for each in questions if each.problems or each.error or each.settlement.decision
        ]

    def _question(self, entry: Entry, is_far: bool) -> Question:
        place, problems = entry.item.place, [each.problem for each in entry.doubts]
        if is_far:
            cause = message(
                "No.{number} is far above the other numbers, and new reports would be numbered after it",
                number=entry.number,
            )
            problems.append(entry.item.problem(cause, "number"))
        question = Question(entry, problems, Settlement(place))
        if problems or entry.superseded_by:
            given = self._given.get(question.seen) or self._given.get(place) or _suggestion(entry)
            question.settlement = (
                replace(given, decision=Decision.LEAVE_OUT) if place in self._leave_out else given
            )
        return question

    def _decided(self, question: Question) -> Entry:
        entry, given = question.entry, question.settlement
        standing = replace(entry, revoked_on=None, superseded_by=None, superseded_on=None)
        try:
            if given.decision and given.decision not in question.choices:
                choices = list(map(str, question.choices))
                raise Unreadable(
                    message("“{value}” is not one of {choices}", value=given.decision, choices=choices)
                )
            match given.decision:
                case Decision.VALID:
                    return standing
                case Decision.FAILED:
                    return replace(
                        standing, particulars=replace(entry.particulars, verdict=Outcome.FAIL.value)
                    )
                case Decision.REVOKED:
                    return replace(standing, revoked_on=self._day_of_revocation(entry, given.ended_on))
                case Decision.SUPERSEDED if not given.successor:
                    raise Unreadable(message("Give the number of the report that replaces it."))
                case Decision.SUPERSEDED:
                    return replace(standing, superseded_by=read_report_number(given.successor))
        except Unreadable as error:
            question.error = entry.item.problem(error.cause)
        return entry

    def _day_of_revocation(self, entry: Entry, typed: str) -> date:
        if not typed:
            raise Unreadable(
                message("Give the day on which it ended. If it never held, give its day of issue.")
            )
        if (day := read_past_day(typed, self._today)) < entry.particulars.issued_on:
            raise Unreadable(message("{day} is before the report was issued.", day=day))
        return day


def _suggestion(entry: Entry) -> Settlement:
    """Fills in the date and the number that the row gives, and leaves the choice to the person."""
    cited = [each for doubt in entry.doubts for each in numbers_cited(doubt.words) if each != entry.number]
    day, successor = entry.revoked_on or entry.superseded_on, entry.superseded_by or next(iter(cited), "")
    return Settlement(entry.item.place, None, typed_day(day) if day else "", str(successor))


def _with_successor(question: Question, entry: Entry, known: Mapping[int, Successor]) -> Entry:
    if not entry.superseded_by or question.unsettled:
        return entry
    chain, number = list[Successor](), entry.superseded_by
    while (later := known.get(number)) and later not in chain:
        chain.append(later)
        number = later.superseded_by or 0
    if not can_follow(entry.number, entry.particulars, chain):
        question.error = entry.item.problem(no_later_report(entry.superseded_by))
        return entry
    if not question.settlement.though_unlike and (cause := chain[0].unlikeness(entry.particulars)):
        question.error, question.is_unlike = entry.item.problem(cause), True
    return replace(entry, superseded_on=entry.superseded_on or chain[0].issued_on)


def _far_above(last: int, numbers: set[int]) -> list[int]:
    rising = sorted({last, *numbers} - {0})
    for index, (before, number) in enumerate(pairwise(rising), 1):
        if number > max(last, _HIGH, 10 * before) and len(rising) - index <= _FEW:
            return rising[index:]
    return []
