"""The index that finds any part of a word, down to one character, on either database and with no extension.

It only narrows a search, whose rows are still matched. So a word that a case no longer has can stay in it.
"""

import sys
from collections.abc import Callable, Sequence
from typing import Any
from uuid import UUID

from sqlalchemy import Connection, select

from domain.case import Case, decision, intake, sampling, standard_change
from domain.case.application import Application
from domain.case.draw import Unit
from domain.events import Event
from domain.past_report import PastReport, PastReportCorrected
from projections.search_text import search_words, spellings
from projections.tables import fragments, trail

# A longer word is looked up by its end, where serial numbers differ.
_LONGEST = 12
# Above this many matches the index is skipped, since scanning from the newest row soon fills a page.
MOST_CANDIDATES = 500


def rows_of(position: int, event: Event) -> list[dict[str, object]]:
    names_in = _NAMES_IN.get(type(event))
    words = search_words(*names_in(event)).split() if names_in else []
    found = {word[start : start + _LONGEST] for word in words for start in range(len(word))}
    return [{"fragment": each, "position": position} for each in found]


def application_names(application: Application) -> list[str]:
    return [application.company, application.tax_id, application.brand + application.model]


def serial_names(units: Sequence[Unit]) -> list[str]:
    return [serial for unit in units for serial in (unit.chassis, unit.motor)]


def _past_report_names(event: PastReport.Created | PastReportCorrected) -> list[str]:
    given = event.particulars
    return [given.brand + given.model, given.machine, given.company]


# The names that each event makes searchable.
_NAMES_IN: dict[type[Event], Callable[[Any], list[str]]] = {
    Case.Created: lambda event: [event.number, event.standard, *application_names(event.application)],
    intake.ApplicationAmended: lambda event: application_names(event.application),
    standard_change.StandardChanged: lambda event: [event.standard],
    sampling.UnitSampled: lambda event: serial_names(event.draw.units),
    sampling.SerialsCorrected: lambda event: serial_names(event.units),
    decision.ReportStamped: lambda event: [f"No.{event.number}"],
    PastReport.Created: _past_report_names,
    PastReportCorrected: _past_report_names,
}
CAUSES = tuple(_NAMES_IN)


def streams_with(db: Connection, word: str) -> list[UUID] | None:
    """Lists the cases and the past reports that may hold a word. None if there are too many."""
    found: list[int] = []
    for start in (each[-_LONGEST:] for each in spellings(word)):
        # PostgreSQL takes no COLLATE inside BETWEEN.
        has_it = fragments.c.fragment >= start, fragments.c.fragment <= start + chr(sys.maxunicode) * _LONGEST
        found += db.scalars(select(fragments.c.position).where(*has_it).limit(MOST_CANDIDATES + 1))
    if len(found) > MOST_CANDIDATES:
        return None
    return list(db.scalars(select(trail.c.stream_id).where(trail.c.position.in_(found)).distinct()))
