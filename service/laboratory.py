"""`Laboratory`: an installation's settings, store, printer and clock, passed to every command and query."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime

from domain.events import Act, Actor
from domain.taiwan import taipei_day
from service.reports.printer import Printer
from service.settings import Settings
from service.store import Store
from service.store.files import fetch
from service.store.office_settings import chosen_settings

Clock = Callable[[], datetime]


def system_clock() -> datetime:
    return datetime.now(UTC)


@dataclass(frozen=True)
class Laboratory:
    settings: Settings
    store: Store
    printer: Printer
    clock: Clock

    @property
    def chosen(self) -> Settings:
        """The settings in force: those of the environment, with the rest from the settings page."""
        with self.store.joining() as work:
            return self.settings.with_chosen(chosen_settings(work))

    @property
    def printing(self) -> Printer:
        """The printer, under the settings in force."""
        with self.store.joining() as work:
            picture = (chosen := self.chosen).seal_picture
            return self.printer.under(chosen, fetch(work.db, picture).content if picture else None)

    @property
    def today(self) -> date:
        return taipei_day(self.clock())

    def act(self, actor: Actor) -> Act:
        return Act(actor, self.clock().astimezone(UTC))
