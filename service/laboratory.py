"""The one place that wires an installation together."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from pathlib import Path

from domain.edition import Edition
from domain.events import SYSTEM, Act, Actor
from projections import editions
from service.errors import SetupError
from service.files.definitions import bundled_codes, bundled_editions, bundled_files
from service.proof.checkpoints import sign_at_a_stamp
from service.reports.printer import Printer
from service.settings import Settings
from service.store import Store
from service.store.engine import database_url
from service.store.migrations import migrate
from service.store.tables import holds_data
from service.store.unit_of_work import Listener
from service.webhooks.outbox import queue_notices

Clock = Callable[[], datetime]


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


def open_store(settings: Settings) -> Store:
    """With its tables up to date, and no event written."""
    try:
        settings.home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SetupError(f"The data folder {settings.home} cannot be made: {error.strerror}.") from None
    listeners: list[Listener] = [
        partial(queue_notices, by_mail=bool(settings.smtp_url)),
        partial(sign_at_a_stamp, settings=settings),
    ]
    store = Store(database_url(settings), listeners)
    migrate(store.engine)
    return store


def open_existing_store(settings: Settings) -> Store:
    """A mistyped folder must not pass for an installation that is empty and sound."""
    absent = SetupError(f"{settings.home} is not set up. Run `agricert init` first, or set AGRICERT_HOME.")
    if settings.database_url is None and not Path(str(database_url(settings).database)).exists():
        raise absent
    store = open_store(settings)
    with store.reading() as work:
        if not holds_data(work.db):
            raise absent
    return store


def open_laboratory(
    settings: Settings, clock: Clock = system_clock, store: Store | None = None
) -> Laboratory:
    lab = Laboratory(settings, store or open_store(settings), Printer(settings), clock)
    _publish_bundled_editions(lab)
    return lab


def _publish_bundled_editions(lab: Laboratory) -> None:
    """One that is published stands, whatever its file now says. A file is named for its edition."""
    with lab.store.reading() as work:
        published = editions.published(work.db)
    for code in bundled_codes():
        if all((code, path.stem) in published for path in bundled_files(code.lower())):
            continue
        for standard in bundled_editions(code):
            with lab.store.writing() as work:
                if (standard.code, standard.edition) not in editions.published(work.db):
                    work.save(Edition.publish(lab.act(SYSTEM), standard))
