"""What a formula can read, through every computed column."""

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
            waiting += [
                each
                for column in (*sheets[name].columns, ROWS)
                for each in sheets[name].formulas_behind(column)
            ]
    return sorted(read)


def formulas_reached(sheets: Mapping[str, Sheet], formulas: Iterable[Formula]) -> Iterator[Formula]:
    """Yields the formulas, and those of the computed columns beneath them."""
    waiting, seen = list(formulas), set[tuple[str, str]]()
    while waiting:
        yield (formula := waiting.pop())
        for sheet, name in formula.references - seen:
            seen.add((sheet, name))
            waiting += sheets[sheet].formulas_behind(name)
