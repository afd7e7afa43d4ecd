"""Reads an .xlsx workbook, in either the transitional or the strict form of Office Open XML.

openpyxl cannot read the strict form, and must load a whole file to tell what is hidden, merged or struck.
"""

import posixpath
import re
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from functools import cached_property
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from openpyxl.utils.cell import column_index_from_string, coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_ISO8601

from service.files.workbooks.number_formats import BUILT_IN, NO_VALUE, error_cell, formatted
from service.files.workbooks.tabs import Merge, StoredCell, Tab, refuse_too_many_rows, split_runs
from service.files.workbooks.xml_parts import attributes, children, elements, name_of

_YES = ("1", "true")
_MOST_COLUMNS = 16_384
# A text as its runs, each with whether it is struck out; None where the run takes its cell's font.
_Runs = list[tuple[str, bool | None]]


def xlsx_tabs(archive: ZipFile) -> list[Tab]:
    (path,) = _related(archive, "", "officeDocument").values()
    book, parts, tabs = _Book(archive, path), _related(archive, path, "worksheet"), list[Tab]()
    for name, element in elements(archive.read(path), ("workbookPr", "sheet")):
        about = attributes(element)
        if name == "workbookPr":
            book.epoch = MAC_EPOCH if about.get("date1904") in _YES else book.epoch
        elif about["id"] in parts:
            is_hidden = about.get("state", "visible") != "visible"
            tabs.append(_XlsxTab(about["name"], is_hidden, book, parts[about["id"]]))
    return tabs


def _related(archive: ZipFile, path: str, kind: str) -> dict[str, str]:
    """Returns the paths of the parts of one kind that a part refers to, by id."""
    folder, name = posixpath.split(path)
    if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) not in archive.namelist():
        return {}
    return {
        each.attrib["Id"]: posixpath.normpath(posixpath.join(folder, each.attrib["Target"])).lstrip("/")
        for _, each in elements(archive.read(listing), ["Relationship"])
        if each.attrib["Type"].endswith(f"/{kind}")
    }


class _Book:
    def __init__(self, archive: ZipFile, path: str) -> None:
        self.archive, self.path, self.epoch = archive, path, WINDOWS_EPOCH
        self._strings: list[_Runs] = []
        self._unread = (
            _runs(item) for xml in self._parts("sharedStrings") for _, item in elements(xml, ["si"])
        )

    def _parts(self, kind: str) -> Iterator[bytes]:
        return map(self.archive.read, _related(self.archive, self.path, kind).values())

    def string(self, index: int) -> _Runs:
        while len(self._strings) <= index:
            self._strings.append(next(self._unread))
        return self._strings[index]

    @cached_property
    def styles(self) -> list[tuple[str, bool]]:
        """Each cell style's number format, and whether its font is struck out."""
        formats, fonts, styles = dict(BUILT_IN), [], []
        for xml in self._parts("styles"):
            for name, listed in elements(xml, ("numFmts", "fonts", "cellXfs")):
                if name == "numFmts":
                    formats |= {int(each.attrib["numFmtId"]): each.attrib["formatCode"] for each in listed}
                elif name == "fonts":
                    fonts = [_is_struck(each) for each in listed]
                else:
                    styles = [(int(each.get("numFmtId", 0)), int(each.get("fontId", 0))) for each in listed]
        return [(formats.get(number, ""), font < len(fonts) and fonts[font]) for number, font in styles]


