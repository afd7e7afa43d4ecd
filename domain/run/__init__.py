"""A continuous run, tracked live. It has its own stream, so a tap never conflicts with a form on the case."""

from domain.events import import_modules
from domain.run.aggregate import Run

__all__ = ["Run", *import_modules(__name__)]
