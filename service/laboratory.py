"""The one place that wires an installation together."""

import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial

from domain.edition import Edition
from domain.events import SYSTEM, Act, Actor
from projections import editions
from service.errors import SetupError
from service.files.definitions import bundled_standards
from service.reports.printer import Printer
from service.settings import Settings
from service.store import Store
from service.store.engine import database_url
from service.store.migrations import migrate
from service.webhooks.outbox import queue_notices

Clock = Callable[[], datetime]
log = logging.getLogger(__name__)


def system_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Laboratory:
    settings: Settings
    store: Store
    printer: Printer
    clock: Clock

    def act(self, actor: Actor) -> Act:
        return Act(actor, self.clock().astimezone(UTC))


def open_laboratory(settings: Settings, clock: Clock = system_clock) -> Laboratory:
    try:
        settings.home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SetupError(f"The data folder {settings.home} cannot be made: {error.strerror}.") from None
    store = Store(database_url(settings), [partial(queue_notices, by_mail=bool(settings.smtp_url))])
    migrate(store.engine)
    lab = Laboratory(settings, store, Printer(settings), clock)
    _publish_bundled_editions(lab)
    return lab


def _publish_bundled_editions(lab: Laboratory) -> None:
    standards = bundled_standards()
    with lab.store.writing() as work:
        published = editions.published(work.db)
        for standard in standards:
            if (standard.code, standard.edition) not in published:
                work.save(Edition.publish(lab.act(SYSTEM), standard))
            elif work.standard(standard.code, standard.edition).digest != standard.digest:
                log.warning(
                    "%s %s differs from the published edition, which stands.", standard.code, standard.edition
                )
