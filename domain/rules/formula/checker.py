"""The type checker: it refuses, on loading, a formula that could go wrong while judging."""

import ast

from domain.rules.formula.functions import AN_ITEM, FUNCTIONS
from domain.rules.formula.hints import NO_TRUTH_VALUES, not_in_the_language
from domain.rules.formula.syntax import ARITHMETIC, SIGNS, Exact, key_parts
from domain.rules.formula.value_types import (
    ANY_LIST,
    BOOLEAN,
    NUMBER,
    ROWS,
    FormulaError,
    Kind,
    Scope,
    list_of,
)
from domain.rules.readers.suggestions import with_suggestion
from domain.text import Message, message

Reference = tuple[str, str]
_IN_EXCEL = {
    **{"average": "mean", "avg": "mean", "len": "count", "countif": "count_yes", "log": "log10"},
    **{"small": "lowest", "large": "highest", "slope": "fit_slope", "intercept": "fit_intercept"},
    **{"rsq": "fit_r2", "std": "stdev"},
}


class Checker:
    def __init__(self) -> None:
        self.references: list[Reference] = []
        self.last_cell: Reference | None = None
        self.counts_answers = self.reads_a_log = False

    def expect(self, node: ast.expr, scope: Scope, wanted: Kind, by: str = "") -> Kind:
        kind = self.kind_of(node, scope)
        if not kind.fits(wanted):
            cause = message("expected {wanted}, found {found}", wanted=wanted.words, found=kind.words)
            cause = message("{name}: {value}", name=by, value=cause) if by else cause
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "cumulative":
                cause = message(
                    "{cause}; one row's total is sum(r.y for r in table if r.x <= x)", cause=cause
                )
                raise FormulaError(cause)
            raise FormulaError(_with_advice(cause, kind, wanted))
        return kind

    def item_of(self, node: ast.expr, scope: Scope) -> Kind:
        item = self.expect(node, scope, ANY_LIST).item
        assert item is not None
        return item

    def kind_of(self, node: ast.expr, scope: Scope) -> Kind:
        match node:
            case Exact():
                return NUMBER
            case ast.Constant(value=str(text)):
                return Kind("text", choices=frozenset([text]))
            case ast.Name(id=name):
                return self._name(name, scope)
            case ast.Attribute(value=row, attr=column):
                return self._cells(row, column, scope)
            case ast.Subscript(value=ast.Name() as table, slice=key):
                return self._row(table, key_parts(key), scope)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return self.expect(operand, scope, BOOLEAN)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return self.expect(operand, scope, NUMBER)
            case ast.BinOp(left=left, op=op, right=right) if type(op) in ARITHMETIC:
                self.expect(left, scope, NUMBER)
                return self.expect(right, scope, NUMBER)
            case ast.BoolOp(values=operands):
                return _common([self.expect(operand, scope, BOOLEAN) for operand in operands])
            case ast.Compare(left=left, ops=[op], comparators=[right]):
                return self._comparison(left, op, right, scope)
            case ast.IfExp(test=test, body=then, orelse=otherwise):
                self.expect(test, scope, BOOLEAN)
                return _common([self.kind_of(then, scope), self.kind_of(otherwise, scope)])
            case ast.List(elts=[_, *_] as items):
                return list_of(_common([self.kind_of(item, scope) for item in items]))
            case ast.GeneratorExp(elt=item, generators=loops) | ast.ListComp(elt=item, generators=loops):
                return self._comprehension(item, loops, scope)
            case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]):
                return self._call(name, arguments, scope)
        raise FormulaError(not_in_the_language(node))

    def _name(self, name: str, scope: Scope) -> Kind:
        if name in scope.variables:
            return scope.variables[name]
        if scope.own_sheet and name in scope.sheets[scope.own_sheet].columns:
            return self._column(scope.own_sheet, name, scope)
        if name not in scope.sheets:
            raise FormulaError(_unknown_name(name, scope))
        row = Kind("row", sheet=name)
        if not scope.sheets[name].key:
            return row
        self.references.append((name, ROWS))
        return Kind("list", row, sheet=name)

    def _column(self, sheet: str, column: str, scope: Scope) -> Kind:
        if column not in scope.sheets[sheet].columns:
            cause = message("'{sheet}' has no column '{column}'", sheet=sheet, column=column)
            raise FormulaError(with_suggestion(cause, column, scope.sheets[sheet].columns))
        kind = scope.sheets[sheet].columns[column]
        if kind.item and not scope.reads_logs:
            cause = message("“{name}” is a logger's file: put this figure in a computed column", name=column)
            raise FormulaError(cause)
        self.reads_a_log |= bool(kind.item)
        self.last_cell = None if scope.sheets[sheet].is_log else (sheet, column)
        self.references += filter(None, [self.last_cell])
        return kind

    def _cells(self, rows: ast.expr, column: str, scope: Scope) -> Kind:
        """Returns the type of `rows.column`: a cell for one row, or a list of cells for several."""
        kind = self.kind_of(rows, scope)
        if kind.item and kind.item.name == "row":
            return list_of(self._column(kind.item.sheet, column, scope))
        if kind.name != "row":
            raise FormulaError(message("{kind} has no column '{column}'", kind=kind.words, column=column))
        return self._column(kind.sheet, column, scope)

    def _row(self, table: ast.Name, key: list[ast.expr], scope: Scope) -> Kind:
        sheet = self.expect(table, scope, ANY_LIST).sheet
        if not sheet:
            raise FormulaError(message("'{name}' is not a table", name=table.id))
        shape = scope.sheets[sheet]
        if not 0 < len(key) <= len(shape.key):
            raise FormulaError(message("a row of '{sheet}' is named by {keys}", sheet=sheet, keys=shape.key))
        for column, part in zip(shape.key, key, strict=False):
            _comparable(shape.columns[column], self.kind_of(part, scope))
        # A partial key gives the list of rows that start with it.
        row = Kind("row", sheet=sheet)
        return row if len(key) == len(shape.key) else list_of(row)

    def _comparison(self, left: ast.expr, op: ast.cmpop, right: ast.expr, scope: Scope) -> Kind:
        kind = self.kind_of(left, scope)
        if isinstance(op, ast.In | ast.NotIn):
            _comparable(kind, self.item_of(right, scope))
        elif type(op) not in SIGNS:
            raise FormulaError(message("compare with <, <=, >, >=, ==, != or in"))
        else:
            _comparable(kind, self.kind_of(right, scope))
            if kind.name not in ("number", "time") and not isinstance(op, ast.Eq | ast.NotEq):
                raise FormulaError(message("{kind} has no order", kind=kind.words))
        return BOOLEAN

    def _comprehension(self, item: ast.expr, loops: list[ast.comprehension], scope: Scope) -> Kind:
        for loop in loops:
            if not isinstance(loop.target, ast.Name) or loop.is_async:
                raise FormulaError(message("a loop reads 'for NAME in LIST'"))
            scope = scope.with_variable(loop.target.id, self.item_of(loop.iter, scope))
            for condition in loop.ifs:
                self.expect(condition, scope, BOOLEAN)
        return list_of(self.kind_of(item, scope))

    def _call(self, name: str, arguments: list[ast.expr], scope: Scope) -> Kind:
        if name not in FUNCTIONS:
            cause = message("unknown function '{name}'", name=name)
            raise FormulaError(with_suggestion(cause, _IN_EXCEL.get(name.lower(), name), FUNCTIONS))
        function = FUNCTIONS[name]
        if len(arguments) != len(function.parameters):
            wanted = [each.words for each in function.parameters]
            cause = message("{name} takes ({parameters})", name=name, parameters=wanted)
            if function.parameters[0].name == "list" and len(wanted) == 1:
                cause = message("{cause}; write {name}([a, b])", cause=cause, name=name)
            raise FormulaError(cause)
        pairs = zip(arguments, function.parameters, strict=True)
        kinds = [self.expect(argument, scope, parameter, name) for argument, parameter in pairs]
        item = kinds[0].item
        self.counts_answers |= name == "count" and item == BOOLEAN
        return item if item and function.gives is AN_ITEM else function.gives


