"""A case's events, newest first, as sentences."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from domain.case import decision, intake, live_run
from domain.case.report_changes import ReportReopened
from domain.events import Event
from domain.rules.standard import Standard
from projections.trail import plain
from service.cases.views import CaseView
from service.http import queries
from service.notifications.notices import TOLD
from service.wording.cases import actor_name
from service.wording.events import Telling, tell
from service.wording.notices import notice_lines, subject_of

_STAGES = {live_run.RunOpened.TYPE, decision.CaseSubmitted.TYPE}
_CORRECTING = ("_corrected", intake.ApplicationAmended.TYPE)


@dataclass(frozen=True)
class Moment:
    at: datetime
    actor: str
    telling: Telling
    is_correction: bool = False


def timeline(view: CaseView, after: int | None = None, size: int | None = None) -> list[Moment]:
    rows = queries().events(view, after, size).items
    return [
        Moment(
            row.at,
            actor_name(row.actor_id, row.actor),
            tell(row.type, row.details, view.standard_at(row.version)),
            is_correction=row.type.endswith(_CORRECTING),
        )
        for row in reversed(rows)
    ]


def timeline_of(events: Sequence[Event], standard: Standard | None = None) -> list[Moment]:
    """The timeline of a test day or a past report, from its own events."""
    told = ((each, tell(each.type, plain(vars(each)), standard)) for each in reversed(events))
    return [Moment(each.timestamp, actor_name(each.actor.id, each.actor.name), words) for each, words in told]


def milestones(view: CaseView) -> list[Moment]:
    """Lists a case's events in the words of the maker's notices. A repeated stage shows once."""
    moments, entered = [], set[str]()
    for row in queries().milestones(view):
        if row.type not in entered:
            told = {name: row.details.get(name) for name in TOLD[row.type]}
            # An application that waited for its standard was received long before its case began.
            at = (row.version == 1 and view.case.standards.waited_since) or row.at
            moments.append(Moment(at, "", Telling(subject_of(row.type), notice_lines(told))))
        entered = set() if row.type == ReportReopened.TYPE else entered | ({row.type} & _STAGES)
    return moments[::-1]
