"""What closing a run would newly fail, for the officer to confirm first."""

from domain.case import Case
from domain.disclosures.checks import newly_false
from domain.disclosures.run_shortfalls import REPAIRS, RunLimits
from domain.rules.sheets import Cells
from domain.rules.standard import Standard, Tracked
from domain.run import Run, closing
from domain.run.progress import Progress
from domain.run.requirement import RUN
from domain.text import Message


def failing_if_closed(
    run: Run, case: Case, standard: Standard, progress: Progress, findings: Cells
) -> list[Message]:
    before, written = case.entered(), closing.sheets_of(run, case, standard, progress, findings)
    short = closing.shortfall(run, progress)
    found = [short] if short else []
    if not run.writes_run:
        # The run sheet is left as it is, but a fault or a long repair is disclosed.
        written[RUN] = [{**next(iter(before.get(RUN, ())), {}), **findings}]
        shortfalls = RunLimits(run.requirement, run.writes_run, unit="").shortfalls(progress)
        found += [shortfalls[REPAIRS]] if REPAIRS in shortfalls else []
    for sheet in written:
        found += newly_false(standard, before, sheet, before | written, but=Tracked.LENGTH if short else None)
    return list(dict.fromkeys(found))
