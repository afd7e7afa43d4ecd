"""The scheduler. Its jobs keep all their state in the database, so several schedulers may run at once."""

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
from service.waiting.continuation import continue_waiting

log = logging.getLogger(__name__)


@contextmanager
def scheduling(lab: Laboratory) -> Iterator[None]:
    # APScheduler warns when a job is late or still running. That is harmless: it runs at its next turn.
    logging.getLogger("apscheduler").setLevel(logging.ERROR)
    scheduler = BackgroundScheduler(timezone=UTC, job_defaults={"coalesce": True, "misfire_grace_time": None})
    for job, seconds in (
        (partial(announce_due, lab), 5),
        (partial(continue_waiting, lab), 5),
        (Courier(lab).dispatch, 1),
        (partial(_record_heartbeat, lab), 30),
        (lambda: sign_and_keep(lab.store, lab.settings, lab.clock()), 60),
        (partial(stamp_latest, lab.store, lab.settings), 60),
    ):
        scheduler.add_job(_run_job, "interval", [job], seconds=seconds, next_run_time=datetime.now(UTC))
    scheduler.start()
    (keeper := Thread(target=_follow_the_clock, args=[scheduler, stopping := Event()], daemon=True)).start()
    try:
        yield
    finally:
        stopping.set()
        keeper.join()
        scheduler.shutdown()


def _follow_the_clock(scheduler: BackgroundScheduler, stopping: Event) -> None:
    """Reschedules the jobs if the clock is set back. APScheduler would wait for their old times."""
    while not stopping.wait(1):
        for job in scheduler.get_jobs():
            if job.next_run_time - (now := datetime.now(UTC)) > job.trigger.interval:
                job.modify(next_run_time=now)


def _run_job(job: Callable[[], object]) -> None:
    try:
        job()
    except Unavailable as error:
        log.warning("A scheduled job will be tried again: %s", error.explanation)


def _record_heartbeat(lab: Laboratory) -> None:
    with lab.store.writing() as work:
        note(work.db, HEARTBEAT, lab.clock().isoformat())
