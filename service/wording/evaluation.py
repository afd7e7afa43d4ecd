"""An evaluation as JSON: the same in `evaluate --json`, in the API and attached to a report."""

from domain.case.outcome import Verdict
from domain.disclosures import Disclosure
from domain.rules.formula_values import Row
from domain.rules.results import CheckResult, CriterionResult, Evaluation
from domain.rules.sheets import Sheet
from domain.rules.standard import Standard
from service.wording.language import say
from service.wording.outcomes import shortfalls
from service.wording.readings import derived_figure


def evaluation_json(evaluation: Evaluation) -> dict[str, object]:
    standard, facts = evaluation.standard, evaluation.facts
    measured = [sheet for sheet in standard.sheets.values() if sheet.is_measured and facts.has(sheet)]
    computed = [sheet for sheet in standard.sheets.values() if sheet.is_computed and facts.asks_for(sheet)]
    return {
        "standard": standard.code,
        "edition": standard.edition,
        "verdict": evaluation.verdict.value,
        "criteria": [_criterion(standard, result) for result in evaluation.criteria.values()],
        "readings": {
            sheet.id: _sheet(sheet, [row for row in facts.rows(sheet) if row.recorded]) for sheet in measured
        },
        "figures": {sheet.id: _sheet(sheet, facts.rows(sheet)) for sheet in computed},
        "advisories": [
            {
                "id": each.id,
                "subject": each.subject,
                "key": each.key,
                "message": say(each.message),
                "needs_answer": each.needs_answer,
            }
            for each in evaluation.advisories
        ],
        "missing": [gap.path for gap in evaluation.missing],
    }


def disclosure_json(disclosure: Disclosure, verdict: Verdict | None) -> dict[str, object]:
    return {
        "key": disclosure.key,
        "kind": disclosure.kind.value,
        "what": say(disclosure.what),
        "old": say(disclosure.before),
        "new": say(disclosure.after),
        "person": disclosure.made.actor.name,
        "at": disclosure.made.at.isoformat(),
        "reason": disclosure.reason,
        "answer": (verdict and verdict.answer_to(disclosure.key)) or None,
    }


def _criterion(standard: Standard, result: CriterionResult) -> dict[str, object]:
    criterion = result.criterion
    return {
        "id": criterion.id,
        "label": say(criterion.label),
        "clause": say(criterion.clause),
        "rule": say(criterion.rule),
        "reading": say(criterion.reading) if criterion.reading else None,
        "outcome": result.outcome.value,
        "checks": [_check(check) for check in result.checks],
        "conditions": [_check(condition) for condition in result.all_conditions],
        "missing": shortfalls(standard, result),
    }


def _check(check: CheckResult) -> dict[str, object]:
    figures = check.figures
    return {
        "label": say(check.label),
        "value": figures.value if figures else check.holds,
        "relation": figures.sign if figures else "==",
        "limit": figures.limit if figures else True,
        "margin": figures.margin if figures else None,
        "unit": figures.unit if figures else "",
        "outcome": check.outcome.value,
    }


def _sheet(sheet: Sheet, rows: list[Row]) -> object:
    return [_row(row) for row in rows] if sheet.is_table else _row(rows[0])


def _row(row: Row) -> dict[str, object]:
    derived = {column.id: derived_figure(row, column) for column in row.sheet.value_columns if column.formula}
    return {**row.cells, **{name: figure for name, figure in derived.items() if figure is not None}}
