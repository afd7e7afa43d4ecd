"""Why a case cannot take a step as it stands."""

from typing import TYPE_CHECKING

from domain.case.outcome import NONE_IS_WAITING, ONE_IS_WAITING, ONLY_FOR_A_PASS
from domain.case.stages import (
    ALLOWED_IN,
    NOT_DURING_A_RUN,
    NOT_EVEN_IF_REOPENED,
    NOT_WHILE_AWAITING_A_STANDARD,
    ONLY_WITH_A_REPORT,
    STATUS_NAMES,
    Step,
)
from domain.rules.results import Outcome
from domain.rules.sheets import Section
from domain.text import Message, message

if TYPE_CHECKING:
    from domain.case.aggregate import Case


def obstacle_to(case: "Case", step: Step) -> Message | None:
    if case.state.status not in ALLOWED_IN[step]:
        return message(
            "This cannot be done while the case is “{status}”.", status=STATUS_NAMES[case.state.status]
        )
    if case.live_runs.open and (step in NOT_DURING_A_RUN or step is Step.HOLD):
        return message("A run is in progress. Close or abandon it first.")
    if case.standards.awaited and step in NOT_WHILE_AWAITING_A_STANDARD:
        return message("The case waits for {standard}.", standard=case.standards.awaited)
    if case.report and step in NOT_EVEN_IF_REOPENED:
        return message("This cannot be done once a report has been issued.")
    if not case.report and step in ONLY_WITH_A_REPORT:
        return message("No report has been issued yet.")
    if step is Step.REQUEST_SUBSTITUTE and case.report and case.report.verdict.outcome is not Outcome.PASS:
        return ONLY_FOR_A_PASS
    if step is Step.REQUEST_SUBSTITUTE and case.open_substitution:
        return ONE_IS_WAITING
    if step is Step.CORRECT_DRAW and case.sampling.draw and case.sampling.draw.seed:
        return message("The program made this draw and dated it, so there is nothing to correct.")
    if step is Step.CHECK_SURVEY and case.survey_checked:
        return message("The survey has already been checked against the machine.")
    if step is Step.CHECK_SURVEY and not case.record_of(Section.SURVEY).rows:
        return message("Record the survey items first.")
    if step is Step.ANSWER_SUBSTITUTE and not case.open_substitution:
        return NONE_IS_WAITING
    if step is Step.RESUME and not case.hold.until:
        return message("The case is not on hold.")
    return case.payment.obstacle_to(step, case.state.status)
