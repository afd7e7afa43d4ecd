"""One transaction: a reader sees one moment; a writer is the only one, and commits all or nothing."""

import json
import logging
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import lru_cache
from typing import cast
from uuid import UUID

from eventsourcing.application import AggregateNotFoundError, Repository
from eventsourcing.domain import Aggregate
from eventsourcing.persistence import EventStore, InterfaceError, Mapper, OperationalError
from eventsourcing_sqlalchemy.datastore import SQLAlchemyDatastore
from eventsourcing_sqlalchemy.recorders import SQLAlchemyAggregateRecorder
from sqlalchemy import URL, Connection
from sqlalchemy.orm import sessionmaker

from domain.case import Case
from domain.edition import Edition, edition_id
from domain.events import Event
from domain.rules.definition import build_standard
from domain.rules.standard import Standard
from domain.text import message
from projections.projector import project
from service.errors import NotFound, Unavailable
from service.store import tables
from service.store.engine import WRITES, open_engine
from service.store.transcodings import transcoder

log = logging.getLogger(__name__)


class UnitOfWork:
    def __init__(self, db: Connection, events: EventStore[UUID]) -> None:
        self.db = db
        self._events = events
        self._repository = Repository(events)

    def case(self, case_id: UUID, version: int | None = None) -> Case:
        case = self._aggregate(case_id, version)
        if not isinstance(case, Case):
            raise no_such_case()
        return case

    def standard(self, code: str, edition: str) -> Standard:
        published = self._aggregate(edition_id(code, edition))
        if not isinstance(published, Edition):
            raise NotFound(message("There is no such edition."))
        return _compiled(published.definition)

    def standard_of(self, case: Case) -> Standard:
        return self.standard(case.standard, case.edition)

    def save(self, aggregate: Aggregate) -> None:
        events = cast("list[Event]", aggregate.collect_events())
        self._events.put(events)
        project(self.db, aggregate, events)

    def _aggregate(self, stream_id: UUID, version: int | None = None) -> Aggregate | None:
        try:
            aggregate: Aggregate = self._repository.get(stream_id, version=version)
        except AggregateNotFoundError:
            return None
        return aggregate


class Store:
    def __init__(self, url: URL) -> None:
        self.engine = open_engine(url)
        self._datastore = SQLAlchemyDatastore(session_maker=sessionmaker(self.engine))
        recorder = SQLAlchemyAggregateRecorder(self._datastore, events_table_name=tables.events.name)
        self._events = EventStore[UUID](Mapper(transcoder()), recorder)

    def reading(self) -> AbstractContextManager[UnitOfWork]:
        return self._transaction(writes=False)

    def writing(self) -> AbstractContextManager[UnitOfWork]:
        return self._transaction(writes=True)

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, writes: bool) -> Iterator[UnitOfWork]:
        try:
            with self._datastore.transaction(commit=writes) as session:
                yield UnitOfWork(session.connection(execution_options={WRITES: writes}), self._events)
        except (OperationalError, InterfaceError) as error:
            log.error("The database failed: %s", getattr(error.__cause__, "orig", error))
            raise Unavailable(
                message("The database is busy or cannot be reached. Please try again.")
            ) from error


def no_such_case() -> NotFound:
    return NotFound(message("There is no such case."))


@lru_cache(maxsize=256)
def _compiled(definition: str) -> Standard:
    return build_standard(json.loads(definition))
