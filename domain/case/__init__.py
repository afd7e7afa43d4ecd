"""A case, from application to stamp.

`aggregate` holds its state. `intake`, `sampling`, `recording`, `retesting` and `decision` each hold one
stage's commands beside the events that they give.
"""

# Importing a stage registers its events' topics, without which a stored case cannot be read.
from domain.case import decision, intake, recording, retesting, sampling
from domain.case.aggregate import Case
from domain.case.stages import Status, Step

__all__ = ["Case", "Status", "Step", "decision", "intake", "recording", "retesting", "sampling"]
