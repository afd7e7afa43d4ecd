"""Shows a computed column's formula as it would be typed in Excel, with the columns' labels."""

import ast
from collections.abc import Callable

from domain.builder.excel_names import FUNCTIONS, PI, SUMMARIES, full_name, spelling, spellings_on
from domain.builder.excel_reader import from_excel
from domain.builder.recognition import FormulaReader
from domain.builder.statements import Cell
from domain.rules.readers.typed_text import Unreadable
from domain.rules.standard import Standard
from domain.text import Text

# Each sign with its rank: a higher one binds first.
_SIGNS = {ast.Add: ("+", 1), ast.Sub: ("-", 1), ast.Mult: ("*", 2), ast.Div: ("/", 2), ast.Pow: ("^", 4)}
_MINUS = 3
_NAMES = {ours: name for name, ours in reversed(SUMMARIES.items())}
_NAMES |= {ours: name for name, (ours, _) in FUNCTIONS.items()}


class _NotInExcel(Exception):
    pass


def to_excel(standard: Standard, computed: Cell, say: Callable[[Text], str]) -> str | None:
    """None if the formula cannot be shown so, or if what is shown would be read back as something else."""
    formula = computed.column_in(standard).formula
    assert formula
    try:
        writer = _Writer(standard, formula.source, computed, say)
        shown = writer.words(writer.tree)
        again = _Writer(standard, from_excel(shown, standard, computed.sheet, computed.column), computed, say)
        return shown if again.words(again.tree) == shown else None
    except (_NotInExcel, Unreadable):
        return None


class _Writer(FormulaReader):
    def __init__(self, standard: Standard, source: str, computed: Cell, say: Callable[[Text], str]) -> None:
        super().__init__(standard, source)
        self.own, self.say, self.names = computed.sheet, say, spellings_on(standard, computed)

    def words(self, node: ast.expr, rank: int = 0, rows: str = "") -> str:
        """`rows` is the sheet that a summary around the node goes down."""
        match node:
            case ast.Constant() if number := self.number(node):
                return "PI()" if number == PI else number
            case ast.UnaryOp(ast.USub(), operand):
                text = f"-{self.words(operand, 5, rows)}"
                return f"({text})" if rank > _MINUS else text
            case ast.BinOp(left, op, right):
                sign, own = _SIGNS[type(op)]
                text = f"{self.words(left, own, rows)} {sign} {self.words(right, own + 1, rows)}"
                return f"({text})" if rank > own else text
            case ast.Call(ast.Name(name), [listed]) if name in SUMMARIES.values():
                return f"{_NAMES[name]}({self.listed(listed, rows)})"
            case ast.Call(ast.Name(name), given) if name in _NAMES:
                return f"{_NAMES[name]}({', '.join(self.words(each, 0, rows) for each in given)})"
            case ast.Name(name) if name not in self.variables and rows != self.own:
                return self.name(Cell(self.own, name))
            case ast.Attribute(row) if cell := self.cell(node):
                is_in_the_loop = isinstance(row, ast.Name) and row.id in self.variables
                own_row = ", ".join(self.standard.sheets[cell.sheet].key_ids)
                if cell.sheet == rows if is_in_the_loop else (cell.key == own_row and not (rows and own_row)):
                    return self.name(cell)
        raise _NotInExcel

    def listed(self, node: ast.expr, rows: str) -> str:
        match node:
            case ast.List([_, _, *_] as items):
                return ", ".join(self.words(each, 0, rows) for each in items)
            case ast.GeneratorExp(item, [ast.comprehension(ast.Name(variable), ast.Name(sheet), [])]):
                self.variables[variable] = (sheet, "")
                return self.words(item, 0, sheet)
            case ast.Attribute(ast.Name(sheet)) if sheet not in self.variables and (cell := self.cell(node)):
                return self.name(cell)
        raise _NotInExcel

    def name(self, cell: Cell) -> str:
        if cell.column not in self.standard.sheets[cell.sheet].columns:
            raise _NotInExcel
        label = self.say(cell.column_in(self.standard).label)
        is_enough = self.names[spelling(label)] == [Cell(cell.sheet, cell.column)]
        return label if is_enough else self.say(full_name(self.standard, cell))
