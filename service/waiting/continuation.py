"""Lets whatever waits for a standard go on, once an edition of it is in force."""

import logging
from uuid import UUID

from domain import waiting
from domain.case import Step, standard_change
from domain.events import SYSTEM, Act
from domain.refusals import Refusal
from domain.rules.standard import Standard
from domain.waiting import WaitingApplication
from projections.waiting import applications_waiting, cases_waiting
from service.cases.standard_change import codes_in_force
from service.commands.disclosure_log import save_and_note
from service.laboratory import Laboratory
from service.store.unit_of_work import UnitOfWork

_log = logging.getLogger(__name__)


def go_on(work: UnitOfWork, act: Act, application: WaitingApplication, edition: Standard) -> None:
    """The case takes the edition in force today, even if that is younger than the application."""
    case = waiting.go_on(application, act, edition)
    work.save(application)
    save_and_note(work, act.at, case)


def continue_waiting(lab: Laboratory) -> None:
    """Any worker may run this at any time. Each goes on in a transaction of its own, oldest first."""
    with lab.store.reading() as work:
        waits = [*applications_waiting(work.db), *cases_waiting(work.db)]
        in_force = codes_in_force(work, lab.today) if waits else {}
    for case_id in (case_id for case_id, standard in waits if standard in in_force):
        try:
            with lab.store.writing() as work:
                _continue(work, lab.act(SYSTEM), case_id)
        except Refusal as refusal:
            _log.warning("Case %s cannot go on under its standard yet: %s", case_id, refusal.explanation)


def _continue(work: UnitOfWork, act: Act, case_id: UUID) -> None:
    """Looks again under the write lock, so that a second worker finds it done."""
    matter, in_force = work.matter(case_id), codes_in_force(work, act.today)
    if isinstance(matter, WaitingApplication):
        if matter.is_waiting and (edition := in_force.get(matter.standard)):
            go_on(work, act, matter, work.standard(*edition))
    elif matter.allows(Step.CHANGE_STANDARD) and (edition := in_force.get(matter.standards.awaited)):
        standard_change.end_the_wait(matter, act, work.standard_of(matter), work.standard(*edition))
        save_and_note(work, act.at, matter)
