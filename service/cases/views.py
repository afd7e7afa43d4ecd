"""A case or a run together with the edition that judges it."""

from dataclasses import dataclass, field
from functools import cached_property

from domain.case import Case
from domain.case.outcome import Verdict
from domain.case.report_changes import verdict_with_later_answers
from domain.disclosures import Review, ReviewContext, review
from domain.rules.results import Evaluation
from domain.rules.standard import Standard
from domain.run import Run
from domain.run.progress import Progress


@dataclass
class CaseView:
    case: Case
    standard: Standard
    around: ReviewContext = field(default_factory=ReviewContext, kw_only=True)

    @cached_property
    def review(self) -> Review:
        return review(self.case, self.standard, self.around)

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.review.evaluation

    @cached_property
    def answers(self) -> Verdict | None:
        """Where to look up the reviewer's answer to a disclosure."""
        return verdict_with_later_answers(self.case)

    def standard_at(self, version: int) -> Standard:
        """The standard whose sheets and criteria one of the case's events names."""
        left = zip(self.case.standards.former, self.around.former_standards, strict=False)
        return next((standard for each, standard in left if version <= each.until), self.standard)


@dataclass
class RunView(CaseView):
    run: Run
    progress: Progress
