"""Reads an Excel 97 workbook, with xlrd."""

from collections.abc import Iterator
from io import StringIO
from itertools import pairwise

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from service.files.workbooks.number_formats import BUILT_IN, error_cell, formatted
from service.files.workbooks.tabs import Merge, StoredCell, Tab, split_runs


def xls_tabs(content: bytes) -> list[Tab]:
    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, on_demand=True, ragged_rows=True, logfile=StringIO()
    )
    return [_XlsTab(title, book, index) for index, title in enumerate(book.sheet_names())]


class _XlsTab(Tab):
    def __init__(self, title: str, book: xlrd.Book, index: int) -> None:
        # xlrd's public attribute for visibility needs the tab to be parsed first.
        super().__init__(title, bool(book._sheet_visibility[index]))
        self.book, self.index = book, index

    def rows(self) -> Iterator[tuple[int, list[StoredCell]]]:
        sheet = self.book.sheet_by_index(self.index)
        self.merges = [
            Merge(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells
        ]
        self.comments = {(row + 1, column): note.text for (row, column), note in sheet.cell_note_map.items()}
        hidden = {at for at, column in sheet.colinfo_map.items() if column.hidden or not column.width}
        for row in range(sheet.nrows):
            about = sheet.rowinfo_map.get(row)
            is_hidden = bool(about and (about.hidden or not about.height))
            cells = [
                StoredCell(at, *self._value(sheet, row, at), is_hidden or at in hidden)
                for at, kind in enumerate(sheet.row_types(row))
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
            ]
            if cells:
                yield row + 1, cells

    def _value(self, sheet: xlrd.sheet.Sheet, row: int, at: int) -> tuple[object, object]:
        book, cell = self.book, sheet.cell(row, at)
        style, fonts = book.xf_list[cell.xf_index], book.font_list
        value: object
        if cell.ctype == xlrd.XL_CELL_TEXT:
            # A run's offset counts UTF-16 units.
            text = cell.value.encode("utf-16-le", "surrogatepass")
            runs = [(0, style.font_index), *sheet.rich_text_runlist_map.get((row, at), ()), (len(text), 0)]
            return split_runs(
                (text[start * 2 : end * 2].decode("utf-16-le", "replace"), bool(fonts[font].struck_out))
                for (start, font), (end, _) in pairwise(runs)
            )
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            value = bool(cell.value)
        elif cell.ctype == xlrd.XL_CELL_ERROR:
            value = error_cell(xlrd.error_text_from_code.get(cell.value, "#"))
        else:
            own = book.format_map.get(style.format_key)
            code = BUILT_IN.get(style.format_key) or (own and own.format_str) or ""
            value = formatted(cell.value, code, MAC_EPOCH if book.datemode else WINDOWS_EPOCH)
        return (None, value) if fonts[style.font_index].struck_out else (value, None)
