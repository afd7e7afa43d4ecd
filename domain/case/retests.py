"""A retest starts chosen sheets afresh. The attempt before it is kept, and the report tells of it."""

from collections.abc import Sequence

from domain.case.aggregate import Attempt, Case, require_reason
from domain.case.rulebooks import Part
from domain.case.stages import Step
from domain.events import Act
from domain.refusals import Reason, Refusal
from domain.rules.results import CriterionResult, Evaluation, Outcome
from domain.rules.sheets import Sheet
from domain.rules.standard import Standard
from domain.text import message

INSTRUMENT_FAULTY = "instrument_faulty"


class RetestOpened(Case.Event):
    TOPIC = "case.retest_opened"
    HEADLINE = message("Opened a retest of {sheets}")
    LABEL = message("Retest opened")
    sheets: list[str]
    criteria: list[str]
    reason: str

    def apply(self, case: Case) -> None:
        recorded = case.entered()
        set_aside = {name: case.sheets.pop(name) for name in self.sheets}
        case.attempts.append(Attempt(self.act, self.reason, self.criteria, recorded, set_aside))
        case.took_part(self.actor, Part.OPENED_A_RETEST)


def retestable(evaluation: Evaluation, case: Case | None = None) -> list[Sheet]:
    """A sheet that passed is retested only if its instrument was faulty, or its report was reopened."""
    standard = evaluation.standard
    behind = {
        sheet.id for result in _gone_wrong(evaluation) for sheet in standard.sheets_behind(result.criterion)
    }
    behind |= {
        each.subject.partition(".")[0] for each in evaluation.advisories if each.id == INSTRUMENT_FAULTY
    }
    behind |= set(case.sheets if case and case.report else ())
    return [
        sheet
        for sheet in standard.sheets.values()
        if sheet.id in behind and sheet.is_measured and evaluation.facts.has(sheet)
    ]


def open_retest(
    case: Case,
    act: Act,
    standard: Standard,
    sheets: Sequence[str],
    reason: str,
    reviewed: Evaluation | None = None,
) -> None:
    """Give the review's evaluation as `reviewed`, since only that knows of faulty instruments."""
    case.require(Step.RETEST)
    evaluation = reviewed or case.evaluate(standard)
    chosen = [sheet.id for sheet in retestable(evaluation, case) if sheet.id in sheets]
    if not chosen or set(chosen) != set(sheets):
        explanation = message(
            "A sheet is retested after a failed criterion, an unmet test condition or a faulty instrument. "
            "In a reopened case, any measured sheet can be."
        )
        raise Refusal(Reason.NOTHING_TO_RETEST, explanation, "sheets")
    require_reason(reason)
    criteria = [
        result.criterion.id
        for result in _gone_wrong(evaluation)
        if any(sheet.id in chosen for sheet in standard.sheets_behind(result.criterion))
    ]
    case.happen(RetestOpened, act, sheets=chosen, criteria=criteria, reason=reason)


def _gone_wrong(evaluation: Evaluation) -> list[CriterionResult]:
    """Lists the criteria that failed, and those whose test conditions were not met."""
    spoiled = [result for result in evaluation.with_outcome(Outcome.INCOMPLETE) if result.unmet]
    return evaluation.with_outcome(Outcome.FAIL) + spoiled
