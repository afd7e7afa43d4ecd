"""How a case ends: review by a second person, verdict and stamp; or withdrawal or rejection."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from domain.case.aggregate import Case, require_reason
from domain.case.contested_values import require_settled
from domain.case.outcome import CloseCall, Report, ReportStatus, ReviewedAdvisory, Verdict
from domain.case.rulebooks import RULEBOOKS, Part, newest_rulebook
from domain.case.stages import Status, Step
from domain.events import Act, Actor, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.numbers.exact import magnitude
from domain.rules.results import Evaluation, Outcome, RaisedAdvisory
from domain.rules.standard import Standard
from domain.text import Message, Text, message


def is_decidable(evaluation: Evaluation) -> bool:
    return RULEBOOKS[newest_rulebook()].is_decidable(evaluation)


def may_review(case: Case, actor: Actor) -> bool:
    return actor.id not in case.people.involved and not case.parts_of(actor)


class CaseSubmitted(Case.Event):
    TOPIC = "case.case_submitted"
    HEADLINE = message("Submitted the case for review")
    NOTICE = message("Testing is over, and the results are under review")
    note: str

    def apply(self, case: Case) -> None:
        case.took_part(self.actor, Part.SUBMITTED)
        case.move_to(Status.SUBMITTED)


def submit(case: Case, act: Act, standard: Standard, note: str) -> None:
    case.require(Step.SUBMIT)
    require_settled(case)
    _decided(case, standard)
    case.happen(CaseSubmitted, act, note=note)


class CaseSentBack(Case.Event):
    TOPIC = "case.case_sent_back"
    HEADLINE = message("Sent the case back")
    reason: str
    # The criteria that were failing. Release 0.1.0 stored none, so its verdict is used instead.
    failing: list[str] | None = None

    def apply(self, case: Case) -> None:
        outcomes = case.verdict.outcomes if case.verdict else {}
        case.sent_back_failing += self.failing or [
            name for name in outcomes if outcomes[name] == Outcome.FAIL
        ]
        case.verdict = None
        case.move_to(Status.SENT_BACK, self.reason)


def send_back(case: Case, act: Act, reason: str, standard: Standard | None = None) -> None:
    case.require(Step.SEND_BACK)
    require_reason(reason)
    failed = case.evaluate(standard).with_outcome(Outcome.FAIL) if standard else []
    case.happen(CaseSentBack, act, reason=reason, failing=[each.criterion.id for each in failed])


class VerdictIssued(Case.Event):
    TOPIC = "case.verdict_issued"
    HEADLINE = message("Issued the verdict: {verdict}")
    LABEL = message("Verdict issued")
    verdict: str
    outcomes: dict[str, str]
    close_calls: list[CloseCall]
    advisories: list[ReviewedAdvisory]
    remarks: str
    # Release 0.1.0 did not store this.
    rulebook: int = 1
    # Whether it was sent with a token that names no person.
    by_program: bool = False

    def apply(self, case: Case) -> None:
        case.verdict = Verdict(
            self.act, Outcome(self.verdict), self.outcomes, self.advisories, self.remarks, self.rulebook
        )
        case.move_to(Status.VERDICT_ISSUED)


def issue_verdict(
    case: Case,
    act: Act,
    standard: Standard,
    remarks: str,
    answers: Mapping[str, str],
    in_words: Callable[[Message | Text], Text],
    advisories: Sequence[RaisedAdvisory] | None = None,
    by_program: bool = False,
) -> None:
    """Issues the verdict. Give the review's `advisories`, or a pass with disclosures cannot be stamped."""
    case.require(Step.ISSUE_VERDICT)
    if not may_review(case, act.actor):
        explanation = message("You led, recorded or submitted this test, so someone else must review it.")
        raise Refusal(Reason.SECOND_PERSON_REQUIRED, explanation)
    evaluation = _decided(case, standard)
    if advisories is not None:
        evaluation = replace(evaluation, advisories=tuple(advisories))
    _check_answers(evaluation, answers)
    case.happen(
        VerdictIssued,
        act,
        verdict=evaluation.verdict.value,
        outcomes=outcomes_of(evaluation),
        close_calls=list(_close_calls(evaluation)) if evaluation.verdict is Outcome.PASS else [],
        advisories=[
            ReviewedAdvisory(each.key, in_words(each.message), answers.get(each.key, ""))
            for each in evaluation.advisories
        ],
        remarks=remarks,
        rulebook=newest_rulebook(),
        by_program=by_program,
    )


def outcomes_of(evaluation: Evaluation) -> dict[str, str]:
    return {name: result.outcome.value for name, result in evaluation.criteria.items()}


