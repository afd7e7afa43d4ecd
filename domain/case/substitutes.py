"""A similar engine or motor, recognised by a sealed letter in place of one that is discontinued."""

from dataclasses import replace

from domain.case.aggregate import Case, require_reason
from domain.case.outcome import ONLY_FOR_A_PASS, Letter, Substitution
from domain.case.stages import Step
from domain.events import Act, Attachment
from domain.refusals import Reason, Refusal
from domain.rules.results import Outcome
from domain.text import message


class SubstituteRequested(Case.Event):
    TOPIC = "case.substitute_requested"
    HEADLINE = message("Asked that {substitute} be recognised in place of {original}")
    LABEL = message("Substitute requested")
    NOTICE = message("Your request for a substitute has been received")
    original: str
    substitute: str
    comparison: str
    proofs: list[Attachment]

    def apply(self, case: Case) -> None:
        case.substitutions.append(
            Substitution(self.act, self.original, self.substitute, self.comparison, self.proofs)
        )


def request(
    case: Case, act: Act, original: str, substitute: str, comparison: str, proofs: list[Attachment]
) -> None:
    case.require(Step.REQUEST_SUBSTITUTE)
    case.happen(
        SubstituteRequested,
        act,
        original=original,
        substitute=substitute,
        comparison=comparison,
        proofs=proofs,
    )


class SubstituteAnswered(Case.Event):
    TOPIC = "case.substitute_answered"
    HEADLINE = message("Sealed letter {letter}: {recognised}")
    LABEL = message("Substitute answered")
    NOTICE = message("Your request for a substitute has been answered")
    NOTICE_FIELDS = ("letter", "recognised", "reason")
    letter: str
    recognised: bool
    reason: str
    file: Attachment

    def apply(self, case: Case) -> None:
        letter = Letter(self.act, self.letter, self.recognised, self.reason, self.file)
        case.substitutions[-1] = replace(case.substitutions[-1], letter=letter)


def next_letter(case: Case, recognised: bool) -> str:
    case.require(Step.ANSWER_SUBSTITUTE)
    # The report may have been corrected since the request.
    if recognised and case.reports[-1].verdict.outcome is not Outcome.PASS:
        raise Refusal(Reason.OUT_OF_ORDER, ONLY_FOR_A_PASS)
    return f"{case.reports[-1].number}-{len(case.substitutions)}"


def answer(case: Case, act: Act, recognised: bool, reason: str, file: Attachment) -> None:
    letter = next_letter(case, recognised)
    require_reason(reason)
    case.happen(SubstituteAnswered, act, letter=letter, recognised=recognised, reason=reason, file=file)
