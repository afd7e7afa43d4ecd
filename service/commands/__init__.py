"""The use cases. Pages and the API both go through these, so neither can do what the other cannot."""

from service.commands import (
    decision,
    drawing,
    editions,
    handing_in,
    importing,
    intake,
    measuring,
    narrating,
    revising,
    stamping,
    withdrawing,
)
from service.commands.booking import BOOK
from service.commands.dispatch import Action, perform
from service.commands.filing import file_application
from service.commands.receipts import Receipt

ACTIONS = {
    action.name: action
    for stage in (
        intake,
        handing_in,
        importing,
        drawing,
        measuring,
        narrating,
        withdrawing,
        editions,
        decision,
        stamping,
        revising,
    )
    for action in stage.ACTIONS
} | {BOOK.name: BOOK}

__all__ = ["ACTIONS", "Action", "Receipt", "file_application", "perform"]
