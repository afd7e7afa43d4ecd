"""The installation's vital figures, such as backlogs. They come from the database, so all nodes agree."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from sqlalchemy import func, select

from projections.tables import trail
from service.laboratory import Laboratory
from service.proof import checkpoints
from service.store.installation import HEARTBEAT, noted
from service.store.leaves import log_size
from service.store.tables import deliveries

SILENT = timedelta(minutes=3)


@dataclass(frozen=True)
class Vitals:
    events: int
    unsigned_events: int
    pending_notices: int
    # In seconds; infinite for what has never happened.
    outbox_age: float
    outbox_delay: float
    heartbeat_age: float
    checkpoint_age: float
    unsigned_age: float

    @property
    def scheduler_is_alive(self) -> bool:
        return self.heartbeat_age < SILENT.total_seconds()


def vitals_of(lab: Laboratory) -> Vitals:
    now = lab.clock()

    def age(moment: datetime | None) -> float:
        return max((now - moment).total_seconds(), 0) if moment else float("inf")

    waiting = select(func.count(), func.min(deliveries.c.created_at), func.min(deliveries.c.next_at))
    with lab.store.reading() as work:
        size, last, beat = log_size(work.db), checkpoints.latest(work.db), noted(work.db, HEARTBEAT)
        pending, oldest, soonest = work.db.execute(waiting.where(deliveries.c.next_at.is_not(None))).one()
        signed = last.size if last else 0
        unsigned = work.db.scalar(select(trail.c.at).where(trail.c.position == signed + 1))
    return Vitals(
        events=size,
        unsigned_events=size - signed,
        pending_notices=pending,
        outbox_age=age(oldest or now),
        outbox_delay=age(soonest or now),
        heartbeat_age=age(datetime.fromisoformat(beat) if beat else None),
        checkpoint_age=age(last.made_at if last else None),
        unsigned_age=age(unsigned or now),
    )
