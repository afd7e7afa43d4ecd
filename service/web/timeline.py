"""A case's events, newest first, as sentences."""

from dataclasses import dataclass
from datetime import datetime

from service.http import queries
from service.queries import CaseView
from service.wording.events import Telling, tell


@dataclass(frozen=True)
class Moment:
    at: datetime
    actor: str
    telling: Telling


def timeline(view: CaseView, after: int | None = None) -> list[Moment]:
    rows = queries().events(view, after).items
    return [Moment(row.at, row.actor, tell(row.type, row.details, view.standard)) for row in reversed(rows)]
