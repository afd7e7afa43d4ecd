"""Disclosures of runs that overlap in time, which one machine cannot have made."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import combinations

from domain.case import Case
from domain.disclosures.model import Disclosure, Kind
from domain.disclosures.run_shortfalls import progress_of
from domain.events import Act
from domain.run import Run
from domain.run.entries import Kind as EntryKind
from domain.run.requirement import RUN
from domain.text import Message, message


@dataclass(frozen=True)
class _Span:
    subject: str
    name: Message
    started: datetime
    ended: datetime
    entered: Act

    @property
    def words(self) -> Message:
        return message("{name}: {start} to {end}", name=self.name, start=self.started, end=self.ended)


def from_overlaps(case: Case, runs: Sequence[Run]) -> Iterator[Disclosure]:
    spans = sorted([*_live_runs(case, runs), *_typed_runs(case)], key=lambda span: span.entered.at)
    for first, second in combinations(spans, 2):
        if first.started < second.ended and second.started < first.ended:
            subject, what = f"{first.subject}.{second.subject}", message("Two runs overlap in time")
            yield Disclosure(
                Kind.RUNS_OVERLAP, subject, what, second.entered, old=[first.words], new=[second.words]
            )


def _live_runs(case: Case, runs: Sequence[Run]) -> Iterator[_Span]:
    for run in runs:
        progress = run.progress(run.modified_on) if run.ending else progress_of(run.entries)
        number = case.runs.index(run.id) + 1
        ended = progress.last.tap.at if progress.last.kind is EntryKind.STOP else progress.now
        name = message("Run {number}", number=number)
        yield _Span(str(number), name, progress.first.tap.at, ended, run.entries[0].recorded)


def _typed_runs(case: Case) -> Iterator[_Span]:
    """Yields the run sheets that were typed in by hand, including those that a retest set aside."""
    for number, sheets in enumerate((*(attempt.sheets for attempt in case.attempts), case.sheets), 1):
        record = sheets.get(RUN)
        row = record.rows.get((), {}) if record and not record.timed_as else {}
        if record and "started" in row and "ended" in row:
            started, ended = (datetime.fromisoformat(str(row[end])) for end in ("started", "ended"))
            name = message("The run sheet of attempt {number}", number=number)
            yield _Span(f"sheet{number}", name, started, ended, record.entries[-1].recorded)
