"""Turns a formula that is typed as in Excel, with the columns' labels, into one of ours."""

import ast
import re
from collections.abc import Iterator
from decimal import Decimal

from domain.builder.excel_names import FUNCTIONS, PI, SUMMARIES, full_name, levelled, spellings_on
from domain.builder.statements import Cell
from domain.rules.formula.syntax import DEEPEST_TREE, LONGEST_FORMULA
from domain.rules.readers.suggestions import with_suggestion
from domain.rules.readers.typed_text import Unreadable, quoted
from domain.rules.standard import Standard
from domain.text import Message, message

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?|\.[0-9]+")
_CALL = re.compile(r"([A-Z][A-Z0-9.]*) ?\(")
_WORD = re.compile(r"[^-+*/^(),\[\]]+")
_OPERATORS: dict[str, ast.operator] = {"+": ast.Add(), "-": ast.Sub(), "*": ast.Mult(), "/": ast.Div()}
_END = ""


def from_excel(typed: str, standard: Standard, sheet: str, column: str = "") -> str:
    """The formula of a computed column on `sheet`. Raises Unreadable with the cause."""
    if len(typed) > LONGEST_FORMULA:
        raise Unreadable(message("is longer than {limit} characters", limit=LONGEST_FORMULA))
    text = levelled(typed).removeprefix("=")
    tokens = list(_tokens(text, standard, sheet, column))
    if sum(each in (*_OPERATORS, "^", "²", "³", "%", "(") for each in tokens) > 4 * DEEPEST_TREE:
        raise Unreadable(message("nested too deeply"))
    return _Parser(tokens, standard, sheet).formula()


def _tokens(text: str, standard: Standard, sheet: str, column: str) -> Iterator[str | Cell]:
    """A label may hold spaces, signs and brackets, so the longest one that fits is taken."""
    itself = Cell(sheet, column)
    names = spellings_on(standard, itself)
    while text := text.lstrip():
        squeezed = text.replace(" ", "")
        name = max((each for each in names if squeezed.startswith(each)), key=len, default="")
        call, number = _CALL.match(text), _NUMBER.match(text)
        if call and len(name) <= len(call[1]):
            yield from (call[1], "(")
            text = text[call.end() :]
        elif name and len(name) > len(number[0] if number else ""):
            rest = re.sub(rf"^(?: ?\S){{{len(name)}}}", "", text)
            if rest[:1].isalnum() and rest[0] not in "²³":
                raise Unreadable(_unknown(text, list(names)))
            yield _only(names[name], name, itself, standard)
            text = rest
        elif number or text[0] in "+-*/^(),%²³[]":
            token = number[0] if number else text[0]
            yield {"[": "(", "]": ")"}.get(token, token)
            text = text[len(token) :]
        else:
            raise Unreadable(_unknown(text, list(names)))


def _unknown(text: str, names: list[str]) -> Message:
    word = (found[0] if (found := _WORD.match(text)) else text).strip()
    return with_suggestion(message("No column is named “{name}”", name=quoted(word)), word, names)


def _only(cells: list[Cell], name: str, itself: Cell, standard: Standard) -> Cell:
    if cells == [itself]:
        cause = message("A column cannot be computed from itself.")
        raise Unreadable(cause)
    if len(cells) > 1:
        ways = [full_name(standard, cell) for cell in cells]
        raise Unreadable(message("“{name}” is on several sheets. Write one of {ways}.", name=name, ways=ways))
    return cells[0]


