"""Recognises the kind of a check from its formula."""

import ast
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from domain.builder.statements import REPAIR_SHARE, Cell, CheckKind, Judged, Spread, Statement
from domain.rules.formula import Loop
from domain.rules.formula.syntax import SIGNS
from domain.rules.sheets import ColumnType, Section
from domain.rules.standard import Check, Criterion, Standard

_SPREADS = ("cv", "stdev", "fluctuation")
_SUMMARIES = ("mean", "sum", "max", "min", "share", *_SPREADS)


def checks_in(part: Criterion | Check, outer: Loop | None = None) -> Iterator[tuple[Check, Loop | None]]:
    """Every check and test condition at any depth, each with the loop that it stands in."""
    own = part.checks if isinstance(part, Criterion) else part.fail_needs
    for check in (*own, *part.needs, *part.pass_needs):
        yield check, check.each or outer
        yield from checks_in(check, check.each or outer)


def loop_around(standard: Standard, check: Check) -> Loop | None:
    found = (loop for each in standard.criteria.values() for own, loop in checks_in(each) if own is check)
    return check.each or next(found, None)


def sheet_of(loop: Loop | None) -> str:
    """The sheet, if the loop goes through the whole of one."""
    return loop.rows.tree.id if loop and isinstance(loop.rows.tree, ast.Name) else ""


def statement_of(standard: Standard, check: Check) -> Statement:
    reader = FormulaReader(standard, check.holds.source, loop_around(standard, check))
    match reader.tree:
        case ast.UnaryOp(ast.Not(), operand) if cell := reader.cell(operand):
            return Statement(CheckKind.CHECKLIST, cell, answer=False)
        case ast.Compare(value, [op], [limit]) if check.holds.comparison:
            # A guard band has been added to the limit as it was written.
            limit = limit.left if check.guard and isinstance(limit, ast.BinOp) else limit
            sign = SIGNS[type(op)]
            found = reader.comparison(value, sign, limit)
            return found or Statement(CheckKind.FORMULA, sign=sign, limit=reader.number(limit))
        case whole if cell := reader.cell(whole):
            return Statement(CheckKind.INSPECTION if check.by_inspection else CheckKind.CHECKLIST, cell)
    return Statement(CheckKind.FORMULA)


