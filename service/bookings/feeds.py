"""A person's calendar feed. Its address holds a secret, of which only the hash is kept."""

from sqlalchemy import ColumnElement, select

from domain.case.booking import FeedOpened, FeedRevoked
from domain.text import message
from service.accounts import Person, directory, passes
from service.accounts.passes import Purpose
from service.errors import NotFound
from service.laboratory import Laboratory
from service.store import tables


def open_feed(lab: Laboratory, person: Person) -> str:
    """Returns the new secret. An earlier address stops working."""
    with lab.store.writing() as work:
        work.db.execute(tables.passes.delete().where(_feed_of(person)))
        work.record(FeedOpened, act := lab.act(person.actor))
        return passes.grant(work.db, Purpose.FEED, person.id, act.at)


def revoke_feed(lab: Laboratory, person: Person) -> None:
    with lab.store.writing() as work:
        if work.db.execute(tables.passes.delete().where(_feed_of(person))).rowcount:
            work.record(FeedRevoked, lab.act(person.actor))


def has_feed(lab: Laboratory, person: Person) -> bool:
    with lab.store.reading() as work:
        return work.db.execute(select(tables.passes).where(_feed_of(person))).first() is not None


def subscriber(lab: Laboratory, secret: str) -> Person:
    with lab.store.reading() as work:
        if account := passes.holder(work.db, secret, lab.clock(), Purpose.FEED):
            return directory.person_in(account)
    raise NotFound(message("This calendar address has been revoked, or is mistyped."))


def _feed_of(person: Person) -> ColumnElement[bool]:
    return (tables.passes.c.account_id == person.id) & (tables.passes.c.purpose == Purpose.FEED)
