"""The sheets and formulas that a formula depends on, directly or through computed columns."""

from collections.abc import Iterable, Iterator, Mapping

from domain.rules.formula import ROWS, Formula
from domain.rules.formula.syntax import free_names
from domain.rules.sheets import Sheet


def sheets_named(sheets: Mapping[str, Sheet], formulas: Iterable[Formula | None]) -> list[str]:
    """Lists every sheet that the formulas name or read, and every sheet that those sheets' formulas do."""
    waiting, read = list(filter(None, formulas)), set[str]()
    while waiting:
        formula = waiting.pop()
        named = free_names(formula.tree) | {sheet for sheet, _ in formula.references}
        for name in named & sheets.keys() - read:
            read.add(name)
            for column in (*sheets[name].columns, ROWS):
                waiting += sheets[name].formulas_behind(column)
    return sorted(read)


def formulas_reached(sheets: Mapping[str, Sheet], formulas: Iterable[Formula]) -> Iterator[Formula]:
    """Yields the formulas, and those of every computed column that they depend on."""
    waiting, seen = list(formulas), set[tuple[str, str]]()
    while waiting:
        yield (formula := waiting.pop())
        for sheet, name in formula.references - seen:
            seen.add((sheet, name))
            waiting += sheets[sheet].formulas_behind(name)
