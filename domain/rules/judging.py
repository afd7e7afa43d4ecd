"""Judges a machine's facts and readings against a standard."""

from collections.abc import Sequence
from dataclasses import replace

from domain.rules.advisories import advisories_for
from domain.rules.formula import Unknown
from domain.rules.formula.evaluator import Names
from domain.rules.formula_values import Facts, SheetRows, rounds
from domain.rules.missing import missing_from
from domain.rules.numbers.display import figures_of
from domain.rules.precision import Precision
from domain.rules.results import CheckResult, CriterionResult, Evaluation, Outcome, worst
from domain.rules.standard import Check, Criterion, Standard
from domain.text import Text, qualified

NO_ROW = Text("", "")


def judge(standard: Standard, recorded: SheetRows) -> Evaluation:
    facts = Facts(standard.sheets, recorded)
    judging = _Judge(standard, facts)
    criteria = {criterion.id: judging.criterion(criterion) for criterion in standard.criteria.values()}
    facts.precision = Precision(standard, recorded, criteria.values())
    return Evaluation(
        standard=standard,
        facts=facts,
        criteria=criteria,
        advisories=tuple(advisories_for(standard, facts)),
        missing=tuple(missing_from(standard, facts)),
    )


def judge_one(standard: Standard, recorded: SheetRows, criterion: str) -> CriterionResult:
    return judge_on(standard, Facts(standard.sheets, recorded), criterion)


def judge_on(standard: Standard, facts: Facts, criterion: str) -> CriterionResult:
    return _Judge(standard, facts).criterion(standard.criteria[criterion])


def failures_lifted(
    old: Standard, before: SheetRows, new: Standard, after: SheetRows, or_conditions: bool = True
) -> list[str]:
    """Lists the criteria that failed before a change and do not after it, even if only incomplete."""

    def is_wrong(result: CriterionResult) -> bool:
        return result.outcome is Outcome.FAIL or (
            or_conditions and result.outcome is Outcome.INCOMPLETE and bool(result.unmet)
        )

    changed = {name for name in old.sheets if before.get(name) != after.get(name)}
    facts = Facts(old.sheets, before)
    touched = [name for name, read in old.sheets_judged.items() if old is not new or read & changed]
    wrong = [name for name in touched if is_wrong(judge_on(old, facts, name))]
    return [name for name in wrong if name not in new.criteria or not is_wrong(judge_one(new, after, name))]


class _Judge:
    def __init__(self, standard: Standard, facts: Facts) -> None:
        self.sheets = standard.sheets
        self.facts = facts

    def criterion(self, criterion: Criterion) -> CriterionResult:
        applies = self.facts.holds(criterion.when)
        if isinstance(applies, Unknown):
            return CriterionResult(criterion, Outcome.INCOMPLETE, (_incomplete(criterion.label, applies),))
        if not applies:
            return CriterionResult(criterion, Outcome.NOT_APPLICABLE)
        needs = self.checks(criterion.needs, self.facts.names)
        pass_needs = self.checks(criterion.pass_needs, self.facts.names)
        results = tuple(
            _subject_to(result, [*needs, *pass_needs], [] if check.fails_regardless else needs)
            for check in criterion.checks
            for result in self.checks([check], self.facts.names)
        )
        outcome = worst(result.outcome for result in results)
        return CriterionResult(criterion, outcome, results, (*needs, *pass_needs))

    def checks(self, checks: Sequence[Check], outer: Names, outer_row: Text = NO_ROW) -> list[CheckResult]:
        results = []
        for check in checks:
            for found, names in rounds(check.each, outer):
                row = found.name if found else outer_row
                applies = check.when(names) if check.when else True
                if isinstance(applies, Unknown):
                    results.append(_incomplete(qualified(check.label, row), applies))
                elif applies:
                    results.append(self.check(check, names, row))
        return results

    def check(self, check: Check, names: Names, row: Text) -> CheckResult:
        result = self.statement(check, names, qualified(check.label, row))
        needs = self.checks(check.needs, names, row)
        pass_needs = self.checks(check.pass_needs, names, row)
        fail_needs = self.checks(check.fail_needs, names, row) if result.holds is False else []
        result = replace(result, conditions=(*needs, *pass_needs, *fail_needs), check=check, names=names)
        return _subject_to(result, [*needs, *pass_needs], [*needs, *fail_needs])

    def statement(self, check: Check, names: Names, label: Text) -> CheckResult:
        holds, figures = check.holds(names), None
        if comparison := check.holds.comparison:
            figures = figures_of(
                check, comparison, comparison.value(names), comparison.limit(names), self.sheets
            )
        if isinstance(holds, Unknown):
            return replace(_incomplete(label, holds), figures=figures)
        return CheckResult(label, Outcome.PASS if holds else Outcome.FAIL, holds, figures, frozenset())


def _subject_to(result: CheckResult, to_pass: list[CheckResult], to_fail: list[CheckResult]) -> CheckResult:
    """Makes a result incomplete unless the test conditions for its outcome are met."""
    conditions = to_pass if result.outcome is Outcome.PASS else to_fail
    met = all(condition.outcome is Outcome.PASS for condition in conditions)
    return result if met else replace(result, outcome=Outcome.INCOMPLETE)


def _incomplete(label: Text, unknown: Unknown) -> CheckResult:
    return CheckResult(label, Outcome.INCOMPLETE, None, None, unknown.gaps)
