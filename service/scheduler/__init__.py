"""The scheduler. Its jobs only look at the database, so it remembers nothing and several may run."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial
from threading import Event, Thread

from apscheduler.schedulers.background import BackgroundScheduler

from service.errors import Unavailable
from service.laboratory import Laboratory
from service.notifications.courier import Courier
from service.proof.checkpoints import sign_and_keep
from service.proof.timestamping import stamp_latest
from service.scheduler.due_dates import announce_due
from service.store.installation import HEARTBEAT, note

log = logging.getLogger(__name__)


@contextmanager
def scheduling(lab: Laboratory) -> Iterator[None]:
    # A job that is late or still going is simply tried at its next turn, which is no cause for a warning.
    logging.getLogger("apscheduler").setLevel(logging.ERROR)
    scheduler = BackgroundScheduler(timezone=UTC, job_defaults={"coalesce": True, "misfire_grace_time": None})
    for job, seconds in (
        (partial(announce_due, lab), 5),
        (Courier(lab).dispatch, 1),
        (partial(_beat, lab), 30),
        (lambda: sign_and_keep(lab.store, lab.settings, lab.clock()), 60),
        (partial(stamp_latest, lab.store, lab.settings), 60),
    ):
        scheduler.add_job(_patiently, "interval", [job], seconds=seconds, next_run_time=datetime.now(UTC))
    scheduler.start()
    (keeper := Thread(target=_follow_the_clock, args=[scheduler, stopping := Event()], daemon=True)).start()
    try:
        yield
    finally:
        stopping.set()
        keeper.join()
        scheduler.shutdown()


def _follow_the_clock(scheduler: BackgroundScheduler, stopping: Event) -> None:
    """APScheduler waits for a time of day, so a clock that is set back would hold every job for as long."""
    while not stopping.wait(1):
        for job in scheduler.get_jobs():
            if job.next_run_time - (now := datetime.now(UTC)) > job.trigger.interval:
                job.modify(next_run_time=now)


def _patiently(job: Callable[[], object]) -> None:
    try:
        job()
    except Unavailable as error:
        log.warning("A scheduled job will be tried again: %s", error.explanation)


def _beat(lab: Laboratory) -> None:
    with lab.store.writing() as work:
        note(work.db, HEARTBEAT, lab.clock().isoformat())
