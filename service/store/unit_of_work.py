"""Transactions. A reader sees one snapshot. A writer holds the write lock, and commits all or nothing."""

import json
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from datetime import datetime
from functools import lru_cache
from typing import Concatenate, TypeVar, cast
from uuid import UUID, uuid4

from eventsourcing.application import AggregateNotFoundError, Repository
from eventsourcing.domain import Aggregate
from eventsourcing.persistence import DataError, EventStore, IntegrityError, PersistenceError
from eventsourcing_sqlalchemy.datastore import SQLAlchemyDatastore
from sqlalchemy import URL, Connection, select
from sqlalchemy.orm import sessionmaker

from domain.case import Case
from domain.disclosures import OtherCase
from domain.edition import Edition, edition_id
from domain.events import Act, Event, EventClass, Fields
from domain.installation_events import AccessEvent, BesideACase
from domain.instrument import Instrument
from domain.past_report import PastReport
from domain.rules.definition import build_standard
from domain.rules.logger_table import Log, at_hand
from domain.rules.standard import Standard
from domain.run import Run
from domain.text import message
from domain.waiting import Matter, WaitingApplication, case_id_of, waiting_stream
from projections import register
from projections.projector import project
from projections.tables import trail
from service.errors import NotFound, Unavailable
from service.store import tables
from service.store.engine import LOCKS, WRITES, open_engine
from service.store.files import File, fetch, keep
from service.store.leaves import append_leaves
from service.store.recorder import Recorder, mutated
from service.store.streams import IS_LEAF_OF, decoded
from service.store.transcodings import MAPPER

log = logging.getLogger(__name__)


Stream = TypeVar("Stream", bound=Aggregate)
_Alone = TypeVar("_Alone", bound=AccessEvent)
_Beside = TypeVar("_Beside", bound=BesideACase)
_STORED = tables.events.c
_RECORDED = (
    select(_STORED.originator_id, _STORED.originator_version, _STORED.topic, _STORED.state)
    .select_from(trail.join(tables.leaves, tables.leaves.c.position == trail.c.position))
    .join(tables.events, IS_LEAF_OF)
    .order_by(trail.c.position)
)
# Runs in the transaction that stores an aggregate's events, and never on a rebuild.
# It may return a function, which is called after the commit.
Listener = Callable[[Connection, Aggregate, Sequence[Event]], Callable[[], None] | None]


class UnitOfWork:
    def __init__(self, db: Connection, store: "Store") -> None:
        self.db = db
        self._store = store
        self.other_cases = store.other_cases
        self.once_committed: list[Callable[[], None]] = []
        self._repository = Repository(store.events)

    def case(self, case_id: UUID, version: int | None = None) -> Case:
        case = self.load(Case, case_id, no_such_case(), version)
        case.held_logs = [at_hand(each.sha256) or Log.of(fetch(self.db, each).content) for each in case.logs]
        return case

    def waiting(self, case_id: UUID) -> WaitingApplication:
        return self.load(WaitingApplication, waiting_stream(case_id), no_such_case())

    def matter(self, case_id: UUID) -> Matter:
        """The case, or else the application that has not gone on as one."""
        try:
            return self.case(case_id)
        except NotFound:
            return self.waiting(case_id)

    def run(self, run_id: UUID) -> Run:
        return self.load(Run, run_id, NotFound(message("There is no such run.")))

    def standard(self, code: str, edition: str) -> Standard:
        # A published edition never changes.
        known = self._store.editions
        if (code, edition) not in known:
            published = self.load(
                Edition, edition_id(code, edition), NotFound(message("There is no such edition."))
            )
            known[code, edition] = compiled(published.definition)
        return known[code, edition]

    def standard_of(self, case: Case) -> Standard:
        return self.standard(case.standard, case.edition)

    def load(
        self, kind: type[Stream], stream_id: UUID, absent: NotFound, version: int | None = None
    ) -> Stream:
        try:
            aggregate: Aggregate = self._repository.get(stream_id, version=version, projector_func=mutated)
        except AggregateNotFoundError:
            raise absent from None
        if not isinstance(aggregate, kind):
            raise absent
        return aggregate

    def instrument(self, instrument_id: UUID) -> Instrument:
        return self.load(Instrument, instrument_id, NotFound(message("There is no such instrument.")))

    def paper_report(self, number: int) -> PastReport:
        if (row := register.numbered(self.db, [number]).get(number)) is None or row.paper_id is None:
            raise no_such_report()
        return self.load(PastReport, row.paper_id, no_such_report())

    def save(self, *aggregates: Aggregate) -> None:
        for aggregate in aggregates:
            if isinstance(aggregate, Case) and aggregate.logs:
                for held in aggregate.held_logs:
                    keep(self.db, File("", "", held.content))
            if events := cast("list[Event]", aggregate.collect_events()):
                self._append(aggregate, events)
                self._tell_listeners(aggregate, events)

    def record(
        self, kind: EventClass[Fields, AccessEvent], act: Act, *_: Fields.args, **values: Fields.kwargs
    ) -> int:
        """Stores an event that belongs to no aggregate, and returns its position in the log."""
        assert isinstance(kind, type)
        return self._append(None, [kind(originator_id=uuid4(), originator_version=1, **act.stamp, **values)])

    def record_on(
        self,
        case: Matter,
        kind: Callable[Concatenate[UUID, int, datetime, UUID, Fields], _Beside],
        act: Act,
        *_: Fields.args,
        **values: Fields.kwargs,
    ) -> _Beside:
        """Stores an event about a case without moving the case's version. The maker may be notified."""
        assert isinstance(kind, type)
        event: _Beside = kind(
            originator_id=uuid4(), originator_version=1, case_id=case_id_of(case), **act.stamp, **values
        )
        self._append(None, [event])
        self._tell_listeners(case, [event])
        return event

    def recorded(
        self, *kinds: type[_Alone], case_id: UUID | None = None, having: Mapping[str, str] | None = None
    ) -> list[_Alone]:
        """Reads back events that belong to no aggregate, oldest first: all of them, or those of one case."""
        alike = [trail.c.details[name].as_string() == value for name, value in (having or {}).items()]
        query = _RECORDED.where(trail.c.type.in_([kind.TYPE for kind in kinds]), *alike)
        rows = self.db.execute(query.where(trail.c.case_id == case_id) if case_id else query)
        return [cast("_Alone", decoded(*row)) for row in rows]

    def _tell_listeners(self, aggregate: Aggregate, events: Sequence[Event]) -> None:
        for listener in self._store.listeners:
            if later := listener(self.db, aggregate, events):
                self.once_committed.append(later)

    def _append(self, aggregate: Aggregate | None, events: Sequence[Event]) -> int:
        stored = [MAPPER.to_stored_event(event) for event in events]
        self._store.events.recorder.insert_events(stored)
        first = append_leaves(self.db, stored)
        project(self.db, aggregate, list(enumerate(events, first)))
        return first


