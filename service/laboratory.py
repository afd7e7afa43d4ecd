"""The wired parts of an installation, which every command and query is handed."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime

from domain.events import Act, Actor
from service.reports.printer import Printer
from service.settings import Settings
from service.store import Store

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
