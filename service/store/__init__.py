"""The database: events, read models and files, written in one transaction per command."""

from service.store.unit_of_work import Store, UnitOfWork

__all__ = ["Store", "UnitOfWork"]
