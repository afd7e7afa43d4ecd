"""Turns plain text into markup for print: formulas are set, and a figure stays on one line with its unit."""

import re

from markupsafe import Markup, escape

from service.reports.formulas import formula_html

_LONGEST_FORMULA = 500
_COMMAND = r"\\(?:[dt]?frac|sqrt|sum|bar|overline|times|div|pm|cdot|leq?|geq?)(?![A-Za-z])"
_BARE_PART = r"(?:\\text\{[^{}\n]*\}|[ -#%-~])"
_FORMULA = re.compile(
    r"\$\$(?P<display>[^$]+)\$\$|\\\[(?P<bracketed>.+?)\\\]|\\\((?P<inline>.+?)\\\)"
    # A price, as in NT$300, opens no formula.
    r"|(?<![A-Za-z])\$(?P<dollars>[^$\n]+)\$(?![0-9])"
)
_BARE = re.compile(f"{_BARE_PART}+")
_UNIT = r"[A-Za-z°%℃μ][A-Za-z0-9²³/·]{0,7}(?![A-Za-z0-9])|公[分尺里斤升頃畝]|分鐘|小時|[度秒株次]"
_LIMIT = r"（須 [≤≥<>] [^（）\n]{1,16}）"
_FIGURE = rf"(?<![!-'*-/0-9A-~])(?:[≤≥±] ?)?[0-9][0-9,.]{{0,11}} ?(?:{_UNIT})†?"
# Punctuation goes along, so that no line starts with a comma or ends with an opening bracket.
_MEASURE = re.compile(f"((?:{_LIMIT}|[（(]?{_FIGURE})[，。；、：）)]{{0,2}})")


def unbroken(text: str) -> Markup:
    pieces = enumerate(_MEASURE.split(text))
    return Markup().join(
        Markup('<span class="unbroken">{}</span>').format(each) if odd % 2 else each for odd, each in pieces
    )


def typeset(text: str) -> Markup:
    """For a standard's words, which may hold pasted LaTeX. What cannot be parsed is printed as it is."""
    parts, done = [], 0
    for found in _FORMULA.finditer(text):
        parts += [_undelimited(text[done : found.start()]), _set(found[found.lastgroup or 0], found[0])]
        done = found.end()
    return Markup().join([*parts, _undelimited(text[done:])])


def on_one_line(text: str) -> str:
    """Joins the lines of each displayed formula."""
    return re.sub(r"\$\$[^$]{1,500}\$\$", lambda found: " ".join(found[0].split()), text)


def _undelimited(text: str) -> Markup:
    """With no dollar signs, a formula is a run of Latin text that has a well-known command in it."""
    parts, done = [], 0
    for found in (each for each in _BARE.finditer(text) if re.search(_COMMAND, each[0])):
        parts += [unbroken(text[done : found.start()]), _set(found[0], found[0])]
        done = found.end()
    return Markup().join([*parts, unbroken(text[done:])])


def _set(latex: str, as_pasted: str) -> Markup:
    html = formula_html(latex) if len(latex) <= _LONGEST_FORMULA else None
    return Markup(f'<span class="formula">{html}</span>') if html else escape(as_pasted)
