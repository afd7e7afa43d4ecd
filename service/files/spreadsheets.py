"""Helpers for the spreadsheets that we write. They keep a user's text from becoming a formula."""

from io import BytesIO
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def put_text(cell: Any, text: str) -> Any:
    cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", text)
    cell.data_type = "s"
    # Without the prefix, Excel would turn the text into a formula as soon as someone edits the cell.
    if text.startswith(FORMULA_STARTS):
        cell.quotePrefix = True
    return cell


def saved(workbook: Workbook) -> bytes:
    content = BytesIO()
    workbook.save(content)
    return content.getvalue()
