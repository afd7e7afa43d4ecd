"""Reads an OpenDocument text as it would print with every tracked change accepted."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from service.files.prose.typography import TableLayout, list_number, shifted, table_lines
from service.files.workbooks.xml_parts import attributes, children, name_of

_SIGNS = {"s": " ", "tab": "\t", "line-break": "\n"}
_UNPRINTED = {
    "tracked-changes",
    "annotation",
    "note-citation",
    "number",
    "ruby-text",
    "title",
    "desc",
    "table-of-content",
    "binary-data",
}
_HEADINGS = "headings"


def odt_lines(archive: ZipFile, lay_out: TableLayout = table_lines) -> list[str]:
    parts = [
        _parsed(archive.read(name)) for name in ("styles.xml", "content.xml") if name in archive.namelist()
    ]
    (body,) = children(parts[-1], "body")
    return _Reader(parts, lay_out).lines(body)


def _parsed(xml: bytes) -> Element:
    # No real document has a DOCTYPE, and its entities could expand a small file hugely.
    if b"<!DOCTYPE" in xml or b"\0" in xml[:4]:
        raise ValueError("the XML has a document type, or is not UTF-8")
    return fromstring(xml)


class _Reader:
    def __init__(self, parts: list[Element], lay_out: TableLayout) -> None:
        self._lay_out = lay_out
        self._styles: dict[str, dict[str, str]] = {}
        # The settings of each level of each list style.
        self._designs: dict[str, dict[int, dict[str, str]]] = {}
        for each in (each for part in parts for each in part.iter()):
            name = attributes(each).get("name", "")
            if name_of(each) == "style":
                self._styles[name] = {
                    key: value for one in (each, *each) for key, value in attributes(one).items()
                }
            elif name_of(each) in ("list-style", "outline-style"):
                levels = {int(level["level"]): level for level in map(attributes, each) if "level" in level}
                self._designs[name if name_of(each) == "list-style" else _HEADINGS] = levels
        # The counts so far of each list, by its id and, for the latest of a style, by that style.
        self._counts: dict[str, dict[int, int]] = {}
        # The lines of text boxes and footnotes, which follow the paragraph that holds them.
        self._asides: list[str] = []

    def lines(self, holder: Element) -> list[str]:
        return [line for block in holder for line in self._block(block)]

    def _block(self, block: Element, mark: str | None = None) -> list[str]:
        name, about = name_of(block), attributes(block)
        if name == "list":
            style = about.get("style-name", "")
            goes_on = about.get("continue-list") or (
                style if about.get("continue-numbering") == "true" else None
            )
            counts = self._counts.get(goes_on, {}) if goes_on is not None else {}
            self._counts[style] = self._counts[about.get("id", style)] = counts
            return self._list(block, style, 1, counts)
        if name == "table":
            return self._lay_out(self._rows(block))
        if name not in ("p", "h"):
            return [] if name in _UNPRINTED else self.lines(block)
        if (
            mark is None
            and name == "h"
            and about.get("is-list-header") != "true"
            and self._style(about, "list-style-name") != ""
        ):
            counts = self._counts.setdefault(_HEADINGS, {})
            mark = self._mark(_HEADINGS, int(about.get("outline-level", 1)), counts, about)
        earlier, self._asides = self._asides, []
        lines = f"{mark or ''} {''.join(self._words(block, 0))}".strip().split("\n") + self._asides
        self._asides = earlier
        return lines

    def _list(self, element: Element, style: str, depth: int, counts: dict[int, int]) -> list[str]:
        lines = []
        for item in element:
            is_numbered = name_of(item) == "list-item"
            for block in item:
                if name_of(block) == "list":
                    lines += self._list(block, attributes(block).get("style-name", style), depth + 1, counts)
                elif name_of(block) in ("p", "h"):
                    own = (
                        attributes(item).get("style-override")
                        or style
                        or self._style(attributes(block), "list-style-name")
                    )
                    lines += self._block(
                        block, self._mark(own or "", depth, counts, attributes(item)) if is_numbered else ""
                    )
                else:
                    continue
                is_numbered = False
        return lines

    def _mark(self, style: str, depth: int, counts: dict[int, int], item: dict[str, str]) -> str:
        """Counts an item, and returns its number as it is shown."""
        levels = self._designs.get(style, {})
        level = levels.get(depth, {})
        count = counts.get(depth, int(level.get("start-value", 1)) - 1) + 1
        counts[depth] = int(item.get("start-value", count))
        for deeper in [at for at in counts if at > depth]:
            del counts[deeper]
        if not level.get("num-format"):
            return ""
        shown = [at for at in levels if depth - int(level.get("display-levels", 1)) < at <= depth]
        signs = (
            list_number(levels[at].get("num-format", "1")[:1], counts.setdefault(at, 1))
            for at in sorted(shown)
        )
        return level.get("num-prefix", "")[:20] + ".".join(signs) + level.get("num-suffix", "")[:20]

    def _rows(self, table: Element) -> Iterator[list[list[str]]]:
        """A merged cell is repeated in each row that it covers."""
        spanning: dict[int, list[str]] = {}
        groups = ([each] if name_of(each) == "table-row" else children(each, "table-row") for each in table)
        for row in (row for group in groups for row in group):
            cells = []
            for at, cell in enumerate(row):
                if name_of(cell) == "table-cell":
                    cells.append(self.lines(cell))
                    spanning[at] = (
                        cells[-1] if attributes(cell).get("number-rows-spanned", "1") != "1" else []
                    )
                else:
                    cells.append(spanning.get(at, []))
            yield cells

    def _words(self, element: Element, position: int) -> Iterator[str]:
        about = attributes(element)
        if said := self._style(about, "text-position"):
            position = -1 if said.startswith(("sub", "-")) else int(not re.match(r"0+(?:\.0+)?%", said))
        is_shown = (
            self._style(about, "text-line-through-style") in (None, "none")
            and self._style(about, "display") != "none"
        )
        yield shifted(re.sub(r"[\r\n]+ *", " ", element.text or ""), position) * is_shown
        for child in element:
            name = name_of(child)
            if name in _SIGNS:
                yield _SIGNS[name]
            elif name in ("text-box", "note-body", "custom-shape"):
                lines = self.lines(child)
                self._asides += ["註：" + "".join(lines)] if name == "note-body" else lines
            elif name not in _UNPRINTED:
                yield from self._words(child, position)
            yield shifted(re.sub(r"[\r\n]+ *", " ", child.tail or ""), position) * is_shown

    def _style(self, about: dict[str, str], wanted: str) -> str | None:
        """Looks a property up in an element's style, and then in those that it is based on."""
        name = about.get("style-name")
        for _depth in range(20):
            own = self._styles.get(name or "", {})
            if wanted in own or not own:
                return own.get(wanted)
            name = own.get("parent-style-name")
        return None
