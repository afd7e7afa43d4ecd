"""A case or a run together with the edition that judges it."""

from dataclasses import dataclass
from functools import cached_property

from domain.case import Case
from domain.rules.results import Evaluation
from domain.rules.standard import Standard
from domain.run import Run
from domain.run.progress import Progress


@dataclass
class CaseView:
    case: Case
    standard: Standard

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.case.evaluate(self.standard)


@dataclass
class RunView(CaseView):
    run: Run
    progress: Progress
