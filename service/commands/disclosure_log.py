"""Notes each disclosure in the log when it is first found, where the ministry can list and count it."""

from datetime import datetime

from domain.case import Case
from domain.case.file_import import FileImported
from domain.case.sheet_events import MeasurementRecorded
from domain.disclosures import disclosures_of
from domain.events import SYSTEM, Act
from domain.installation_events import DisclosureNoted
from domain.run import Run
from projections import trail
from service.store import UnitOfWork
from service.store.review_context import review_context
from service.wording.language import in_both


def save_and_note(work: UnitOfWork, at: datetime, *aggregates: Case | Run) -> None:
    """Saves a command's case, and its run if it has one, and then notes whatever is newly disclosed."""
    (case,) = (each for each in aggregates if isinstance(each, Case))
    # The commonest command only fills a blank sheet, which sets nothing aside.
    is_plain = len(aggregates) == 1 and all(
        (isinstance(event, FileImported) and not event.left_out)
        or (isinstance(event, MeasurementRecorded) and len(case.sheets[event.sheet].entries) == 1)
        for event in case.pending_events
    )
    work.save(*aggregates)
    if not is_plain:
        note_disclosures(work, case, at)


def note_disclosures(work: UnitOfWork, case: Case, at: datetime) -> None:
    if found := disclosures_of(case, work.standard_of(case), review_context(work, case)):
        noted = {row.details["key"] for row in trail.of_types(work.db, DisclosureNoted.TYPE, case_id=case.id)}
        for each in found:
            if each.key not in noted and not each.is_provisional:
                words = in_both(each.advisory.message)
                work.record(DisclosureNoted, Act(SYSTEM, at), case_id=case.id, key=each.key, words=words)
