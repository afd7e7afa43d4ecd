"""Writes the formula of a check from what its form holds."""

import ast
import re
from dataclasses import dataclass
from decimal import Decimal

from domain.builder.statements import REPAIR_SHARE, Cell, CheckKind, Judged, Spread, Statement
from domain.rules.formula.syntax import free_names
from domain.rules.problems import InvalidInput, Problem
from domain.rules.standard import Standard
from domain.text import Message, message


@dataclass(frozen=True)
class Rows:
    """A `for`: its variable and its sheet."""

    variable: str
    sheet: str

    def __str__(self) -> str:
        return f"{self.variable} in {self.sheet}"

    @classmethod
    def of(cls, source: str | None) -> "Rows | None":
        found = re.fullmatch(r"\s*(\w+)\s+in\s+(\w+)\s*", source or "")
        return cls(found[1], found[2]) if found else None


def formula_of(
    standard: Standard, said: Statement, own: Rows | None = None, outer: Rows | None = None
) -> tuple[Rows | None, str]:
    """Gives the check's `for` and `holds`. `own` is the `for` that it had, and `outer` one around it."""
    if said.reading is None:
        return None, f"{REPAIR_SHARE} {said.sign} {said.limit}"
    summary = summary_of(said)
    if (summary or said.spread is Spread.FROM_MEAN) and not said.reading.is_many(standard):
        raise _misfit("trials", message("This needs several trials, and the reading is taken only once."))
    is_inside = said.as_ratio and said.other is not None and said.other.rows == said.reading.rows
    outside = [None if summary else said.reading, None if summary and is_inside else said.other]
    loop = _loop(standard, said, list(filter(None, outside)), own, outer)
    variables = {each.sheet: each.variable for each in (outer, loop) if each}

    def source(cell: Cell | None) -> str:
        assert cell
        return f"{variables[cell.rows]}.{cell.column}" if cell.rows in variables else str(cell)

    if not said.sign:
        return loop, source(said.reading) if said.answer else f"not {source(said.reading)}"
    other = source(said.other) if said.other else ""
    if not summary:
        value = _figure(said, source(said.reading), other)
    elif (said.spread, said.judged) == (Spread.FROM_DECLARED, Judged.MEAN):
        value = _figure(said, f"mean({said.reading})", other)
    else:
        each = said.among[0] if said.among else "each"
        inner = f"{each}.{said.other.column}" if said.other and is_inside else other
        item = _figure(said, plain := f"{each}.{said.reading.column}", inner)
        listed = f"{item} for {each} in {said.reading.rows}" + (f" if {said.among[1]}" if said.among else "")
        listed = str(said.reading) if item == plain and not said.among else listed
        value = f"{summary}(known({listed}))" if said.skips_blanks else f"{summary}({listed})"
    value = f"abs({value})" if said.judged is Judged.SIZE_OF_MEAN else value
    if not is_relative(said):
        return loop, f"{value} {said.sign} {said.limit}"
    return loop, f"{value} {said.sign} {_share_of(said.limit, other)}"


def with_limit(source: str, said: Statement) -> str:
    """Changes the sign and the limit, and leaves the rest of the formula as it is written."""
    text = " ".join(source.split())
    tree = ast.parse(text, mode="eval").body
    assert isinstance(tree, ast.Compare)
    limit = tree.comparators[0]
    if is_relative(said):
        sides = [limit.left, limit.right] if isinstance(limit, ast.BinOp) else [limit]
        other = next(each for each in sides if isinstance(each, ast.Attribute))
        new = _share_of(said.limit, ast.get_source_segment(text, other) or "")
    else:
        new = said.limit
    # Offsets count bytes. Any brackets between the two sides stay where they are.
    raw, end = text.encode(), tree.left.end_col_offset
    between = re.sub("[<>]=?", said.sign, raw[end : limit.col_offset].decode())
    return raw[:end].decode() + between + new + raw[limit.end_col_offset :].decode()


def is_relative(said: Statement) -> bool:
    """Whether the limit is a percentage of `other`."""
    return said.other is not None and not said.as_ratio and said.kind is not CheckKind.SPREAD


def summary_of(said: Statement) -> str:
    """The function that makes one figure of all the trials, if any."""
    if said.kind is CheckKind.SHARE:
        return "share"
    if said.spread in (Spread.CV, Spread.STDEV, Spread.FLUCTUATION):
        return str(said.spread)
    if said.judged in (Judged.WORST, Judged.BEST):
        return "max" if (said.judged is Judged.WORST) == ("<" in said.sign) else "min"
    return {Judged.MEAN: "mean", Judged.SIZE_OF_MEAN: "mean", Judged.TOTAL: "sum"}.get(said.judged, "")


def _figure(said: Statement, reading: str, other: str) -> str:
    if said.spread in (Spread.FROM_MEAN, Spread.FROM_DECLARED):
        return f"abs({reading} / {other or f'mean({said.reading})'} - 1) * 100"
    figure = f"{reading} / {other} * 100" if said.as_ratio else reading
    figure = f"abs({figure})" if said.either_way else figure
    return f"{figure} {said.within_sign} {said.within}" if said.kind is CheckKind.SHARE else figure


def _share_of(percent: str, other: str) -> str:
    return other if Decimal(percent) == 100 else f"{Decimal(percent).scaleb(-2):f} * {other}"


def _loop(
    standard: Standard, said: Statement, cells: list[Cell], own: Rows | None, outer: Rows | None
) -> Rows | None:
    many = [cell for cell in cells if cell.is_many(standard)]
    sheets = {cell.sheet for cell in many}
    keys = [cell.key for cell in (said.reading, said.other) if cell and cell.key]
    if own and any(own.variable in free_names(ast.parse(key, mode="eval")) for key in keys):
        sheets.add(own.sheet)
    sheets -= {outer.sheet} if outer else set()
    if len(sheets) > 1 or any(cell.key for cell in many):
        raise _misfit("reading", message("The trials of two sheets cannot be set against each other."))
    variable = own.variable if own else "inner" if outer else "row"
    return Rows(variable, sheets.pop()) if sheets else None


def _misfit(field: str, cause: Message) -> InvalidInput:
    return InvalidInput([Problem(cause, column=field)])