class FormulaReader:
    """Reads a formula with its numbers as they were written, which a compiled one has lost."""

    def __init__(self, standard: Standard, source: str, loop: Loop | None = None) -> None:
        self.standard, self.text = standard, " ".join(source.split())
        self.tree = ast.parse(self.text, mode="eval").body
        # What each loop's variable stands for: a sheet and a key.
        self.variables = {loop.variable: (sheet_of(loop), "")} if loop else {}

    def source(self, node: ast.expr) -> str:
        return ast.get_source_segment(self.text, node) or ""

    def number(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(int() | float()):
                return self.source(node)
            case ast.UnaryOp(ast.USub(), ast.Constant(int() | float()) as size):
                return f"-{self.source(size)}"
        return ""

    def rows(self, node: ast.expr) -> tuple[str, str]:
        match node:
            case ast.Name(name):
                return self.variables.get(name, (name, ""))
            case ast.Subscript(ast.Name(name), key):
                return name, self.source(key)
        return "", ""

    def cell(self, node: ast.expr) -> Cell | None:
        if not isinstance(node, ast.Attribute):
            return None
        sheet, key = self.rows(node.value)
        is_known = sheet in self.standard.sheets and node.attr in self.standard.sheets[sheet].columns
        return Cell(sheet, node.attr, key) if is_known else None

    def comparison(self, value: ast.expr, sign: str, limit: ast.expr) -> Statement | None:
        if ast.unparse(value) == REPAIR_SHARE:
            found: Statement | None = Statement(CheckKind.RUN)
        else:
            found = self._summary(value, sign) or self._figure(value)
        if found and self.number(limit):
            return replace(found, sign=sign, limit=self.number(limit))
        return self._against(found, sign, limit) if found and found.kind is CheckKind.LIMIT else None

    def _against(self, found: Statement, sign: str, limit: ast.expr) -> Statement | None:
        percent = "100"
        if isinstance(limit, ast.BinOp) and isinstance(limit.op, ast.Mult):
            factor, limit = sorted((limit.left, limit.right), key=lambda side: not self.number(side))
            percent = self.number(factor) and format(Decimal(self.number(factor)).scaleb(2), "f")
        if not (percent and found.reading and (other := self.cell(limit))):
            return None
        found = replace(found, sign=sign, limit=percent, other=other)
        if self.standard.sheets[other.sheet].section is Section.DECLARED:
            return replace(found, kind=CheckKind.DECLARED)
        return replace(found, kind=CheckKind.EVERY_TRIAL if self._is_tally(found) else CheckKind.PERCENTAGE)

    def _is_tally(self, found: Statement) -> bool:
        assert found.reading
        assert found.other
        return (
            (found.sign, found.limit, found.judged, found.either_way) == (">=", "100", Judged.EACH, False)
            and found.reading.rows == found.other.rows
            and {each.column_in(self.standard).type for each in (found.reading, found.other)}
            == {ColumnType.INTEGER}
        )

    def _summary(self, node: ast.expr, sign: str) -> Statement | None:
        name, listed = _call(node)
        if name == "abs" and _call(listed)[0] == "mean" and (cell := self.cell(_call(listed)[1])):
            return Statement(CheckKind.LIMIT, cell, Judged.SIZE_OF_MEAN)
        if name not in _SUMMARIES:
            return None
        skips_blanks, among = _call(listed)[0] == "known", None
        item = _call(listed)[1] if skips_blanks else listed
        if isinstance(item, ast.GeneratorExp | ast.ListComp):
            loop, *more = item.generators
            variable = self.source(loop.target)
            if more or len(loop.ifs) > 1 or variable in self.variables:
                return None
            self.variables[variable] = self.rows(loop.iter)
            item, among = item.elt, (variable, self.source(loop.ifs[0])) if loop.ifs else None
            if not any(isinstance(each, ast.Name) and each.id == variable for each in ast.walk(item)):
                return None
        found = self._share(item) if name == "share" else self._figure(item)
        if not found or (name in _SPREADS and found.kind is not CheckKind.LIMIT):
            return None
        # In a form, "mean" is the deviation of the mean, which is not the mean of the deviations.
        if found.judged is not Judged.EACH or (name, found.spread) == ("mean", Spread.FROM_DECLARED):
            return None
        found = replace(found, skips_blanks=skips_blanks, among=among)
        if name in _SPREADS:
            return replace(found, kind=CheckKind.SPREAD, spread=Spread(name))
        extreme = Judged.WORST if (name == "max") == ("<" in sign) else Judged.BEST
        judged = {"mean": Judged.MEAN, "sum": Judged.TOTAL, "share": Judged.EACH}.get(name, extreme)
        return replace(found, judged=judged)

    def _share(self, node: ast.expr) -> Statement | None:
        match node:
            case ast.Compare(value, [ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE() as op], [limit]):
                found, within = self._figure(value), self.number(limit)
                if found and within and found.kind is CheckKind.LIMIT:
                    return replace(found, kind=CheckKind.SHARE, within_sign=SIGNS[type(op)], within=within)
        return None

    def _figure(self, node: ast.expr) -> Statement | None:
        """What is worked out for one row."""
        name, inner = _call(node)
        if cell := self.cell(inner if name == "abs" else node):
            return Statement(CheckKind.LIMIT, cell, either_way=name == "abs")
        if name == "abs" and (ratio := self._figure(inner)) and ratio.as_ratio:
            return replace(ratio, either_way=True)
        match node:
            case ast.BinOp(ast.BinOp(top, ast.Div(), base), ast.Mult(), ast.Constant(100)):
                if (cell := self.cell(top)) and (other := self.cell(base)):
                    return Statement(CheckKind.PERCENTAGE, cell, other=other, as_ratio=True)
                match _call(top):
                    case "abs", ast.BinOp(value, ast.Sub(), centre) if ast.dump(centre) == ast.dump(base):
                        return self._deviation(value, base)
            case ast.BinOp(size, ast.Mult(), ast.Constant(100)):
                match _call(size):
                    case "abs", ast.BinOp(ast.BinOp(value, ast.Div(), base), ast.Sub(), ast.Constant(1)):
                        return self._deviation(value, base)
        return None

    def _deviation(self, value: ast.expr, centre: ast.expr) -> Statement | None:
        cell, other, (name, listed) = self.cell(value), self.cell(centre), _call(centre)
        if cell and name == "mean" and self.cell(listed) == cell:
            return Statement(CheckKind.SPREAD, cell, spread=Spread.FROM_MEAN)
        judged = Judged.MEAN if _call(value)[0] == "mean" else Judged.EACH
        cell = self.cell(_call(value)[1]) if judged is Judged.MEAN else cell
        if cell and other and self.standard.sheets[other.sheet].section is Section.DECLARED:
            return Statement(CheckKind.SPREAD, cell, judged, other=other, spread=Spread.FROM_DECLARED)
        return None


def _call(node: ast.expr) -> tuple[str, ast.expr]:
    """The name and the argument of a call with one argument. Anything else has no name."""
    match node:
        case ast.Call(ast.Name(name), [argument]):
            return name, argument
    return "", node
