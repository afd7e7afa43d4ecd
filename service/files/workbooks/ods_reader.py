"""Reads an OpenDocument spreadsheet. Its cells hold both their values and the text that they show."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from service.files.lines import MOST_CELLS_ON_A_LINE, Formatted
from service.files.workbooks.number_formats import (
    NO_VALUE,
    duration_text,
    error_cell,
    moment_text,
    with_shown_zeros,
)
from service.files.workbooks.tabs import Merge, StoredCell, Tab, refuse_too_many_rows, split_runs
from service.files.workbooks.xml_parts import attributes, children, elements, name_of

_MOST_COLUMNS = 16_384
_TABLE = re.compile(rb"<(?:\w+:)?table [^>]*>")
_DURATION = re.compile(r"P(?:([0-9]+)D)?T?(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9.]+)S)?")
_SHOWN_NUMBER = re.compile(r"(\D*?)[-−]?[0-9,]*(?:\.([0-9]+))?(?<=[0-9])(\D*)")


def ods_tabs(archive: ZipFile) -> list[Tab]:
    """Splits content.xml at each table, so that a tab can be read without parsing those before it."""
    xml = archive.read("content.xml")
    starts = list(_TABLE.finditer(xml))
    root = re.search(rb"<(?:\w+:)?document-content\b[^>]*>", xml)
    assert root
    common = archive.read("styles.xml") if "styles.xml" in archive.namelist() else b""
    styles, tabs = _Styles(common, xml[: starts[0].start()]), list[Tab]()
    for start, following in zip(starts, [*starts[1:], None], strict=True):
        opened = root[0] + start[0].removesuffix(b">").removesuffix(b"/") + b"/>"
        (about,) = (attributes(each) for _, each in elements(opened, ["table"]))
        end = xml.rfind(b"table-row>", start.start(), following.start() if following else len(xml))
        content = root[0] + xml[start.start() : end + len(b"table-row>")] if end > 0 else b""
        is_hidden = styles.find(about.get("style-name"), "display") == "false"
        tabs.append(_OdsTab(about["name"], is_hidden, styles, content))
    return tabs


class _Styles:
    def __init__(self, *parts: bytes) -> None:
        self._properties: dict[str, dict[str, str]] = {}
        for xml in parts:
            for _, style in elements(xml, ["style"]):
                own = {name: value for each in (style, *style) for name, value in attributes(each).items()}
                self._properties[attributes(style).get("name", "")] = own

    def find(self, name: str | None, wanted: str) -> str | None:
        """Looks a property up in a style, and then in those that it is based on."""
        for _depth in range(20):
            own = self._properties.get(name or "", {})
            if wanted in own or not own:
                return own.get(wanted)
            name = own.get("parent-style-name")
        return None

    def is_struck(self, name: str | None, otherwise: bool) -> bool:
        lines = {self.find(name, f"text-line-through-{each}") for each in ("style", "type")} - {None}
        return "none" not in lines if lines else otherwise


class _OdsTab(Tab):
    def __init__(self, title: str, is_hidden: bool, styles: _Styles, xml: bytes) -> None:
        super().__init__(title, is_hidden)
        self.styles, self.xml = styles, xml

    def count_cells(self) -> int:
        count = self.xml.count(b"table-cell>")
        refuse_too_many_rows(self.xml, count, rb"table-cell>(?:<[^>]*/>)*+</[\w:]*table-row>")
        return count

    def rows(self) -> Iterator[tuple[int, list[StoredCell]]]:
        columns: list[dict[str, str]] = []
        number, self.merges = 1, []
        for name, element in elements(self.xml, ("table-column", "table-row")):
            about = attributes(element)
            if name == "table-column":
                times = int(about.get("number-columns-repeated", 1))
                columns += [about] * min(times, _MOST_COLUMNS - len(columns))
                continue
            times = int(about.get("number-rows-repeated", 1))
            cells = list(self._cells(element, number, columns))
            yield from ((number + each, cells) for each in range(times if cells else 0))
            number += times

    def _cells(self, row: Element, number: int, columns: list[dict[str, str]]) -> Iterator[StoredCell]:
        position, of_row = 0, attributes(row)
        for cell in row:
            about = attributes(cell)
            times = int(about.get("number-columns-repeated", 1))
            down, across = (int(about.get(f"number-{each}-spanned", 1)) for each in ("rows", "columns"))
            if down > 1 or across > 1:
                self.merges.append(Merge(number, position, number + down - 1, position + across - 1))
            for comment in children(cell, "annotation"):
                runs = self._paragraphs(comment, False)
                self.comments[number, position] = "".join(text for text, _ in runs)
            for at in range(position, position + min(times, MOST_CELLS_ON_A_LINE + 1)):
                column = columns[at] if at < len(columns) else {}
                style = about.get("style-name") or (column | of_row).get("default-cell-style-name")
                kept, struck = self._value(cell, about, self.styles.is_struck(style, False))
                if kept is None and struck is None:
                    break
                is_hidden = any(each.get("visibility", "visible") != "visible" for each in (column, of_row))
                yield StoredCell(at, kept, struck, is_hidden)
            position += times

    def _value(self, cell: Element, about: dict[str, str], is_struck: bool) -> tuple[object, object]:
        runs = list(self._paragraphs(cell, is_struck))
        # LibreOffice adds a second value-type attribute, which wins here and can also say “error”.
        value = _typed(about, about.get("value-type", ""), "".join(text for text, _ in runs))
        if value is None and "formula" in about and not len(cell):
            value = NO_VALUE
        if value is None:
            return split_runs(runs)
        return (None, value) if is_struck or (runs and all(struck for _, struck in runs)) else (value, None)

    def _paragraphs(self, cell: Element, is_struck: bool) -> Iterator[tuple[str, bool]]:
        for index, paragraph in enumerate(children(cell, "p")):
            yield from [("\n", is_struck)] * bool(index)
            yield from self._runs(paragraph, is_struck)

    def _runs(self, element: Element, is_struck: bool) -> Iterator[tuple[str, bool]]:
        about = attributes(element)
        is_struck = self.styles.is_struck(about.get("style-name"), is_struck)
        spaces = {"s": " " * min(int(about.get("c", 1)), 100), "tab": "\t", "line-break": "\n"}
        if text := spaces.get(name_of(element), element.text):
            yield text, is_struck
        for child in element:
            yield from self._runs(child, is_struck)
            if child.tail:
                yield child.tail, is_struck


def _typed(about: dict[str, str], kind: str, shown: str) -> object:
    """Returns a cell's value, or None if it is text."""
    match kind:
        case "float" | "currency":
            number = Decimal(format(float(about["value"]), ".15g"))
            found = _SHOWN_NUMBER.fullmatch(shown)
            places, words = (len(found[2] or ""), found[3] or found[1]) if found else (0, "")
            return Formatted(with_shown_zeros(number, places), shown or f"{number:f}", words.strip(" ()-"))
        case "percentage":
            return f"{(Decimal(format(float(about['value']), '.15g')) * 100).normalize():f}%"
        case "date":
            moment = datetime.fromisoformat(about["date-value"])
            return Formatted(moment_text(moment, ":" in shown), shown)
        case "time":
            found = _DURATION.fullmatch(about["time-value"])
            if not found:
                return error_cell(shown)
            days, hours, minutes, seconds = (float(part or 0) for part in found.groups())
            length = timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
            is_minutes = not hours and seconds and re.fullmatch(rf"0?{minutes:.0f}:[0-9.]+", shown)
            return Formatted(duration_text(length, not is_minutes), shown)
        case "boolean":
            return about["boolean-value"] == "true"
        case "error":
            return error_cell(shown)
    return None
