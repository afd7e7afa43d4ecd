"""Wording for outcomes and the checks behind them."""

from domain.rules.missing import describe_gaps
from domain.rules.results import CheckResult, CriterionResult, Outcome
from domain.rules.standard import Standard
from service.wording.language import N_, _, say
from service.wording.readings import ABSENT, answer_text, with_unit

OUTCOME_NAMES = {
    Outcome.PASS: N_("Pass"),
    Outcome.FAIL: N_("Fail"),
    Outcome.INCOMPLETE: N_("Incomplete"),
    Outcome.NOT_APPLICABLE: N_("Not applicable"),
}
SIGNS = {"<=": "≤", ">=": "≥", "<": "<", ">": ">"}
DECLARED_MARK = "†"


def outcome_name(outcome: str) -> str:
    return _(OUTCOME_NAMES[Outcome(outcome)])


def criterion_name(standard: Standard, name: str) -> str:
    """Returns a criterion's label, or its key if this edition no longer has it."""
    return say(standard.criteria[name].label) if name in standard.criteria else name


def value_of(check: CheckResult) -> str:
    figures = check.figures
    if figures is None:
        by_inspection = bool(check.check and check.check.by_inspection)
        return ABSENT if check.holds is None else answer_text(check.holds, by_inspection)
    return _figure(figures.value, figures.unit, figures.value_declared)


def limit_of(check: CheckResult) -> str:
    figures = check.figures
    if figures is None:
        return ""
    return f"{SIGNS[figures.sign]} {_figure(figures.limit, figures.unit, figures.limit_declared)}"


def margin_of(check: CheckResult) -> str:
    figures = check.figures
    return with_unit(figures.margin, figures.unit) if figures and figures.margin else ""


def check_sentence(check: CheckResult) -> str:
    if check.figures is None:
        return _("{name}: {value}", name=check.label, value=value_of(check))
    return _(
        "{name}: {value} (must be {limit})", name=check.label, value=value_of(check), limit=limit_of(check)
    )


def shortfalls(standard: Standard, result: CriterionResult) -> list[str]:
    """Why a criterion is incomplete."""
    if result.outcome is not Outcome.INCOMPLETE:
        return []
    sentences = [say(sentence) for sentence in describe_gaps(standard, result.gaps)]
    sentences += [
        _("Test condition not met. {condition}", condition=check_sentence(each)) for each in result.unmet
    ]
    return sentences or [_("The figure cannot be computed from these readings.")]


def _figure(figure: str | None, unit: str, declared: bool) -> str:
    return ABSENT if figure is None else with_unit(figure, unit) + (DECLARED_MARK if declared else "")
