"""`agricert evaluate`: judges dossier files, with no database."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

import click
from rich import box
from rich.console import Console
from rich.table import Column, Table
from rich.text import Text

from domain.rules.judging import judge
from domain.rules.missing import describe_gaps
from domain.rules.problems import InvalidInput, Problem
from domain.rules.results import CheckResult, Evaluation, Outcome
from domain.rules.standard import Standard
from service.cli.terminal import console, definition_option, language_option, tell_problems
from service.files.dossiers import read_dossier_file
from service.wording.evaluation import evaluation_json
from service.wording.language import _, say
from service.wording.outcomes import limit_of, margin_of, outcome_name, shortfalls, value_of
from service.wording.problems import describe_problem, problem_json
from service.wording.readings import heading, value_text

ALL_PASS, NOT_PASSED, UNREADABLE = 0, 1, 2
COLOURS = {Outcome.PASS: "green", Outcome.FAIL: "bold red", Outcome.INCOMPLETE: "yellow"}


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line, one per file.")
@definition_option
@language_option
def evaluate(files: tuple[str, ...], as_json: bool, definition: Standard | None) -> None:
    """Judge dossier files. Exits 0 if all pass, 1 on a fail or an incomplete, 2 on an unreadable file."""
    sys.exit(max([_evaluate_file(name, as_json, definition) for name in files]))


def _evaluate_file(name: str, as_json: bool, definition: Standard | None) -> int:
    shown_name = click.format_filename(name)
    try:
        contents = read_dossier_file(Path(name), definition)
    except InvalidInput as error:
        if as_json:
            sentences = [describe_problem(problem, with_keys=True) for problem in error.problems]
            problems = [problem_json(problem) for problem in error.problems]
            _print_json({"file": shown_name, "error": "\n".join(sentences), "problems": problems})
        else:
            tell_problems(name, error)
        return UNREADABLE
    evaluation = judge(contents.standard, contents.rows)
    if as_json:
        notes = [problem_json(note) for note in contents.notes]
        _print_json({"file": shown_name, **evaluation_json(evaluation), "notes": notes})
    else:
        _print_evaluation(console(), shown_name, evaluation, contents.notes)
    return ALL_PASS if evaluation.verdict is Outcome.PASS else NOT_PASSED


def _print_json(document: dict[str, object]) -> None:
    click.echo(json.dumps(document, ensure_ascii=False).encode())


def _print_evaluation(out: Console, name: str, evaluation: Evaluation, notes: list[Problem]) -> None:
    standard = evaluation.standard
    out.print(f"{name}\n{standard.code} {say(standard.title)} ({standard.edition})", style="bold")
    out.print(_criteria_table(evaluation))
    out.print(_("† Declared by the maker."))
    for table in _derived_tables(evaluation):
        out.print(table)
    for result in evaluation.with_outcome(Outcome.INCOMPLETE):
        for sentence in shortfalls(standard, result):
            out.print(f"{_('Incomplete')} [{result.criterion.id}] {sentence}", style="yellow")
    for advisory in evaluation.advisories:
        out.print(f"{_('Advisory')} [{advisory.id}] {say(advisory.message)}", style="yellow")
    for note in notes:
        out.print(describe_problem(note), style="yellow")
    for gap in describe_gaps(standard, evaluation.missing):
        out.print(_("Still needed for a report. {what}", what=gap))
    verdict = _("{name}: {value}", name=_("Verdict"), value=outcome_name(evaluation.verdict))
    out.print(verdict + "\n", style=COLOURS[evaluation.verdict])


def _criteria_table(evaluation: Evaluation) -> Table:
    figures = [
        Column(title, justify="right", no_wrap=True) for title in (_("Value"), _("Limit"), _("Margin"))
    ]
    table = Table(_("Criterion"), *figures, Column(_("Outcome"), no_wrap=True), box=box.SIMPLE_HEAD)
    for result in evaluation.criteria.values():
        title = Text(f"{say(result.criterion.label)} [{result.criterion.id}]", style="bold")
        outcome = Text(outcome_name(result.outcome), COLOURS.get(result.outcome, "dim"))
        table.add_row(title, "", "", "", outcome)
        for check in result.checks:
            table.add_row(f"  {say(check.label)}", *_figures(check), outcome_name(check.outcome))
        for condition in result.all_conditions:
            label = _("Condition: {name}", name=condition.label)
            table.add_row(f"  {label}", *_figures(condition), style="dim")
    return table


def _figures(check: CheckResult) -> list[str]:
    return [value_of(check), limit_of(check), margin_of(check)]


def _derived_tables(evaluation: Evaluation) -> Iterator[Table]:
    facts = evaluation.facts
    for sheet in evaluation.standard.sheets.values():
        formulas = (column for column in sheet.value_columns if column.formula and not column.hidden)
        derived = [column for column in formulas if any(row.asks_for(column) for row in facts.rows(sheet))]
        if derived and (facts.asks_for(sheet) if sheet.is_computed else facts.has(sheet)):
            headings = (Column(heading(column), justify="right") for column in derived)
            table = Table(say(sheet.label), *headings, box=box.SIMPLE_HEAD)
            for row in facts.rows(sheet):
                table.add_row(say(row.name), *(value_text(row, column) for column in derived))
            yield table
