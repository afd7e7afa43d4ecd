"""Streams the XML inside a workbook. Elements are matched by local name, so any namespace works."""

from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, XMLPullParser

from domain.text import message
from service.files.documents import unreadable

_CHUNK = 2**16
# A row is held in memory whole, so its size is limited. A row within the cell limit is far smaller.
_LONGEST_ROW_KB = 768


def elements(xml: bytes, wanted: Collection[str]) -> Iterator[tuple[str, Element]]:
    """Yields each element of the wanted names once it is whole, and then frees it."""
    # Refuse a DOCTYPE: no real workbook has one, and its entities could expand a small file hugely.
    if b"<!DOCTYPE" in xml or b"\0" in xml[:4]:
        raise ValueError("the XML has a document type, or is not UTF-8")
    parser: XMLPullParser[Element] = XMLPullParser(["end"])
    began, rows_end = 0, xml.rfind(b"row>") if {"row", "table-row"} & set(wanted) else 0
    for start in range(0, len(xml), _CHUNK):
        if began + _LONGEST_ROW_KB * 1024 < start < rows_end:
            raise unreadable(message("a row takes more than {limit} KB", limit=_LONGEST_ROW_KB))
        parser.feed(xml[start : start + _CHUNK])
        for event in parser.read_events():
            element = event[-1]
            if isinstance(element, Element) and (name := name_of(element)) in wanted:
                yield name, element
                element.clear()
                began = start


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def children(element: Element, name: str) -> list[Element]:
    return [child for child in element if name_of(child) == name]


def attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
