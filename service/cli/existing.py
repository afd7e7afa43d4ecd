"""Opens the installation that the environment names, for the commands that must not create one."""

from service.laboratory import Laboratory, system_clock
from service.operations.wiring import open_existing_store
from service.reports.printer import Printer
from service.settings import Settings


def existing_laboratory() -> Laboratory:
    """Writes no event, so checking or copying an installation leaves its log as it was."""
    settings = Settings.from_environment()
    return Laboratory(settings, open_existing_store(settings), Printer(settings), system_clock)