class _XlsxTab(Tab):
    def __init__(self, title: str, is_hidden: bool, book: _Book, path: str) -> None:
        super().__init__(title, is_hidden)
        self.book, self.path = book, path

    def count_cells(self) -> int:
        xml = self.book.archive.read(self.path)
        count = sum(map(xml.count, (b"</c>", b":c>")))
        refuse_too_many_rows(xml, count, rb"</(?:\w+:)?c>(?:<[^>]*/>)*+</(?:\w+:)?row>")
        return count

    def rows(self) -> Iterator[tuple[int, list[StoredCell]]]:
        hidden: set[int] = set()
        number, self.merges = 0, []
        for name, element in elements(self.book.archive.read(self.path), ("col", "row", "mergeCell")):
            if name == "row":
                number = int(element.get("r", number + 1))
                if cells := list(self._cells(element, hidden, _is_hidden(element, "ht"))):
                    yield number, cells
            elif name == "col" and _is_hidden(element, "width"):
                first, last = int(element.attrib["min"]), int(element.attrib["max"])
                hidden.update(range(first - 1, min(last, _MOST_COLUMNS)))
            elif name == "mergeCell":
                left, top, right, bottom = (each or 1 for each in range_boundaries(element.attrib["ref"]))
                self.merges.append(Merge(top, left - 1, bottom, right - 1))
        for path in _related(self.book.archive, self.path, "comments").values():
            for _, comment in elements(self.book.archive.read(path), ["comment"]):
                number, column = coordinate_to_tuple(comment.attrib["ref"])
                texts = (text for each in comment for text, _ in _runs(each))
                self.comments[number, column - 1] = "".join(texts)

    def _cells(self, row: Element, hidden: set[int], is_hidden: bool) -> Iterator[StoredCell]:
        position, styles = -1, self.book.styles
        for cell in row:
            address = cell.get("r")
            position = column_index_from_string(address.rstrip("0123456789")) - 1 if address else position + 1
            if len(cell):
                index = int(cell.get("s", 0))
                style, is_struck = styles[index] if index < len(styles) else ("", False)
                kept, struck = _split(self._value(cell, style), is_struck)
                if kept is not None or struck is not None:
                    yield StoredCell(position, kept, struck, is_hidden or position in hidden)

    def _value(self, cell: Element, style: str) -> object:
        parts, kind = {name_of(child): child for child in cell}, cell.get("t", "n")
        text = parts["v"].text if "v" in parts else None
        if "is" in parts:
            return _runs(parts["is"])
        if not text:
            # A formula that gave empty text has the type "str". One that was never computed has no type.
            return NO_VALUE if "f" in parts and kind != "str" else None
        match kind:
            case "s":
                return self.book.string(int(text))
            case "str":
                return [(_unescaped(text), None)]
            case "b":
                return text in _YES
            case "e":
                return error_cell(text)
            case "d":
                return formatted(_serial(text, self.book.epoch), style or "yyyy/m/d", self.book.epoch)
        return formatted(float(text), style, self.book.epoch)


def _serial(text: str, epoch: datetime) -> float:
    """Converts the strict form's ISO 8601 date or time to the transitional form's count of days."""
    value = from_ISO8601(text)
    length = value if isinstance(value, timedelta) else None
    if isinstance(value, time):
        length = datetime.combine(epoch, value) - epoch
    elif isinstance(value, date):
        length = datetime.fromisoformat(value.isoformat()) - epoch
    assert length is not None
    return length / timedelta(days=1)


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _YES or float(element.get(size, 1)) == 0


def _is_struck(font: Element) -> bool:
    return any(each.get("val", "1") in _YES for each in children(font, "strike"))


def _runs(item: Element) -> _Runs:
    """Returns a string's runs. Phonetic guides are skipped, since they are not part of the text."""
    runs: _Runs = []
    for part in item:
        if name_of(part) == "t":
            runs.append((_unescaped(part.text or ""), None))
        elif name_of(part) == "r":
            fonts, text = children(part, "rPr"), "".join(each.text or "" for each in children(part, "t"))
            runs.append((_unescaped(text), _is_struck(fonts[0]) if fonts else None))
    return runs


def _split(value: object, is_struck: bool) -> tuple[object, object]:
    if isinstance(value, list):
        return split_runs((text, is_struck if own is None else own) for text, own in value)
    return (None, value) if is_struck else (value, None)


def _unescaped(text: str) -> str:
    """Excel writes a control character as _x000D_, and a typed _x as _x005F_x."""
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text) if "_x" in text else text
