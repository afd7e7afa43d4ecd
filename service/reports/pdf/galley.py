"""The galley: the body printed on one very long page, to measure everything before choosing page breaks."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain

from pypdf import PageObject

from service.reports.pdf.document import PdfError
from service.reports.pdf.marks import Extent, paint, painted_extents
from service.reports.pdf.markup import Element

GALLEY_HEIGHT_MM = 50_000
TALL_MM = 60  # anything shorter moves to the next page whole
WORD = "x-word"
WORDS = re.compile(r"([!-~]{1,24}|[^ \t\r\n])")  # a run of ASCII, or one Chinese character
PICTURES = ("img", "svg", "x-stack")  # x-stack is a fraction or a root, which no page break may cut
CELLS = ("td", "th")
# CSS for measuring. Only the marks have colour, and text is transparent so that no font is embedded.
# Text is aligned to the top of its cell, as it is in a row that is cut across pages.
PLAIN = """
* { background: none !important; color: transparent !important; border-color: #000 !important;
    border-radius: 0 !important; opacity: 1 !important }
svg * { visibility: hidden !important }
td, th { vertical-align: top !important }
"""


@dataclass(frozen=True)
class Galley:
    blocks: list[Element]
    # The position of each block, row and cell, and of each word and picture in the tall ones.
    extents: dict[Element, Extent]

    def words(self, box: Element) -> list[Extent]:
        """Returns the positions of a box's words and pictures. They are measured only in tall boxes."""
        inner = (element for element in box.walk() if element is not box and element in self.extents)
        return [self.extents[element] for element in inner if element.tag in (WORD, *PICTURES)]


def set_galley(body: Element, print_galley: Callable[[str, str], list[PageObject]]) -> Galley:
    """Measures the body. `print_galley` takes extra CSS and the HTML, and returns the printed pages."""
    if any(isinstance(child, str) and child.strip() for child in body.children):
        raise PdfError("the body has text outside any block")
    blocks = body.elements()
    boxes = [box for block in blocks for box in (block, *_cells(block))]
    leaves = [box for block in blocks for box in _cells(block) or [block]]
    # Spanning cells and pictures are often tall. Marking their few words now usually saves a second pass.
    words = {
        box: _wrap_words(box) for box in leaves if "rowspan" in box.attributes or box.elements(*PICTURES)
    }
    extents = _measure(body, [*boxes, *chain(*words.values())], print_galley)
    tall = [box for box in leaves if extents[box].height > TALL_MM]
    if unmarked := [box for box in tall if box not in words]:
        words |= {box: _wrap_words(box) for box in unmarked}
        extents = _measure(body, [*boxes, *chain(*words.values())], print_galley)
    for word in chain(*(marked for box, marked in words.items() if box not in tall)):
        extents.pop(word, None)
    return Galley(blocks, extents)


def body_rows(block: Element) -> list[Element]:
    return [row for group in block.elements("tbody", "tfoot") for row in group.elements("tr")]


def _cells(block: Element) -> list[Element]:
    if block.elements("tr"):
        raise PdfError("a table's rows must be inside <thead> or <tbody>")
    return [cell for row in body_rows(block) for cell in row.elements(*CELLS)]


def _wrap_words(element: Element) -> list[Element]:
    """Give each word an element of its own; return those and the pictures."""
    words = []
    children: list[Element | str] = []
    for child in element.children:
        if isinstance(child, Element):
            children.append(child)
            words += [child] if child.tag in PICTURES else _wrap_words(child)
            continue
        for index, piece in enumerate(WORDS.split(child)):
            if index % 2:
                words.append(Element(WORD, children=[piece]))
                children.append(words[-1])
            elif piece:
                children.append(piece)
    element.children = children
    return words


def _measure(
    body: Element, marked: list[Element], print_galley: Callable[[str, str], list[PageObject]]
) -> dict[Element, Extent]:
    colours = {element: colour for colour, element in enumerate(marked, start=1)}
    styles = {element: paint(colour) for element, colour in colours.items()}
    pages = print_galley(PLAIN, body.styled("min-height: 1mm").html(styles))
    if len(pages) != 1:
        raise PdfError(f"the body is longer than {GALLEY_HEIGHT_MM // 1000} m, or breaks pages by itself")
    painted = painted_extents(pages[0])
    extents = {element: painted[colour] for element, colour in colours.items() if colour in painted}
    end = 0.0
    for block in body.elements():
        # An empty block paints nothing: it stands where the last one ended.
        extent = extents.setdefault(block, Extent(end, end))
        _measure_rows(block, extent, extents)
        end = extent.bottom
    return extents


def _measure_rows(block: Element, whole: Extent, extents: dict[Element, Extent]) -> None:
    """A row reaches from the top of its cells to the top of the next row."""
    bottom = whole.bottom
    for row in reversed(body_rows(block)):
        cells = [extents.setdefault(cell, Extent(bottom, bottom)) for cell in row.elements(*CELLS)]
        extents[row] = Extent(min((cell.top for cell in cells), default=bottom), bottom)
        bottom = extents[row].top
