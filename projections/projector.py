"""Which rows follow from a stream. The live path and a rebuild both write just these."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from eventsourcing.domain import Aggregate
from sqlalchemy import Connection, Table, bindparam

from domain.case import Case, decision, intake, retesting, revising, sampling, substituting
from domain.case.importing import FileImported
from domain.edition import Edition
from domain.events import Event
from domain.instrument import Instrument
from domain.paper_report import PaperReport
from domain.run import Run
from projections import (
    bookings,
    cases,
    editions,
    findings,
    instruments,
    marks,
    reports,
    runs,
    statistics,
    tables,
    trail,
)

Values = dict[str, object]
Rows = Iterable[tuple[Table, Values]]
# Each event with its position in the log.
Placed = Sequence[tuple[int, Event]]

# One row for each aggregate.
SUMMARIES: dict[type, tuple[Table, Callable[[Any], Values]]] = {
    Case: (tables.cases, cases.row_of),
    Run: (tables.runs, runs.row_of),
    PaperReport: (tables.paper_reports, reports.paper_row),
    Instrument: (tables.instruments, instruments.row_of),
}
# Several rows for each case, written afresh after these events.
DETAILS: dict[Table, tuple[Callable[[Case], Iterable[Values]], tuple[type, ...]]] = {
    tables.reports: (
        reports.rows_of,
        (
            decision.ReportStamped,
            revising.ReportRevoked,
            substituting.SubstituteAnswered,
        ),
    ),
    tables.failures: (
        statistics.failure_rows,
        (decision.ReportStamped, decision.CaseSentBack, retesting.RetestOpened),
    ),
    tables.marks: (
        marks.rows_of,
        (sampling.UnitSampled, sampling.SerialsCorrected, intake.ApplicationAmended),
    ),
    tables.bookings: (bookings.rows_of, bookings.CAUSES),
    tables.serials: (findings.serial_rows, (sampling.UnitSampled, sampling.SerialsCorrected)),
}
# Building a statement costs more than running it.
_INSERTS = {table: table.insert() for table in tables.metadata.sorted_tables}
_UPDATES = {
    table: table.update().where(table.c.id == bindparam("changed")) for table, _ in SUMMARIES.values()
}


def project(db: Connection, aggregate: Aggregate | None, events: Placed) -> None:
    """`aggregate` is as `events` have left it; there is none for an event that stands alone."""
    if aggregate is None or events[0][1].originator_version == 1:
        insert(db, rows_of_stream(aggregate, events))
        return
    insert(db, _rows_of_events(aggregate, events))
    table, summary = SUMMARIES[type(aggregate)]
    db.execute(_UPDATES[table], {**summary(aggregate), "changed": aggregate.id})
    for table, (rows_of, causes) in DETAILS.items():
        if isinstance(aggregate, Case) and any(isinstance(event, causes) for _, event in events):
            db.execute(table.delete().where(table.c.case_id == aggregate.id))
            insert(db, ((table, row) for row in rows_of(aggregate)))


def rows_of_stream(aggregate: Aggregate | None, events: Placed) -> Iterator[tuple[Table, Values]]:
    """Gives every row that follows from a whole stream."""
    yield from _rows_of_events(aggregate, events)
    if aggregate and type(aggregate) in SUMMARIES:
        table, summary = SUMMARIES[type(aggregate)]
        begun = {"position": events[0][0]} if "position" in table.c else {}
        yield table, {**summary(aggregate), "id": aggregate.id, **begun}
    if isinstance(aggregate, Case):
        yield from ((table, row) for table, (rows_of, _) in DETAILS.items() for row in rows_of(aggregate))


def insert(db: Connection, rows: Rows) -> None:
    by_table = defaultdict(list)
    for table, row in rows:
        by_table[table].append(row)
    for table, batch in by_table.items():
        db.execute(_INSERTS[table], batch)


def _rows_of_events(aggregate: Aggregate | None, events: Placed) -> Iterator[tuple[Table, Values]]:
    owner = aggregate or events[0][1]
    case_id = owner.id if isinstance(owner, Case) else getattr(owner, "case_id", None)
    for position, event in events:
        yield tables.trail, trail.row_of(position, event, case_id)
        for kind in findings.found_in(event, aggregate):
            yield tables.findings, {"kind": kind.value, "position": position}
        if isinstance(event, FileImported) and event.mapping and isinstance(owner, Case):
            yield tables.mappings, {"position": position, "standard": owner.standard, "pairs": event.mapping}
        if isinstance(owner, Case):
            for use in instruments.use_rows(event):
                yield tables.instrument_uses, {**use, "position": position, "case_id": owner.id}
        if isinstance(event, Edition.Created):
            yield tables.editions, {**editions.row_of(event), "position": position}
        for row in editions.ending_rows(event):
            yield tables.endings, {**row, "position": position}
