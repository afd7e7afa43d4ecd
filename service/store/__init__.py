"""The database: events, read models and files, written in one transaction per command."""

# Importing it registers its events' topics.
from domain import office_events  # noqa: F401
from service.store.unit_of_work import Store, UnitOfWork

__all__ = ["Store", "UnitOfWork"]
