"""Turns events into the read models' rows. Commands and rebuilds both use it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from eventsourcing.domain import Aggregate
from sqlalchemy import ColumnElement, Connection, Table, bindparam, select

from domain.case import Case, decision, intake, report_changes, retests, sampling, substitutes
from domain.case.file_import import FileImported
from domain.case.sheet_events import SheetEvent
from domain.edition import Edition
from domain.events import Event
from domain.instrument import Instrument
from domain.office_events import Said
from domain.past_report import PastReport
from domain.run import Run
from domain.waiting import WaitingApplication
from projections import (
    bookings,
    cases,
    editions,
    fees,
    findings,
    instruments,
    machine_past,
    related_cases,
    reports,
    runs,
    search_index,
    statistics,
    tables,
    tallies,
    trail,
    waiting,
)
from projections.bulk_insert import insert_in_bulk

Values = dict[str, object]
Rows = Iterable[tuple[Table, Values]]
# Each event with its position in the log.
Placed = Sequence[tuple[int, Event]]

# One row for each aggregate.
SUMMARIES: dict[type, tuple[Table, Callable[[Any], Values]]] = {
    Case: (tables.cases, cases.row_of),
    Run: (tables.runs, runs.row_of),
    PastReport: (tables.paper_reports, reports.paper_row),
    WaitingApplication: (tables.waiting, waiting.row_of),
    Instrument: (tables.instruments, instruments.row_of),
}
# Several rows for each case, written afresh after these events.
DETAILS: dict[Table, tuple[Callable[[Case], Iterable[Values]], tuple[type, ...]]] = {
    tables.reports: (
        reports.rows_of,
        (
            decision.ReportStamped,
            report_changes.ReportRevoked,
            substitutes.SubstituteAnswered,
        ),
    ),
    tables.failures: (
        statistics.failure_rows,
        (decision.ReportStamped, decision.CaseSentBack, retests.RetestOpened),
    ),
    tables.marks: (
        related_cases.rows_of,
        (sampling.UnitSampled, sampling.SerialsCorrected, intake.ApplicationAmended),
    ),
    tables.ledger: (fees.rows_of, fees.CAUSES),
    tables.bookings: (bookings.rows_of, bookings.CAUSES),
    tables.serials: (findings.serial_rows, (sampling.UnitSampled, sampling.SerialsCorrected)),
}
# The commonest events, which leave a case in its stage and so move no tally.
_WITHIN_A_STAGE = (SheetEvent, FileImported, intake.DocumentAttached)
# A batch of at least this many rows bypasses SQLAlchemy.
_BULK = 50


class ReadModels:
    """Writes to one set of the tables: those in use, or the copies that a rebuild fills beside them."""

    def __init__(self, own: tallies.Tables) -> None:
        self.own = own
        # Building a statement costs more than running it.
        self._inserts = {table: copy.insert() for table, copy in own.items()}
        self._keepers = {tally: tallies.Keeper(own[tally]) for tally in tallies.TALLIES}
        self._updates = {
            table: own[table].update().where(own[table].c.id == bindparam("changed"))
            for table, _ in SUMMARIES.values()
        }

    def project(self, db: Connection, aggregate: Aggregate | None, events: Placed) -> None:
        """Writes the rows for new events. `aggregate` has them applied, and is None for a lone event."""
        is_new = aggregate is None or events[0][1].originator_version == 1
        rows = list((rows_of_stream if is_new else _rows_of_events)(aggregate, events))
        shares = self._shares(db, aggregate, events)
        before = {tally: tallies.share_in(db, self.own, tally, among) for tally, among in shares.items()}
        self.insert(db, rows)
        if aggregate and not is_new:
            self._bring_up_to_date(db, aggregate, events)
        for tally, among in shares.items():
            self._keepers[tally].move(db, before[tally], tallies.share_in(db, self.own, tally, among))
        found = Counter(row["kind"] for table, row in rows if table is tables.findings)
        self._keepers[tables.finding_tally].move(db, {}, {(kind,): (count,) for kind, count in found.items()})

    def insert(self, db: Connection, rows: Rows) -> None:
        """Inserts rows without updating the tallies."""
        by_table = defaultdict(list)
        for table, row in rows:
            by_table[table].append(row)
        for table, batch in by_table.items():
            if len(batch) < _BULK:
                db.execute(self._inserts[table], batch)
            else:
                insert_in_bulk(db, self.own[table], batch)

    def _bring_up_to_date(self, db: Connection, aggregate: Aggregate, events: Placed) -> None:
        table, summary = SUMMARIES[type(aggregate)]
        db.execute(self._updates[table], {**summary(aggregate), "changed": aggregate.id})
        for table, (rows_of, causes) in DETAILS.items():
            if isinstance(aggregate, Case) and any(isinstance(event, causes) for _, event in events):
                db.execute(self.own[table].delete().where(self.own[table].c.case_id == aggregate.id))
                self.insert(db, ((table, row) for row in rows_of(aggregate)))

    def _shares(
        self, db: Connection, case: Aggregate | None, events: Placed
    ) -> dict[Table, ColumnElement[bool]]:
        """Maps each tally that these events can change to a condition that selects the rows concerned."""
        if isinstance(said := events[0][1], Said):
            return {tables.unanswered_tally: self.own[tables.trail].c.case_id == said.case_id}
        if not isinstance(case, Case) or all(isinstance(event, _WITHIN_A_STAGE) for _, event in events):
            return {}
        shares = dict.fromkeys(
            (tables.case_tally, tables.failure_tally), self.own[tables.cases].c.id == case.id
        )
        if any(isinstance(event, DETAILS[tables.serials][1]) for _, event in events):
            serials = self.own[tables.serials].c
            had = db.scalars(select(serials.folded).where(serials.case_id == case.id)).all()
            shares[tables.serial_tally] = serials.folded.in_(
                [*had, *(row["folded"] for row in findings.serial_rows(case))]
            )
        return shares


IN_USE = ReadModels({table: table for table in tables.metadata.sorted_tables})
project, insert = IN_USE.project, IN_USE.insert


def rows_of_stream(aggregate: Aggregate | None, events: Placed) -> Iterator[tuple[Table, Values]]:
    """Gives every row that follows from a whole stream."""
    yield from _rows_of_events(aggregate, events)
    if aggregate and type(aggregate) in SUMMARIES:
        table, summary = SUMMARIES[type(aggregate)]
        begun = {"position": events[0][0]} if "position" in table.c else {}
        yield table, {**summary(aggregate), "id": aggregate.id, **begun}
    if isinstance(aggregate, Case):
        yield from ((table, row) for table, (rows_of, _) in DETAILS.items() for row in rows_of(aggregate))


def _rows_of_events(aggregate: Aggregate | None, events: Placed) -> Iterator[tuple[Table, Values]]:
    owner = aggregate or events[0][1]
    case_id = owner.id if isinstance(owner, Case) else getattr(owner, "case_id", None)
    for position, event in events:
        yield tables.trail, trail.row_of(position, event, case_id)
        for kind in findings.found_in(event, aggregate):
            yield tables.findings, {"kind": kind.value, "position": position}
        for row in search_index.rows_of(position, event):
            yield tables.fragments, row
        for row in machine_past.rows_of(position, event):
            yield tables.paper_marks, row
        if isinstance(event, FileImported) and event.mapping and isinstance(owner, Case):
            left = (each.code for each in owner.standards.former if each.until > event.originator_version)
            standard = next(left, owner.standard)
            yield tables.mappings, {"position": position, "standard": standard, "pairs": event.mapping}
        if isinstance(owner, Case):
            for use in instruments.use_rows(event):
                yield tables.instrument_uses, {**use, "position": position, "case_id": owner.id}
        if isinstance(event, Edition.Created):
            yield tables.editions, {**editions.row_of(event), "position": position}
        for row in editions.ending_rows(event):
            yield tables.endings, {**row, "position": position}
