"""A case's disclosures: whatever once failed in it, or was set aside or renamed after the draw.

They are derived from the events, so a case from an earlier release has them too.
"""

from domain.disclosures.case_review import disclosures_of, failures_of, review
from domain.disclosures.model import Disclosure, Kind, OtherCase, Review, ReviewContext

__all__ = [
    "Disclosure",
    "Kind",
    "OtherCase",
    "Review",
    "ReviewContext",
    "disclosures_of",
    "failures_of",
    "review",
]
