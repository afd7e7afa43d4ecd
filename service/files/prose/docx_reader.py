"""Reads a Word document as it would print with every tracked change accepted."""

from collections.abc import Iterator
from io import BytesIO
from xml.etree.ElementTree import Element

from service.files.prose.docx_numbering import Numbering, Styles, W, setting
from service.files.prose.typography import TableLayout, shifted, table_lines
from service.files.workbooks.xml_parts import name_of

_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNPRINTED = {"del", "moveFrom", "pPr", "rPr", "Fallback", "rt"}
_POSITIONS = {"superscript": 1, "subscript": -1}


def docx_lines(content: bytes, lay_out: TableLayout = table_lines) -> list[str]:
    # Imported here because it is slow to load, and few commands need it.
    import docx
    from docx.oxml import parse_xml

    document = docx.Document(BytesIO(content))
    parts: dict[str, Element] = {
        link.reltype.rpartition("/")[2]: parse_xml(link.target_part.blob)
        for link in document.part.rels.values()
        if link.reltype.endswith(("/numbering", "/styles", "/footnotes"))
    }
    return _Reader(parts, lay_out).lines(document.element.body)


class _Reader:
    def __init__(self, parts: dict[str, Element], lay_out: TableLayout) -> None:
        self._lay_out = lay_out
        nothing = Element("nothing")
        self._styles = Styles(parts.get("styles", nothing))
        self._numbering = Numbering(parts.get("numbering", nothing), self._styles)
        self._notes = {each.get(W + "id"): each for each in parts.get("footnotes", nothing)}
        # The lines of text boxes and footnotes, which follow the paragraph that holds them.
        self._asides: list[str] = []

    def lines(self, holder: Element) -> list[str]:
        lines, carried = [], ""
        for block in _within(holder, "p", "tbl"):
            if name_of(block) == "tbl":
                lines += self._lay_out(self._rows(block))
                continue
            earlier, self._asides = self._asides, []
            words, carried = carried + "".join(self._words(block, 0)), ""
            # A paragraph whose end was deleted runs on into the next, and takes no number.
            if any(setting(block, "pPr", "rPr", change) is not None for change in ("del", "moveFrom")):
                carried = words
            else:
                lines += f"{self._numbering.mark_of(block)} {words}".strip().split("\n")
            lines += self._asides
            self._asides = earlier
        return [*lines, carried] if carried else lines

    def _rows(self, table: Element) -> Iterator[list[list[str]]]:
        """A merged cell is repeated in each row that it covers."""
        above: list[list[str]] = []
        for row in _within(table, "tr"):
            if setting(row, "trPr", "del") is None:
                cells: list[list[str]] = []
                for cell in _within(row, "tc"):
                    is_covered = setting(cell, "tcPr", "vMerge") in ("", "continue") and above[len(cells) :]
                    cells.append(above[len(cells)] if is_covered else self.lines(cell))
                    cells += [[]] * (min(int(setting(cell, "tcPr", "gridSpan") or 1), 64) - 1)
                yield (above := cells)

    def _words(self, element: Element, position: int) -> Iterator[str]:
        for child in element.iterfind("*"):
            name = name_of(child)
            if name == "t":
                yield shifted(child.text or "", position)
            elif name in _SIGNS:
                yield _SIGNS[name]
            elif name == "sym":
                yield chr(int(child.get(W + "char", "20"), 16))
            elif name == "txbxContent":
                boxed = self.lines(child)
                self._asides += boxed
            elif (
                name == "footnoteReference"
                and (note := self._notes.pop(child.get(W + "id"), None)) is not None
            ):
                said = "".join(self.lines(note))
                self._asides.append(f"註：{said}")
            elif child.tag == W + "r":
                if all(
                    self._format(child, each) in (None, "0", "false")
                    for each in ("strike", "dstrike", "vanish")
                ):
                    yield from self._words(child, _POSITIONS.get(self._format(child, "vertAlign") or "", 0))
            elif name not in _UNPRINTED:
                # The parts of an equation: a denominator, and an exponent.
                yield "/" * (name == "den")
                yield from self._words(child, {"sup": 1, "sub": -1}.get(name, position))

    def _format(self, run: Element, name: str) -> str | None:
        holders = (run, *self._styles.chain(setting(run, "rPr", "rStyle")))
        return next((value for each in holders if (value := setting(each, "rPr", name)) is not None), None)


def _within(holder: Element, *names: str) -> Iterator[Element]:
    """The children of these names, looking through content controls and other wrappers."""
    for child in holder.iterfind("*"):
        if name_of(child) in names:
            yield child
        elif name_of(child) not in _UNPRINTED:
            yield from _within(child, *names)
