"""Loads what a case's review needs from outside its own stream."""

from dataclasses import replace
from uuid import UUID

from sqlalchemy import select

from domain.case import Case
from domain.case.edition_change import EditionChanged
from domain.case.sheet_record import Observation
from domain.disclosures import OtherCase, ReviewContext, failures_of
from domain.disclosures.oddities import observations_of
from domain.roles import Role
from domain.rules.standard import Standard
from projections import related_cases
from projections.editions import ending_over
from projections.tables import instruments
from service.store.tables import accounts
from service.store.unit_of_work import UnitOfWork


def review_context(work: UnitOfWork, case: Case) -> ReviewContext:
    codes = {used.code for _, seen in observations_of(case) for used in seen.instruments}
    named = (
        work.db.scalars(select(instruments.c.id).where(instruments.c.code.in_(codes))).all() if codes else ()
    )
    others = (_other_case(work, *each) for each in related_cases.alike_without_a_pass(work.db, case))
    return replace(
        own_review_context(work, case),
        instruments={each.code: each for each in map(work.instrument, named)},
        other_cases=[each for each in others if each.failed],
        makers=_makers(work, case),
        ending=ending_over(work.db, case),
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
            case.history[-1].act,
            failed,
        )
        if not case.open_run:
            work.other_cases[case_id] = version, found
    return found


def _makers(work: UnitOfWork, case: Case) -> set[str]:
    entries = (entry for record in case.sheets.values() for entry in record.entries)
    writers = {entry.recorded.actor.id for entry in entries if entry.observation != Observation()}
    rows = work.db.execute(select(accounts.c.id, accounts.c.roles).where(accounts.c.id.in_(writers)))
    return {row.id for row in rows if Role.APPLICANT in row.roles}