class _Parser:
    """Builds Python's tree, for `ast.unparse` to bracket. A number is held as a name, to keep its digits."""

    def __init__(self, tokens: list[str | Cell], standard: Standard, sheet: str) -> None:
        self.tokens, self.standard, self.sheet = [*tokens, _END], standard, standard.sheets[sheet]
        # A column's name is filled in once it is known whether it stands inside a summary.
        self.cells: dict[ast.AST, Cell] = {}

    def unplaced(self, tree: ast.expr) -> list[tuple[ast.Name, Cell]]:
        names = (each for each in ast.walk(tree) if isinstance(each, ast.Name) and not each.id)
        return [(each, self.cells[each]) for each in names]

    def formula(self) -> str:
        tree = self.sum()
        if self.tokens[0] != _END:
            raise self.stumble()
        for node, cell in self.unplaced(tree):
            node.id = self.in_own_row(cell)
        return ast.unparse(tree)

    def takes(self, *wanted: str) -> str:
        return str(self.tokens.pop(0)) if self.tokens[0] in wanted else ""

    def stumble(self) -> Unreadable:
        token = self.tokens[0]
        if token == _END:
            return Unreadable(message("The formula stops short: a value or a closing bracket is missing."))
        shown = token.column_in(self.standard).label if isinstance(token, Cell) else token
        return Unreadable(message("A sign or a value is missing before “{part}”.", part=shown))

    def sum(self) -> ast.expr:
        tree = self.product()
        while sign := self.takes("+", "-"):
            tree = ast.BinOp(tree, _OPERATORS[sign], self.product())
        return tree

    def product(self) -> ast.expr:
        tree = self.power()
        while sign := self.takes("*", "/"):
            tree = ast.BinOp(tree, _OPERATORS[sign], self.power())
        return tree

    def power(self) -> ast.expr:
        sign, tree = self.takes("-", "+"), self.operand()
        # Excel makes -2^2 four, and a textbook minus four.
        if sign == "-" and self.tokens[0] == "^":
            raise Unreadable(message("Put brackets round a power after a minus: -(a^2) or (-a)^2."))
        while self.takes("^"):
            exponent = ast.UnaryOp(ast.USub(), self.operand()) if self.takes("-") else self.operand()
            tree = ast.BinOp(tree, ast.Pow(), exponent)
        return ast.UnaryOp(ast.USub(), tree) if sign == "-" else tree

    def operand(self) -> ast.expr:
        tree = self.value()
        if power := self.takes("²", "³"):
            return ast.BinOp(tree, ast.Pow(), ast.Name("2" if power == "²" else "3"))
        return tree

    def value(self) -> ast.expr:
        token = self.tokens[0]
        if isinstance(token, Cell):
            self.cells[named := ast.Name("")] = token
            del self.tokens[0]
            return named
        if _NUMBER.fullmatch(token):
            return ast.Name(self.number(self.takes(token)))
        if token[:1].isalpha():
            return self.call(self.takes(token), self.bracketed())
        if token != "(":
            raise self.stumble()
        inner = self.bracketed()
        if len(inner) != 1:
            raise Unreadable(message("Brackets with no function before them hold one value."))
        return inner[0]

    def number(self, digits: str) -> str:
        if re.match("0[0-9]", digits):
            raise Unreadable(message("Write a number with no commas and no leading zeros."))
        if not self.takes("%"):
            return f"{Decimal(digits):f}"
        # Standards write × 100% for a percentage, but it would multiply by one.
        if Decimal(digits) == 100:
            raise Unreadable(message("For a percentage, write × 100 here, and % as the unit."))
        return f"{Decimal(digits).scaleb(-2):f}"

    def bracketed(self) -> list[ast.expr]:
        self.takes("(")
        items = [] if self.tokens[0] == ")" else [self.sum()]
        while self.takes(","):
            items.append(self.sum())
        if not self.takes(")"):
            raise self.stumble()
        return items

    def call(self, name: str, given: list[ast.expr]) -> ast.expr:
        if name in SUMMARIES and given:
            listed = ast.List(given) if given[1:] else ast.Name(self.down_the_rows(name, given[0]))
            return ast.Call(ast.Name(SUMMARIES[name]), [listed], [])
        if name not in (known := [*SUMMARIES, *FUNCTIONS, "PI"]):
            cause = message(
                "There is no function {name}. These can be used: {names}.", name=name, names=known
            )
            raise Unreadable(cause)
        ours, count = FUNCTIONS.get(name, ("", int(name != "PI")))
        if len(given) != count:
            raise Unreadable(message("{name} takes {count} values.", name=name, count=count))
        return ast.Call(ast.Name(ours), given, []) if ours else ast.Name(PI)

    def down_the_rows(self, name: str, tree: ast.expr) -> str:
        tables = {cell.sheet for _, cell in self.unplaced(tree) if cell.is_many(self.standard)}
        if len(tables) != 1:
            cause = message(
                "Give {name} a column with several trials, or values with commas between.", name=name
            )
            raise Unreadable(cause)
        if tree in self.cells:
            return str(self.cells[tree])
        for node, cell in self.unplaced(tree):
            node.id = f"each.{cell.column}" if cell.sheet in tables else self.in_own_row(cell)
        return f"{ast.unparse(tree)} for each in {tables.pop()}"

    def in_own_row(self, cell: Cell) -> str:
        keys = self.standard.sheets[cell.sheet].key_ids
        if cell.sheet == self.sheet.id:
            return cell.column
        if not set(keys) <= set(self.sheet.key_ids):
            name = cell.column_in(self.standard).label
            raise Unreadable(
                message("“{name}” has several trials. Put it in AVERAGE, MAX, MIN or SUM.", name=name)
            )
        return str(Cell(cell.sheet, cell.column, ", ".join(keys)))
