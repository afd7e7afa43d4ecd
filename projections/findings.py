"""What deserves an auditor's look. None of it is a fault by itself."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import timedelta
from enum import StrEnum, auto
from uuid import UUID

from sqlalchemy import Connection, func, select

from domain.case import Case
from domain.case.decision import ReportStamped, VerdictIssued
from domain.case.intake import DocumentAttached
from domain.case.retests import RetestOpened
from domain.case.sampling import SerialsCorrected, UnitSampled
from domain.case.sheet_events import (
    MeasurementCorrected,
    MeasurementRecorded,
    ObservationCorrected,
    ParticularsRecorded,
)
from domain.case.sheet_record import Observation
from domain.edition import Edition
from domain.edition_events import EditionWithdrawn, StandardAbolished
from domain.events import SYSTEM, Event
from domain.installation_events import DisclosureNoted, RolesChanged
from domain.office_events import SettingsChanged
from domain.past_report import (
    PastReportCorrected,
    PastReportReinstated,
    PastReportsImported,
    PastReportStruck,
)
from domain.past_revocation import PastRevocationUndone
from domain.run.entries import SKEW
from projections.paging import Page, page_of
from projections.rows import CaseRow, SharedSerialRow
from projections.search_text import search_words
from projections.tables import cases, finding_tally, serial_tally, serials

# Typing up a paper sheet within the week is ordinary work.
LATE = timedelta(days=7)


class Finding(StrEnum):
    FAILURE_LIFTED = auto()
    RETEST = auto()
    SERIAL_CORRECTED = auto()
    BACK_DATED = auto()
    CLOSE_CALL = auto()
    UNANSWERED_ADVISORY = auto()
    DISCLOSURE = auto()
    STAMPED_ALONE = auto()
    SIGNED_BY_PROGRAM = auto()
    ROLE_SELF_GRANTED = auto()
    SIGNER_ACCOUNT_OPENED = auto()
    EDITION_WITHOUT_EXAMPLES = auto()
    EDITION_BACK_DATED = auto()
    EDITION_UNAPPROVED = auto()
    EDITION_ENDED = auto()
    PAPER_RECORD = auto()
    POLICY_RELAXED = auto()
    PAYMENT_DETAILS_CHANGED = auto()


def found_in(event: Event, aggregate: object = None) -> Iterator[Finding]:
    if getattr(event, "lifted", None):
        yield Finding.FAILURE_LIFTED
    if _is_back_dated(event):
        yield Finding.BACK_DATED
    # A shortcut: these are the commonest events, and no other finding applies to them.
    if isinstance(event, (ParticularsRecorded, DocumentAttached)):
        return
    yield from _lacking_a_second_person(event, aggregate)
    if isinstance(event, DisclosureNoted):
        yield Finding.DISCLOSURE
    if isinstance(event, RetestOpened):
        yield Finding.RETEST
    if isinstance(event, SerialsCorrected):
        yield Finding.SERIAL_CORRECTED
    if isinstance(event, VerdictIssued):
        if event.close_calls:
            yield Finding.CLOSE_CALL
        if not all(advisory.answer for advisory in event.advisories):
            yield Finding.UNANSWERED_ADVISORY


def _lacking_a_second_person(event: Event, aggregate: object) -> Iterator[Finding]:
    if getattr(event, "by_program", False):
        yield Finding.SIGNED_BY_PROGRAM
    if getattr(event, "opens_a_signer", False):
        yield Finding.SIGNER_ACCOUNT_OPENED
    match event:
        case ReportStamped(number=number) if isinstance(aggregate, Case):
            if any(each.without_second_person for each in aggregate.reports if each.number == number):
                yield Finding.STAMPED_ALONE
        case RolesChanged() if event.actor.id == event.account.id and set(event.roles) - set(
            event.previous_roles
        ):
            yield Finding.ROLE_SELF_GRANTED
        case PastReportsImported() | PastReportCorrected() | PastReportReinstated() | PastReportStruck():
            yield Finding.PAPER_RECORD
        case PastRevocationUndone():
            yield Finding.PAPER_RECORD
        case SettingsChanged():
            if event.replaced.get("strict_separation"):
                yield Finding.POLICY_RELAXED
            if event.replaced.get("payment_details"):
                yield Finding.PAYMENT_DETAILS_CHANGED
        case EditionWithdrawn() | StandardAbolished():
            yield Finding.EDITION_ENDED
        case Edition.Created() if event.actor != SYSTEM:
            if not (len(event.sources) > 1 if event.examples is None else event.examples):
                yield Finding.EDITION_WITHOUT_EXAMPLES
            if event.effective < event.act.today:
                yield Finding.EDITION_BACK_DATED
            if not event.proposed_by:
                yield Finding.EDITION_UNAPPROVED


def _is_back_dated(event: Event) -> bool:
    match event:
        case (
            MeasurementRecorded(observation=Observation(observed_on=day))
            | MeasurementCorrected(observation=Observation(observed_on=day))
        ):
            return day is not None and event.act.today - day > LATE
        case ObservationCorrected(previous=previous, observation=seen):
            return previous.observed_on != seen.observed_on
        case UnitSampled(draw=draw):
            return event.act.today - draw.drawn_on > LATE
    tap = getattr(event, "tap", None)
    return tap is not None and event.timestamp - tap.at > SKEW


def counts(db: Connection) -> dict[str, int]:
    found = db.execute(select(finding_tally)).tuples().all()
    return {**dict.fromkeys(Finding, 0), **dict(found)}


def serial_rows(case: Case) -> list[dict[str, object]]:
    """Lists every unit offered, since a maker may offer the same machines for several draws."""
    listed = [
        serial for unit in (case.draw.units if case.draw else ()) for serial in (unit.chassis, unit.motor)
    ]
    distinct = {search_words(serial): serial for serial in listed if serial}
    return [{"case_id": case.id, "folded": folded, "serial": serial} for folded, serial in distinct.items()]


_other = serials.alias("other")
_SHARED = (_other.c.folded == serials.c.folded) & (_other.c.case_id != serials.c.case_id)


_SHARING = select(serials.c.case_id).where(serials.c.folded.in_(select(serial_tally.c.folded))).distinct()


def cases_sharing_serials(db: Connection, cursor: int | None, size: int) -> Page[CaseRow]:
    query = select(cases).where(cases.c.id.in_(_SHARING))
    return page_of(db, query, cases.c.position, cursor, size, newest_first=True)


def count_sharing_serials(db: Connection) -> int:
    return db.scalar(select(func.count()).select_from(_SHARING.subquery())) or 0


def shared_serials(db: Connection, case_ids: Sequence[UUID]) -> dict[UUID, list[SharedSerialRow]]:
    """For each case, its serials that another has too, with that case's number."""
    query = (
        select(serials.c.case_id, serials.c.serial, cases.c.number)
        .select_from(serials.join(_other, _SHARED).join(cases, cases.c.id == _other.c.case_id))
        .where(serials.c.case_id.in_(case_ids))
    )
    found: dict[UUID, list[SharedSerialRow]] = defaultdict(list)
    for row in db.execute(query.order_by(cases.c.position, serials.c.serial)):
        found[row.case_id].append(row)
    return found
