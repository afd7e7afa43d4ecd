"""A case, from application to stamp.

`aggregate` holds its state. Each module imported here holds one stage's commands beside their events.
"""

# Importing a stage registers its events' topics, without which a stored case cannot be read.
from domain.case import (
    booking,
    contesting,
    decision,
    importing,
    intake,
    moving,
    narrating,
    recording,
    retesting,
    revising,
    running,
    sampling,
    substituting,
    withdrawing,
)
from domain.case.aggregate import Case
from domain.case.stages import Status, Step

__all__ = [
    "Case",
    "Status",
    "Step",
    "booking",
    "contesting",
    "decision",
    "importing",
    "intake",
    "moving",
    "narrating",
    "recording",
    "retesting",
    "revising",
    "running",
    "sampling",
    "substituting",
    "withdrawing",
]
