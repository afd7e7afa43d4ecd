"""Finds where elements were printed. Neither engine tells, so each is given a colour to find in the PDF."""

import re
from collections import defaultdict
from dataclasses import dataclass

from pypdf import PageObject

from service.reports.pdf.printer import A4_WIDTH_MM

STRINGS = re.compile(rb"\((?:\\.|[^\\)])*\)", re.DOTALL)
FILLS = (b"f", b"f*")
OTHER_PATH_ENDS = (b"n", b"S", b"s", b"B", b"B*")
OPERAND_COUNTS = {b"cm": 6, b"re": 4, b"rg": 3, b"scn": 3, b"q": 0, b"Q": 0}
OPERAND_COUNTS |= dict.fromkeys(FILLS + OTHER_PATH_ENDS, 0)


@dataclass(frozen=True)
class Extent:
    """Millimetres from the top of the page."""

    top: float
    bottom: float

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    def joined(self, other: "Extent") -> "Extent":
        return Extent(min(self.top, other.top), max(self.bottom, other.bottom))


def paint(colour: int) -> str:
    return f"background: #{colour:06x} !important;"


def painted_extents(page: PageObject) -> dict[int, Extent]:
    """For each fill colour, how far its rectangles reach up and down the page."""
    millimetres = A4_WIDTH_MM / float(page.mediabox.width)
    page_top = float(page.mediabox.top)
    # The upper and lower edges of each colour's rectangles, in the PDF's own units.
    edges: defaultdict[int, list[float]] = defaultdict(list)
    # Backgrounds are never rotated, so the vertical part of the matrix is enough.
    scale, shift, colour = 1.0, 0.0, 0
    saved: list[tuple[float, float, int]] = []
    path: list[float] = []
    for operands, operator in _operations(page):
        if operator == b"re":
            y = float(operands[1])
            path += shift + scale * y, shift + scale * (y + float(operands[3]))
        elif operator == b"q":
            saved.append((scale, shift, colour))
        elif operator == b"Q":
            scale, shift, colour = saved.pop()
        elif operator == b"cm":
            scale, shift = scale * float(operands[3]), shift + scale * float(operands[5])
        elif operator in (b"rg", b"scn"):
            colour = _colour(operands)
        else:
            if operator in FILLS and path:
                edges[colour] += path
            path = []
    return {
        colour: Extent((page_top - max(own)) * millimetres, (page_top - min(own)) * millimetres)
        for colour, own in edges.items()
    }


def _operations(page: PageObject) -> list[tuple[list[bytes], bytes]]:
    """Parses only the operations that place and fill rectangles. pypdf's full parser can take seconds."""
    contents = page.get_contents()
    tokens = STRINGS.sub(b" ", contents.get_data()).split() if contents is not None else []
    return [
        (tokens[index - OPERAND_COUNTS[token] : index], token)
        for index, token in enumerate(tokens)
        if token in OPERAND_COUNTS
    ]


def _colour(operands: list[bytes]) -> int:
    try:
        return int.from_bytes([round(float(channel) * 255) for channel in operands])
    except ValueError:
        return 0  # a gradient or a pattern
