"""Workbooks as people keep them, and what is read from them."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from domain.rules.problems import InvalidInput
from service.files.dossiers import only, read_contents
from service.files.spreadsheets import saved
from service.wording.language import speaking
from service.wording.problems import describe_problem
from tests.support.samples import TS11


class Cell:
    def __init__(self, value, style=None, struck=False):
        self.value, self.style, self.struck = value, style, struck


class Hidden(list):
    """A row that is hidden."""


def struck(*values):
    return [Cell(value, struck=True) for value in values]


def struck_over(old, new):
    return CellRichText(TextBlock(InlineFont(strike=True), old), new)


def book(edit=None, **tabs):
    """Each tab is a list of rows. `edit` is given the workbook before it is saved."""
    workbook = Workbook()
    workbook.remove(workbook.active)
    for title, rows in tabs.items():
        tab = workbook.create_sheet(title)
        for number, row in enumerate(rows, 1):
            tab.row_dimensions[number].hidden = isinstance(row, Hidden)
            for column, given in enumerate(row, 1):
                given = given if isinstance(given, Cell) else Cell(given)
                cell = tab.cell(number, column, given.value)
                cell.number_format = given.style or cell.number_format
                if given.struck:
                    cell.font = Font(strike=True)
    if edit:
        edit(workbook)
    return saved(workbook)


def rewritten(content, *swaps):
    """The workbook with each pair of bytes swapped in all of its XML."""
    with ZipFile(BytesIO(content)) as source, ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            xml = source.read(name)
            for old, new in swaps:
                xml = xml.replace(old, new)
            target.writestr(name, xml)
    return packed.getvalue()


def read(content, standard=TS11, name=None, hints=None, sheet=None):
    """Reads a workbook, or a text as CSV."""
    name = name or ("a.csv" if isinstance(content, str) else "a.xlsx")
    content = content.encode() if isinstance(content, str) else content
    return read_contents(name, content, only(standard), sheet and standard.sheets[sheet], hints)


def told(problems):
    with speaking("en"):
        return "\n".join(map(describe_problem, problems))


def refusal(content, **options):
    with pytest.raises(InvalidInput) as caught:
        read(content, **options)
    return told(caught.value.problems)
