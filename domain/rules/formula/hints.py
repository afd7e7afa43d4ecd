"""Says what is wrong with a formula in its author's terms, and what to write instead."""

import ast
import keyword
import re

from domain.text import Message, message

_INSTEAD = {
    **{"≤": "<=", "≦": "<=", "≥": ">=", "≧": ">=", "≠": "!=", "<>": "!=", "=<": "<=", "=>": ">="},
    **{"×": "*", "÷": "/", "−": "-", "–": "-", "^": "**", "²": "** 2", "√": "sqrt(…)", "//": "/"},
    **{"&&": "and", "&": "and", "||": "or", "|": "or", "AND": "and", "OR": "or", "NOT": "not"},
    **{"“": "'", "”": "'", "‘": "'", "’": "'", "「": "'", "」": "'", "、": ",", "。": "."},
    **{chr(ord(each) + 0xFEE0): each for each in "()[],.+-*/<>=!"},
}
_SIGN = re.compile("|".join(rf"\b{each}\b" if each.isalpha() else re.escape(each) for each in _INSTEAD))
_OUR_WORDS = {"and", "or", "not", "in", "if", "else", "for"}
NO_TRUTH_VALUES = message("an answer is a test by itself: write x for yes, and not x for no")
_PERCENT = message("write a percentage as a plain number, as in 0.2 * x or share <= 20")


def malformed(text: str, offset: int | None) -> Message:
    """Explains a formula that cannot be parsed. `offset` is where the parser stopped, from 1."""
    bare = re.sub(r"'[^']*'|\"[^\"]*\"", "_", text)
    reserved = [
        each for each in re.findall(r"\w+", bare) if keyword.iskeyword(each) and each not in _OUR_WORDS
    ]
    if found := _SIGN.search(bare):
        cause = _write(found[0], _INSTEAD[found[0]])
    elif re.search(r"(?<![<>=!])=(?!=)", bare):
        cause = message("leave out the = at the start") if bare[0] == "=" else _write("=", "==")
    elif "%" in bare:
        cause = _PERCENT
    elif re.search("['\"]", bare):
        cause = message("a quotation mark is not closed")
    elif any(bare.count(opening) != bare.count(closing) for opening, closing in ("()", "[]")):
        cause = message("the brackets do not pair up")
    elif reserved:
        cause = message("“{word}” is a reserved word; choose another name", word=reserved[0])
    elif found := re.search(r"\b[0-9][0-9.]* ?(?!(?:and|or|if|else|for|in|not)\b)([^\W\d]\w*|°)", bare):
        cause = message("“{part}”: leave out the unit, or put * between the two", part=found[0])
    elif re.search(r"\bif\b", bare) and not re.search(r"\b(else|for)\b", bare):
        cause = message("a choice is written as: a if test else b")
    elif offset and offset <= len(text):
        cause = message("it cannot be read from “{part}” on", part=text[offset - 1 :][:20])
    else:
        cause = message("it ends too soon")
    return message("malformed formula ({cause})", cause=cause)


def not_in_the_language(node: ast.expr) -> Message:
    match node:
        case ast.Compare():
            return message("make one comparison at a time, as in a <= x and x <= b")
        case ast.BinOp(op=ast.Mod()):
            return _PERCENT
        case ast.BinOp(op=op) if sign := _OPERATORS.get(type(op)):
            return _write(sign, _INSTEAD[sign])
        case ast.Tuple() | ast.Set() | ast.List():
            return message("a list is written as [a, b], and a number without commas")
        case ast.Call(func=ast.Attribute(attr=name)):
            return message("a function is written before its list, as in {name}(table.column)", name=name)
        case ast.Subscript():
            return message("only a table's name can be followed by [key]")
    return message("this is not part of the formula language")


_OPERATORS: dict[type, str] = {ast.BitXor: "^", ast.BitAnd: "&", ast.BitOr: "|", ast.FloorDiv: "//"}


def _write(typed: str, instead: str) -> Message:
    return message("write {instead} in place of {typed}", instead=instead, typed=typed)
