"""What a column and a function are called in a formula that is typed as in Excel."""

import unicodedata

from domain.builder.statements import Cell
from domain.rules.readers.typed_text import UNSEEN
from domain.rules.standard import Standard
from domain.text import Text

SUMMARIES = {
    **{"AVERAGE": "mean", "MAX": "max", "MIN": "min", "SUM": "sum"},
    **{"STDEV": "stdev", "STDEV.S": "stdev", "MEDIAN": "median"},
}
# Ours, and how many arguments it takes.
FUNCTIONS = {
    **{"ABS": ("abs", 1), "SQRT": ("sqrt", 1), "LN": ("ln", 1), "LOG10": ("log10", 1)},
    **{"EXP": ("exp", 1), "ROUND": ("round", 2)},
}
PI = "3.14159265358979"
_SIGNS = str.maketrans("×✕✖÷−–—【】〔〕", "***/---[][]")


def levelled(text: str) -> str:
    """Drops what makes no difference: width, case and the style of a sign. A superscript stays one."""
    plain = (each if each in "²³" else unicodedata.normalize("NFKC", each) for each in text.translate(UNSEEN))
    return " ".join("".join(plain).translate(_SIGNS).upper().split())


def spelling(label: str) -> str:
    return levelled(label).replace(" ", "")


def full_name(standard: Standard, cell: Cell) -> Text:
    sheet, column = standard.sheets[cell.sheet].label, cell.column_in(standard).label
    return Text(f"{sheet.zh}!{column.zh}", f"{sheet.en}!{column.en}")


def spellings_on(standard: Standard, computed: Cell) -> dict[str, list[Cell]]:
    """Each way to name a column, as `label` or `sheet!label`. Those beside the computed one come first."""
    itself, own, others = (dict[str, list[Cell]]() for _ in range(3))
    for cell in (Cell(sheet.id, name) for sheet in standard.sheets.values() for name in sheet.columns):
        found = itself if cell == computed else own if cell.sheet == computed.sheet else others
        names = (cell.column_in(standard).label, full_name(standard, cell))
        for name in {spelling(words) for each in names for words in (each.zh, each.en)}:
            found.setdefault(name, []).append(cell)
    return itself | others | own