def _unknown_name(name: str, scope: Scope) -> Message:
    if name.lower() in ("true", "false", "yes", "no"):
        return NO_TRUTH_VALUES
    cause = message("unknown name '{name}'", name=name)
    sheets = {sheet: shape for sheet, shape in scope.sheets.items() if not shape.is_log}
    meant = [f"{sheet}.{name}" for sheet, shape in sheets.items() if name in shape.columns]
    meant += [
        f"'{name}'"
        for shape in sheets.values()
        for kind in shape.columns.values()
        if name in (kind.choices or ())
    ]
    own = sheets[scope.own_sheet].columns if scope.own_sheet else ()
    return with_suggestion(cause, next(iter(meant), name), meant[:1] or [*scope.variables, *own, *sheets])


def _with_advice(cause: Message, found: Kind, wanted: Kind) -> Message:
    if found.item and found.item.fits(wanted):
        return message("{cause}; take one row with for or [key], or use mean, max or all", cause=cause)
    if (found, wanted) == (NUMBER, BOOLEAN):
        return message("{cause}; compare it with its limit, as in x <= 10", cause=cause)
    return cause


def _comparable(left: Kind, right: Kind) -> None:
    if left.name != right.name or left.name in ("row", "list"):
        cause = message("cannot compare {left} with {right}", left=left.words, right=right.words)
        raise FormulaError(_with_advice(cause, left, right))
    if (
        left.choices
        and right.choices
        and not (left.choices <= right.choices or right.choices <= left.choices)
    ):
        cause = message(
            "{given} is not among {choices}", given=sorted(right.choices), choices=sorted(left.choices)
        )
        raise FormulaError(with_suggestion(cause, min(right.choices - left.choices), left.choices))


def _common(kinds: list[Kind]) -> Kind:
    first = kinds[0]
    if any((kind.name, kind.sheet) != (first.name, first.sheet) for kind in kinds):
        raise FormulaError(message("the alternatives are of different types"))
    if first.item:
        return list_of(_common([kind.item for kind in kinds if kind.item]))
    if first.name != "text":
        return first
    if any(kind.choices is None for kind in kinds):
        return Kind("text")
    return Kind("text", choices=frozenset().union(*(kind.choices or () for kind in kinds)))
