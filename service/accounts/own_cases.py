"""Loads a case or a past report, if the person may see it."""

from uuid import UUID

from domain.case import Case
from domain.case.sampling import UnitSampled
from domain.past_report import PastReport
from service.accounts.people import Person
from service.store.unit_of_work import UnitOfWork, no_such_case, no_such_report


def own_case(work: UnitOfWork, person: Person, case_id: UUID) -> Case:
    """Loads a case. A maker gets NotFound for another company's."""
    case = work.case(case_id)
    if not person.may_see(case.application.tax_id):
        raise no_such_case()
    return case


def before_the_draw(work: UnitOfWork, case: Case) -> Case:
    """Loads the case as it was before the draw, after which a maker may not read its sheets."""
    drawn = next((each for each in case.history if isinstance(each, UnitSampled)), None)
    return work.case(case.id, drawn.originator_version - 1) if drawn else case


def own_past_report(work: UnitOfWork, person: Person, number: int) -> PastReport:
    report = work.paper_report(number)
    if not person.may_see(report.particulars.tax_id):
        raise no_such_report()
    return report
