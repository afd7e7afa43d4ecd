"""Loads a case or a past report, if the person may see it."""

from typing import TypeVar
from uuid import UUID

from domain.case import Case
from domain.case.sampling import UnitSampled
from domain.past_report import PastReport
from domain.waiting import Matter, WaitingApplication
from service.accounts.people import Person
from service.store.unit_of_work import UnitOfWork, no_such_case, no_such_report

_Matter = TypeVar("_Matter", bound=Matter)


def own_case(work: UnitOfWork, person: Person, case_id: UUID) -> Case:
    """Loads a case. A maker gets NotFound for another company's."""
    return _own(person, work.case(case_id))


def own_matter(work: UnitOfWork, person: Person, case_id: UUID) -> Matter:
    return _own(person, work.matter(case_id))


def own_waiting(work: UnitOfWork, person: Person, case_id: UUID) -> WaitingApplication:
    """Once it has gone on, it belongs to whichever company its case does."""
    matter = own_matter(work, person, case_id)
    return matter if isinstance(matter, WaitingApplication) else work.waiting(case_id)


def _own(person: Person, matter: _Matter) -> _Matter:
    if not person.may_see(matter.application.tax_id):
        raise no_such_case()
    return matter


def before_the_draw(work: UnitOfWork, case: Case) -> Case:
    """Loads the case as it was before the draw, after which a maker may not read its sheets."""
    drawn = next((each for each in case.history if isinstance(each, UnitSampled)), None)
    return work.case(case.id, drawn.originator_version - 1) if drawn else case


def own_past_report(work: UnitOfWork, person: Person, number: int) -> PastReport:
    report = work.paper_report(number)
    if not person.may_see(report.particulars.tax_id):
        raise no_such_report()
    return report
