"""Writes the workbook for one machine: a tab for each sheet, with the prescribed rows and drop-downs."""

import re
from collections.abc import Mapping
from decimal import Decimal

from openpyxl import Workbook
from openpyxl.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from domain.rules.formula_values import Facts, Row, SheetRows
from domain.rules.layout import Layout
from domain.rules.sheets import Cell, Column, ColumnType, Sheet
from domain.rules.standard import Standard
from service.files.sheet_tables.covers import COVER, COVER_LABELS, COVER_NOTES
from service.files.sheet_tables.headed_tables import TO_BE_MEASURED
from service.files.sheet_tables.margins import OBSERVATION_LABELS
from service.files.sheet_tables.side_tables import SIDE_HEADER
from service.files.spreadsheets import put_text, saved
from service.wording.language import _, say
from service.wording.readings import cell_text, heading, options_of, typed_moment
from service.wording.sheets import form_columns, slot_heading

SPARE_LINES = 3
EXCEL_DIGITS = 15
THIN = Side("thin", color="B5BDB9")
BORDER = Border(THIN, THIN, THIN, THIN)
GIVEN = PatternFill("solid", fgColor="E3F1E9")
WRAPPED = Alignment(wrap_text=True, vertical="center")


def write_workbook(standard: Standard, recorded: SheetRows, about: Mapping[str, str] | None = None) -> bytes:
    """`about` names a case and its machine. With it, serial numbers are left out: the draw sets them."""
    workbook, facts = Workbook(), Facts(standard.sheets, recorded)
    _cover(workbook.worksheets[0], {"standard": standard.code, "edition": standard.edition, **(about or {})})
    for sheet in standard.entered_sheets:
        is_typed = not all(column.log for column in sheet.entered_columns)
        if is_typed and (facts.holds(sheet.when) is not False or facts.has(sheet)):
            # Excel limits a tab's name to 31 characters, so the reader also goes by the title in A1.
            tab = workbook.create_sheet(re.sub(r"[][\\/*?:']", " ", say(sheet.label))[:31].strip())
            rows = facts.rows_to_fill(sheet)
            columns = [
                c for c in form_columns(sheet, rows) if not (c.formula or c.log or (about and c.from_draw))
            ]
            values = [column for column in columns if column.id not in sheet.key_ids]
            _Tab(tab, sheet, values, facts.unnamed_rows(sheet)).write(rows)
    for tab in workbook.worksheets:
        _fit_to_a4(tab)
    return saved(workbook)


def _fit_to_a4(tab: Worksheet) -> None:
    tab.page_setup.paperSize, tab.page_setup.fitToHeight = tab.PAPERSIZE_A4, 0
    tab.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)


def _cover(tab: Worksheet, values: Mapping[str, str]) -> None:
    tab.title = say(COVER)
    tab.column_dimensions["A"].width, tab.column_dimensions["B"].width = 14, 70
    for number, (name, value) in enumerate(values.items(), 1):
        _label(_cell(tab, number, 1), say(COVER_LABELS[name]))
        put_text(tab.cell(number, 2), value).number_format = "@"
    for number, note in enumerate(COVER_NOTES, len(values) + 2):
        put_text(tab.cell(number, 1), _(note))


