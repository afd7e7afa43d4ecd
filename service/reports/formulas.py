"""Sets a formula's MathML as markup that both PDF engines can print, since neither knows MathML.

What only a line of text needs, such as a fraction's slash and brackets, is in spans of the class `linear`.
The PDF hides them, and the ODT keeps them.
"""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

# In ems: how far a line of the report's font rises and falls, and the height of a fraction's bar.
_ASCENT, _DESCENT, _AXIS = 1.08, 0.22, 0.36
_SPACED = frozenset("=+−×÷±∓≤≥<>≈≠·⋅")
_BARS = frozenset("¯―‾")
_TOKENS = ("mi", "mn", "mo", "mtext")
_PARTS = {"mfrac": 2, "msub": 2, "msup": 2, "munder": 2, "mover": 2, "mroot": 2}
_PARTS |= {"msubsup": 3, "munderover": 3}
# The characters that the fonts have in place of those that MathML uses.
_PLAINER = str.maketrans({"⋅": "·", "∘": "°", "∗": "*", "∣": "|", "∼": "～", "\u2061": None, "\u2062": None})


@dataclass(frozen=True)
class _Box:
    html: str
    # Whether it needs no brackets above or below a slash.
    is_term: bool = True
    ascent: float = _ASCENT
    descent: float = _DESCENT


def formula_html(latex: str) -> str | None:
    """None if the LaTeX is malformed, or uses something that cannot be set."""
    if latex.count("{") != latex.count("}"):
        return None
    try:
        # To LaTeX a bare % starts a comment, which would drop the rest.
        return _box(convert_to_element(re.sub(r"(?<!\\)%", r"\\%", latex))).html.strip() or None
    except Exception:  # The parser's errors share no base class.
        return None


def _box(node: Element) -> _Box:
    if node.tag in _TOKENS:
        return _token(node)
    parts = [_box(child) for child in node]
    if len(parts) != _PARTS.get(node.tag, len(parts)):
        raise ValueError(node.tag)
    match node.tag:
        case "math" | "mrow" | "mstyle" | "mpadded":
            return _row(parts)
        case "mspace":
            return _Box(" ")
        case "mfrac" if "linethickness" not in node.attrib:
            return _fraction(*parts)
        case "msqrt":
            return _root(_row(parts))
        case "mroot":
            return _row([_Box(f"<sup>{parts[1].html}</sup>"), _root(parts[0])])
        case "mover" if parts[1].html in _BARS:
            return replace(parts[0], html=f'<span class="overlined">{parts[0].html}</span>')
        case "msup" if parts[1].html == "°":
            return replace(parts[0], html=f"{parts[0].html}°")
        case "msub" | "munder" | "msup":
            return replace(
                parts[0], html=parts[0].html + _script("sup" if node.tag == "msup" else "sub", parts[1])
            )
        case "msubsup" | "munderover":
            return replace(parts[0], html=parts[0].html + _script("sub", parts[1]) + _script("sup", parts[2]))
    raise ValueError(node.tag)


def _token(node: Element) -> _Box:
    text = re.sub(r"\\([%$&#_{}])", r"\1", unescape(node.text or "")).translate(_PLAINER)
    if "\\" in text:
        raise ValueError(text)
    # Bold and script letters are far up in Unicode, where the fonts have none.
    text = "".join(unicodedata.normalize("NFKC", each) if each > "\uffff" else each for each in text)
    if text in _SPACED:
        return _Box(f" {escape(text)} ", is_term=False)
    return _Box(escape(text))


def _row(parts: Iterable[_Box]) -> _Box:
    boxes = list(parts) or [_Box("")]
    html = "".join(each.html for each in boxes)
    return _Box(
        # A sign that opens the row belongs to its number.
        re.sub(r"^ ([−+±]) ", r"\1", html),
        len(boxes) == 1 and boxes[0].is_term,
        max(each.ascent for each in boxes),
        max(each.descent for each in boxes),
    )


def _script(tag: str, script: _Box) -> str:
    return f"<{tag}>{re.sub(' (.) ', lambda found: found[1], script.html)}</{tag}>"


def _linear(text: str) -> str:
    return f'<span class="linear">{text}</span>'


def _bracketed(box: _Box) -> str:
    return box.html if box.is_term else _linear("(") + box.html + _linear(")")


def _fraction(above: _Box, below: _Box) -> _Box:
    html = (
        f'<x-stack style="vertical-align: {_AXIS - below.ascent:.2f}em">{_linear("[")}'
        f'<span class="above">{_bracketed(above)}</span>{_linear(" / ")}'
        f'<span class="below">{_bracketed(below)}</span>{_linear("]")}</x-stack>'
    )
    return _Box(html, True, _AXIS + above.ascent + above.descent, below.ascent + below.descent - _AXIS)


def _root(inside: _Box) -> _Box:
    height = inside.ascent + inside.descent + 0.05
    size = f"width: 0.7em; height: {height:.2f}em; vertical-align: {-inside.descent:.2f}em"
    stroke = f"M0 {height * 66:.0f} L14 {height * 58:.0f} L36 {height * 96:.0f} L70 2"
    html = (
        f'<svg class="radical" style="{size}" viewBox="0 0 70 {height * 100:.0f}">'
        f'<path d="{stroke}" fill="none" stroke="#000" stroke-width="6"></path></svg>'
        f'{_linear("√")}<x-stack class="radicand">{_bracketed(inside)}</x-stack>'
    )
    return _Box(html, False, inside.ascent + 0.1, inside.descent)
