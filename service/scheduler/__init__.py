"""The scheduler. Its jobs only look at the database, so it remembers nothing and several may run."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from threading import Event, Thread

from service.errors import Unavailable
from service.laboratory import Laboratory
from service.proof.checkpoints import sign_and_keep
from service.proof.timestamping import stamp_latest
from service.scheduler.courier import Courier
from service.scheduler.due import announce_due
from service.store.installation import HEARTBEAT, note

log = logging.getLogger(__name__)


@contextmanager
def scheduling(lab: Laboratory) -> Iterator[None]:
    stopping, threads = Event(), []
    for job, seconds in (
        (partial(announce_due, lab), 5),
        (Courier(lab).dispatch, 1),
        (partial(_beat, lab), 30),
        (lambda: sign_and_keep(lab.store, lab.settings, lab.clock()), 60),
        (partial(stamp_latest, lab.store, lab.settings), 60),
    ):
        threads.append(Thread(target=_repeat, args=[job, seconds, stopping], daemon=True))
        threads[-1].start()
    try:
        yield
    finally:
        stopping.set()
        for thread in threads:
            thread.join()


def _repeat(job: Callable[[], object], seconds: int, stopping: Event) -> None:
    """Waits for a length of time and never for a time of day, so that setting the clock stops nothing."""
    while not stopping.is_set():
        try:
            job()
        except Unavailable as error:
            log.warning("A scheduled job will be tried again: %s", error.explanation)
        except Exception:
            log.exception("A scheduled job failed, and will be tried again.")
        stopping.wait(seconds)


def _beat(lab: Laboratory) -> None:
    with lab.store.writing() as work:
        note(work.db, HEARTBEAT, lab.clock().isoformat())