def _check_answers(evaluation: Evaluation, answers: Mapping[str, str]) -> None:
    if strays := sorted(answers.keys() - {each.key for each in evaluation.advisories}):
        explanation = message("No such advisory is raised: {what}.", what=strays)
        raise Refusal(Reason.UNKNOWN_ENTRY, explanation, "answers")
    for advisory in evaluation.advisories:
        if advisory.needs_answer and not answers.get(advisory.key):
            explanation = message("Answer this advisory first: {advisory}", advisory=advisory.message)
            raise Refusal(Reason.ANSWER_REQUIRED, explanation, "answers")


def _close_calls(evaluation: Evaluation) -> Iterator[CloseCall]:
    """Yields the checks within 1% of their limits, except a bare count that equals its limit."""
    for name, result in evaluation.criteria.items():
        for each in result.checks:
            if each.check and each.names and each.figures and (sides := each.check.holds.comparison):
                value, limit, shown = sides.value(each.names), sides.limit(each.names), each.figures
                is_count = value == limit and not shown.unit
                if limit != 0 and not is_count and magnitude(value - limit) * 100 <= magnitude(limit):
                    yield CloseCall(
                        name, each.label, str(shown.value), shown.sign, str(shown.limit), shown.unit
                    )


class ReportStamped(Case.Event):
    TOPIC = "case.report_stamped"
    HEADLINE = message("Stamped report No.{number}")
    LABEL = message("Report stamped")
    NOTICE = message("Your report has been issued")
    NOTICE_FIELDS = ("number", "supersedes")
    number: int
    file: Attachment
    supersedes: int | None
    # The SHA-256 of the data attached to the PDF, which its QR code carries. Blank in release 0.1.0.
    data_digest: str = ""
    by_program: bool = False
    source: Attachment | None = None

    def apply(self, case: Case) -> None:
        assert case.verdict
        assert case.sampling.draw
        if case.reports:
            case.reports[-1] = replace(
                case.reports[-1], status=ReportStatus.SUPERSEDED, ended=self.act, superseded_by=self.number
            )
        printed = self.originator_version, case.application, case.sampling.draw.unit, case.verdict
        report = Report(self.act, self.number, self.file, *printed, self.supersedes)
        alone = tested_or_reviewed(case, self.actor)
        case.reports.append(
            replace(report, data_digest=self.data_digest, without_second_person=alone, source=self.source)
        )
        case.correcting = ""
        case.move_to(Status.STAMPED)


def tested_or_reviewed(case: Case, actor: Actor) -> bool:
    return not may_review(case, actor) or bool(case.verdict and case.verdict.issued.actor.id == actor.id)


def require_answers(case: Case, advisories: Sequence[RaisedAdvisory]) -> None:
    """Refuses to stamp a pass whose verdict lacks an answer, as when a calibration was withdrawn since."""
    assert case.verdict
    if case.verdict.outcome is Outcome.PASS and RULEBOOKS[case.verdict.rulebook].needs_every_answer:
        for advisory in advisories:
            if advisory.needs_answer and not case.verdict.answer_to(advisory.key):
                explanation = message(
                    "The reviewer has not answered this, so send the case back: {advisory}",
                    advisory=advisory.message,
                )
                raise Refusal(Reason.ANSWER_REQUIRED, explanation)


def stamp(
    case: Case,
    act: Act,
    number: int,
    file: Attachment,
    data_digest: str = "",
    by_program: bool = False,
    source: Attachment | None = None,
) -> None:
    case.require(Step.STAMP)
    supersedes = case.report.number if case.report else None
    case.happen(
        ReportStamped,
        act,
        number=number,
        file=file,
        supersedes=supersedes,
        data_digest=data_digest,
        source=source,
        by_program=by_program,
    )


class CaseWithdrawn(Case.Event):
    TOPIC = "case.case_withdrawn"
    HEADLINE = message("Withdrew the case at the maker's request")
    NOTICE = message("Your application is withdrawn")
    reason: str

    def apply(self, case: Case) -> None:
        case.move_to(Status.WITHDRAWN, self.reason)


def withdraw(case: Case, act: Act, reason: str) -> None:
    case.require(Step.WITHDRAW)
    require_reason(reason)
    case.happen(CaseWithdrawn, act, reason=reason)


class ApplicationRejected(Case.Event):
    TOPIC = "case.application_rejected"
    HEADLINE = message("Rejected the application")
    NOTICE = message("Your application is rejected")
    NOTICE_FIELDS = ("reason",)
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
