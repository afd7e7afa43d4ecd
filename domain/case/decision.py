"""How a case ends: review by a second person, verdict and stamp; or withdrawal or rejection."""

from domain.case.aggregate import Case, Report, Verdict, require_reason
from domain.case.stages import Status, Step
from domain.events import Act, Actor, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.results import Evaluation, Outcome
from domain.rules.standard import Standard
from domain.text import message


def is_decidable(evaluation: Evaluation) -> bool:
    """A failure stands whatever is missing; a pass needs everything, the reported-only items too."""
    return evaluation.verdict is Outcome.FAIL or (
        evaluation.verdict is Outcome.PASS and not evaluation.missing
    )


def may_review(case: Case, actor: Actor) -> bool:
    return actor.id not in case.involved and (case.lead is None or actor.id != case.lead.id)


class CaseSubmitted(Case.Event):
    TOPIC = "case.case_submitted"
    note: str

    def apply(self, case: Case) -> None:
        case.involved.add(self.actor.id)
        case.move_to(Status.SUBMITTED)


def submit(case: Case, act: Act, standard: Standard, note: str) -> None:
    case.require(Step.SUBMIT)
    _decided(case, standard)
    case.happen(CaseSubmitted, act, note=note)


class CaseSentBack(Case.Event):
    TOPIC = "case.case_sent_back"
    reason: str

    def apply(self, case: Case) -> None:
        case.verdict = None
        case.move_to(Status.SENT_BACK, self.reason)


def send_back(case: Case, act: Act, reason: str) -> None:
    case.require(Step.SEND_BACK)
    require_reason(reason)
    case.happen(CaseSentBack, act, reason=reason)


class VerdictIssued(Case.Event):
    TOPIC = "case.verdict_issued"
    verdict: str
    outcomes: dict[str, str]
    remarks: str

    def apply(self, case: Case) -> None:
        case.verdict = Verdict(self.act, Outcome(self.verdict), self.remarks)
        case.move_to(Status.VERDICT_ISSUED)


def issue_verdict(case: Case, act: Act, standard: Standard, remarks: str) -> None:
    case.require(Step.ISSUE_VERDICT)
    if not may_review(case, act.actor):
        explanation = message("You led, recorded or submitted this test, so someone else must review it.")
        raise Refusal(Reason.SECOND_PERSON_REQUIRED, explanation)
    evaluation = _decided(case, standard)
    outcomes = {name: result.outcome.value for name, result in evaluation.criteria.items()}
    case.happen(VerdictIssued, act, verdict=evaluation.verdict.value, outcomes=outcomes, remarks=remarks)


class ReportStamped(Case.Event):
    TOPIC = "case.report_stamped"
    number: int
    file: Attachment

    def apply(self, case: Case) -> None:
        case.report = Report(self.act, self.number, self.file)
        case.move_to(Status.STAMPED)


def stamp(case: Case, act: Act, number: int, file: Attachment) -> None:
    case.require(Step.STAMP)
    case.happen(ReportStamped, act, number=number, file=file)


class CaseWithdrawn(Case.Event):
    TOPIC = "case.case_withdrawn"
    reason: str

    def apply(self, case: Case) -> None:
        case.move_to(Status.WITHDRAWN, self.reason)


def withdraw(case: Case, act: Act, reason: str) -> None:
    case.require(Step.WITHDRAW)
    require_reason(reason)
    case.happen(CaseWithdrawn, act, reason=reason)


class ApplicationRejected(Case.Event):
    TOPIC = "case.application_rejected"
    reason: str

    def apply(self, case: Case) -> None:
        case.move_to(Status.REJECTED, self.reason)


def reject(case: Case, act: Act, reason: str) -> None:
    case.require(Step.REJECT)
    require_reason(reason)
    case.happen(ApplicationRejected, act, reason=reason)


def _decided(case: Case, standard: Standard) -> Evaluation:
    evaluation = case.evaluate(standard)
    if not is_decidable(evaluation):
        sheets = [standard.sheets[gap.sheet].label for gap in evaluation.missing]
        criteria = [result.criterion.label for result in evaluation.with_outcome(Outcome.INCOMPLETE)]
        explanation = message("Testing is not complete: {what}.", what=list(dict.fromkeys(sheets + criteria)))
        raise Refusal(Reason.TESTING_INCOMPLETE, explanation)
    return evaluation