class _Tab:
    def __init__(self, tab: Worksheet, sheet: Sheet, columns: list[Column], unnamed: int) -> None:
        self.tab, self.sheet, self.columns, self.spare = tab, sheet, columns, max(SPARE_LINES, unnamed)
        self.validations: dict[str, DataValidation | None] = {}
        self.line = 1

    def write(self, rows: list[Row]) -> None:
        put_text(self.tab.cell(1, 1), say(self.sheet.label)).font = Font(bold=True, size=14)
        if self.sheet.method:
            self.tab.merge_cells("A2:F2" if self.sheet.is_table else "A2:B2")
            put_text(self.tab.cell(2, 1), say(self.sheet.method)).alignment = WRAPPED
            self.tab.row_dimensions[2].height = 17 * (len(say(self.sheet.method).encode()) // 95 + 1)
        self.line = 3
        for label in OBSERVATION_LABELS.values() if self.sheet.is_measured else ():
            _label(_cell(self.tab, self.line, 1), say(label))
            if self.sheet.is_table:
                self.tab.merge_cells(f"B{self.line}:F{self.line}")
            self.tab.cell(self.line, 2).number_format, self.tab.cell(self.line, 2).border = "@", BORDER
            self.line += 1
        self.line += 1
        if self.sheet.is_table:
            self.table(rows)
        else:
            self.on_its_side(rows[0])

    def on_its_side(self, row: Row) -> None:
        self.header([say(label) for label in SIDE_HEADER.values()], [36, 44])
        for column in self.columns:
            _label(_cell(self.tab, self.line, 1), heading(column))
            self.entry(2, column, row.cells.get(column.id))
            self.line += 1

    def table(self, rows: list[Row]) -> None:
        layout = Layout(self.sheet, ((row.key, row) for row in rows))
        slots = [(across, column) for across in layout.across for column in self.columns]
        headings = [heading(column) for column in layout.down]
        headings += [slot_heading(self.sheet, across, column) for across, column in slots]
        self.header(headings, [19] + [13] * (len(headings) - 1))
        is_open = any(part.is_open and part.column in layout.down for part in self.sheet.key)
        for key, line in [*layout.lines.items(), *[((), {})] * (self.spare if is_open else 0)]:
            # On a declared sheet a key alone is a declaration, so write only those that the maker gave.
            is_given = self.sheet.is_measured or any(row.recorded for row in line.values())
            for position, column in enumerate(layout.down):
                cell = self.entry(position + 1, column, key[position] if key and is_given else None)
                if key and is_given:
                    cell.fill = GIVEN
            for position, (across, column) in enumerate(slots, len(layout.down) + 1):
                row = line.get(across)
                cell = self.entry(position, column, row.cells.get(column.id) if row else None)
                if row and row.recorded and len(row.cells) == len(row.key) and column is self.columns[0]:
                    put_text(cell, say(TO_BE_MEASURED))
            self.line += 1

    def header(self, headings: list[str], widths: list[int]) -> None:
        for position, (text, width) in enumerate(zip(headings, widths, strict=True), 1):
            cell = _label(_cell(self.tab, self.line, position), text)
            cell.font = Font(bold=True)
            self.tab.column_dimensions[cell.column_letter].width = width
        self.line += 1
        if self.sheet.across:
            self.tab.freeze_panes = f"A{self.line}"

    def entry(self, position: int, column: Column, value: Cell | None) -> SheetCell:
        cell = _cell(self.tab, self.line, position)
        cell.border, cell.alignment = BORDER, WRAPPED
        if not column.is_numeric:
            cell.number_format = "@"
        if value is not None:
            _put_value(cell, column, value)
        if column.id not in self.validations:
            self.validations[column.id] = _validation(column)
            if (made := self.validations[column.id]) is not None:
                self.tab.add_data_validation(made)
        if (validation := self.validations[column.id]) is not None:
            validation.add(cell)
        return cell


def _cell(tab: Worksheet, row: int, position: int) -> SheetCell:
    cell = tab.cell(row, position)
    assert isinstance(cell, SheetCell), "a merged cell takes no value"
    return cell


def _label(cell: SheetCell, text: str) -> SheetCell:
    cell.fill, cell.border, cell.alignment = GIVEN, BORDER, WRAPPED
    put_text(cell, text)
    return cell


def _put_value(cell: SheetCell, column: Column, value: Cell) -> None:
    if column.type is ColumnType.TIME:
        put_text(cell, typed_moment(str(value)))
    elif not column.is_numeric:
        put_text(cell, cell_text(column, value))
    elif len(str(value).lstrip("-").replace(".", "")) > EXCEL_DIGITS:
        put_text(cell, str(value)).number_format = "@"
    else:
        cell.value = Decimal(str(value))
        if str(value).endswith("0") and (decimals := str(value).partition(".")[2]):
            cell.number_format = "0." + "0" * len(decimals)


def _validation(column: Column) -> DataValidation | None:
    options = list(options_of(column).values())
    if any(mark in "".join(options) for mark in ',"'):
        options = list(column.choices)
    hint = say(column.hint) if column.hint else ""
    if not column.hint and column.type is ColumnType.TIME:
        hint = _("As in 112/05/12 09:00")
    listed = ",".join(options)
    # Excel limits a list and a hint to 255 characters.
    validation = DataValidation(prompt=hint[:255], showInputMessage=bool(hint))
    if options and len(listed) <= 255:
        validation.type, validation.formula1, validation.allow_blank = "list", f'"{listed}"', True
    return validation if validation.type or hint else None
