"""Loads what a case's review needs from outside its own stream."""

from dataclasses import replace
from uuid import UUID

from sqlalchemy import func, select

from domain.case import Case
from domain.case.edition_change import EditionChanged
from domain.case.report_copies import CopyEvent
from domain.case.sampling import UnitSampled
from domain.case.sheet_record import Observation
from domain.disclosures import OtherCase, ReviewContext, failures_of
from domain.disclosures.machine_past import chassis_offered
from domain.disclosures.oddities import observations_of
from domain.past_report import PastReport
from domain.roles import Role
from domain.rules.standard import Standard
from projections import machine_past, related_cases
from projections.editions import ending_over
from projections.tables import instruments
from service.store.tables import accounts, leaves
from service.store.unit_of_work import UnitOfWork, no_such_report


def review_context(work: UnitOfWork, case: Case, is_strict: bool = False) -> ReviewContext:
    codes = {used.code for _, seen in observations_of(case) for used in seen.instruments}
    named = (
        work.db.scalars(select(instruments.c.id).where(instruments.c.code.in_(codes))).all() if codes else ()
    )
    unpassed = related_cases.alike_without_a_pass(work.db, case)
    found = dict([*unpassed, *machine_past.passed_as_another(work.db, case)])
    related = {case_id: _other_case(work, case_id, version) for case_id, version in found.items()}
    return replace(
        own_review_context(work, case),
        instruments={each.code: each for each in map(work.instrument, named)},
        other_cases=[related[case_id] for case_id, _ in unpassed if related[case_id].failed],
        makers=_makers(work, case),
        ending=ending_over(work.db, case),
        related=list(related.values()),
        past_reports=[_since_the_draw(work, case, each) for each in machine_past.past_reports(work.db, case)],
        is_strict=is_strict,
    )


def own_review_context(work: UnitOfWork, case: Case) -> ReviewContext:
    """Loads only the case's earlier editions and its runs."""
    earlier = [
        event.previous_edition for event in case.history_under_standard if isinstance(event, EditionChanged)
    ]
    editions = {name: work.standard(case.standard, name) for name in earlier}
    runs = [work.run(run_id) for run_id in case.runs]
    return ReviewContext(editions, runs, former_standards=former_standards(work, case))


def former_standards(work: UnitOfWork, case: Case) -> list[Standard]:
    return [work.standard(each.code, each.edition) for each in case.standards.former]


def _other_case(work: UnitOfWork, case_id: UUID, version: int) -> OtherCase:
    """Summarises another case's failures, cached by its version. Not during a run: taps change no version."""
    kept_for, found = work.other_cases.get(case_id, (0, None))
    if found is None or kept_for != version:
        case = work.case(case_id)
        failed = failures_of(case, work.standard_of(case), own_review_context(work, case))
        found = OtherCase(
            case.number,
            case.application.tax_id,
            case.status,
            case.status_reason,
            next(each.act for each in reversed(case.history) if not isinstance(each, CopyEvent)),
            failed,
            case.reports,
            case.draw,
            chassis_offered(case),
        )
        if not case.open_run:
            work.other_cases[case_id] = version, found
    return found


def _since_the_draw(work: UnitOfWork, case: Case, paper_id: UUID) -> list[PastReport]:
    """Loads a past report as it stood at the case's draw, and after each later event."""
    now = work.load(PastReport, paper_id, no_such_report())
    draw = next((each.originator_version for each in case.history if isinstance(each, UnitSampled)), None)
    if draw is None or now.version == 1:
        return [now]
    drawn_at = work.db.scalar(select(leaves.c.position).filter_by(stream_id=case.id, version=draw))
    before = select(func.max(leaves.c.version)).where(
        leaves.c.stream_id == paper_id, leaves.c.position < drawn_at
    )
    versions = range(work.db.scalar(before) or 1, now.version)
    return [*(work.load(PastReport, paper_id, no_such_report(), each) for each in versions), now]


def _makers(work: UnitOfWork, case: Case) -> set[str]:
    entries = (entry for record in case.sheets.values() for entry in record.entries)
    writers = {entry.recorded.actor.id for entry in entries if entry.observation != Observation()}
    rows = work.db.execute(select(accounts.c.id, accounts.c.roles).where(accounts.c.id.in_(writers)))
    return {row.id for row in rows if Role.APPLICANT in row.roles}
