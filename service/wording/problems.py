"""Words a problem in refused input: where it is, and why it was refused."""

from domain.rules.problems import Problem
from domain.text import Message, Text
from service.wording.language import _, say


def describe_problem(problem: Problem, with_keys: bool = False) -> str:
    """`with_keys` adds the sheet's and column's keys, for someone who wrote a file or an API request."""

    def name(label: Text | Message | None, key: str) -> str:
        if label is None:
            return key
        return f"{say(label)} [{key}]" if with_keys else say(label)

    place = [
        name(problem.sheet_label, problem.sheet),
        _("row {row}", row=problem.row) if problem.row else "",
        name(problem.column_label, problem.column),
        _("cell {cell}", cell=problem.cell) if problem.cell else "",
    ]
    where = [part for part in place if part]
    return _("{name}: {value}", name=where, value=problem.cause) if where else say(problem.cause)


def problem_json(problem: Problem) -> dict[str, object]:
    return {
        "sheet": problem.sheet or None,
        "row": problem.row,
        "column": problem.column or None,
        "cell": problem.cell or None,
        "detail": say(problem.cause),
    }
