"""The database: events, read models and files, written in one transaction per command."""

# A stored event can be read only once its class is imported.
from domain import event_classes  # noqa: F401
from service.store.unit_of_work import Store, UnitOfWork

__all__ = ["Store", "UnitOfWork"]
