"""Records what has fallen due. The database says what that is, so any worker may do it at any time."""

from sqlalchemy import select

from domain.case import intake
from domain.events import SYSTEM
from domain.run import milestones
from projections.tables import cases, runs
from service.laboratory import Laboratory


def announce_due(lab: Laboratory) -> None:
    with lab.store.reading() as work:
        due_runs, due_cases = (
            work.db.scalars(select(table.c.id).where(table.c.next_due <= lab.clock())).all()
            for table in (runs, cases)
        )
    # Each is loaded again under the write lock, where a second worker finds it already recorded.
    for run_id in due_runs:
        with lab.store.writing() as work:
            milestones.announce(run := work.run(run_id), lab.act(SYSTEM))
            work.save(run)
    for case_id in due_cases:
        with lab.store.writing() as work:
            intake.announce_deadline(case := work.case(case_id), lab.act(SYSTEM))
            work.save(case)
