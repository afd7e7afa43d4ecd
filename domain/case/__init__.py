"""A case, from application to stamp.

`aggregate` holds its state. Each module imported here holds one stage's commands beside their events.
"""

# Importing a stage registers its events' topics, without which a stored case cannot be read.
from domain.case import (
    attachments,
    booking,
    contested_values,
    decision,
    edition_change,
    file_import,
    intake,
    live_run,
    recording,
    report_changes,
    report_text,
    retests,
    sampling,
    substitutes,
)
from domain.case.aggregate import Case
from domain.case.stages import Status, Step

__all__ = [
    "Case",
    "Status",
    "Step",
    "attachments",
    "booking",
    "contested_values",
    "decision",
    "edition_change",
    "file_import",
    "intake",
    "live_run",
    "recording",
    "report_changes",
    "report_text",
    "retests",
    "sampling",
    "substitutes",
]