class Store:
    def __init__(self, url: URL, listeners: Sequence[Listener] = ()) -> None:
        self.engine = open_engine(url)
        self.listeners = listeners
        self._open: ContextVar[UnitOfWork | None] = ContextVar("open", default=None)
        # Runs first in each write of the present request, so that what it stores commits with the request.
        self.before_writing: ContextVar[Callable[[Connection], None] | None] = ContextVar(
            "first", default=None
        )
        self.editions: dict[tuple[str, str], Standard] = {}
        # Each case that has been judged for another case's review, with its version at the time.
        self.other_cases: dict[UUID, tuple[int, OtherCase]] = {}
        self._datastore = SQLAlchemyDatastore(session_maker=sessionmaker(self.engine))
        recorder = Recorder(self._datastore, events_table_name=tables.events.name)
        self.events = EventStore[UUID](MAPPER, recorder)

    def reading(self) -> AbstractContextManager[UnitOfWork]:
        return self._transaction(writes=False)

    def writing(self) -> AbstractContextManager[UnitOfWork]:
        return self._transaction(writes=True)

    def aside(self) -> AbstractContextManager[UnitOfWork]:
        """Writes to tables that no command uses. Commands wait for it only on SQLite, which has one lock."""
        return self._transaction(writes=True, locks=False)

    def joining(self) -> AbstractContextManager[UnitOfWork]:
        """Reads in the transaction that is open, or else in one of its own."""
        return nullcontext(work) if (work := self._open.get()) else self.reading()

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, writes: bool, locks: bool = True) -> Iterator[UnitOfWork]:
        try:
            with self._datastore.transaction(commit=writes) as session:
                work = UnitOfWork(session.connection(execution_options={WRITES: writes, LOCKS: locks}), self)
                outer = self._open.get()
                if writes and not outer and (first := self.before_writing.get()):
                    first(work.db)
                self._open.set(work)
                try:
                    yield work
                finally:
                    self._open.set(outer)
            for later in work.once_committed:
                later()
        except (DataError, IntegrityError):
            raise
        except PersistenceError as error:
            log.error("The database failed: %s", getattr(error.__cause__, "orig", error))
            raise Unavailable(
                message("The database is busy, full or cannot be reached. Please try again.")
            ) from error


def no_such_case() -> NotFound:
    return NotFound(message("There is no such case."))


@lru_cache(maxsize=256)
def compiled(definition: str) -> Standard:
    return build_standard(json.loads(definition))


def no_such_report() -> NotFound:
    return NotFound(message("There is no such report."))
