"""A case, from application to stamp.

`aggregate` holds its state. Each stage has a module, which holds its commands beside their events.
"""

from domain.case.aggregate import Case
from domain.case.stages import Status, Step
from domain.events import import_modules

__all__ = ["Case", "Status", "Step", *import_modules(__name__)]
