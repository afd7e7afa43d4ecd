"""A list that is shown as a page, given by the API and exported, all from one description."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, cast

from domain.installation_events import ListExported
from domain.roles import Role
from domain.text import Message
from service.accounts import Person, permissions
from service.files.exports import Shown
from service.inputs.filters import LARGEST_PAGE, PageQuery
from service.laboratory import Laboratory
from service.store import UnitOfWork
from service.wording.charts import Drawing
from service.wording.headlines import LISTING_TITLES
from service.wording.language import _, say

Item = Mapping[str, Any]
Query = Mapping[str, object]
# Where a query holds the time at which it is asked.
_NOW = "now"
Found = tuple[Sequence[Item], int | None]


@dataclass(frozen=True)
class Column:
    key: str
    label: str | Message
    show: Callable[[Any], Shown] = lambda value: value

    @property
    def heading(self) -> str:
        return _(self.label) if isinstance(self.label, str) else say(self.label)

    def of(self, item: Item) -> Shown:
        return None if item[self.key] is None else self.show(item[self.key])


@dataclass(frozen=True)
class Listing:
    name: str
    about: str
    query: type[PageQuery]
    fetch: Callable[[UnitOfWork, Query], Found]
    columns: Sequence[Column]
    # What the API gives besides the columns.
    more_keys: Sequence[str] = ()
    roles: frozenset[Role] = permissions.AUDIT
    draw: Callable[[Sequence[Item]], list[Drawing]] = lambda items: []

    @property
    def title(self) -> str:
        return _(LISTING_TITLES[self.name])

    @property
    def all_roles(self) -> frozenset[Role]:
        return self.roles

    def page(self, lab: Laboratory, person: Person, query: Query) -> Found:
        person.require(self.roles)
        with lab.store.reading() as work:
            return self.fetch(work, {**query, _NOW: lab.clock()})

    def export(self, lab: Laboratory, person: Person, query: Query, form: str) -> Iterator[Item]:
        """Records the export in the trail, and returns every item."""
        person.require(self.roles)
        note_export(lab, person, self.name, form, query)
        return every_item(lambda at, size: self.page(lab, person, {**query, "cursor": at, "limit": size}))


def every_item(page: Callable[[int | None, int], Found]) -> Iterator[Item]:
    """Reads a page at a time, so that no transaction stays open. `page` takes a cursor and a size."""
    items, cursor = page(None, LARGEST_PAGE)
    yield from items
    while cursor is not None:
        items, cursor = page(cursor, LARGEST_PAGE)
        yield from items


def note_export(lab: Laboratory, person: Person, name: str, form: str, query: Query) -> None:
    filters = {key: str(value) for key, value in query.items() if value and key not in ("cursor", "limit")}
    with lab.store.writing() as work:
        work.record(ListExported, lab.act(person.actor), listing=name, format=form, filters=filters)


def now_of(query: Query) -> datetime:
    return cast("datetime", query[_NOW])
