"""Neither engine says where it put an element, so elements are painted and found by colour in the PDF."""

from dataclasses import dataclass
from typing import Any

from pypdf import PageObject

from service.reports.pdf.printer import A4_WIDTH_MM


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
    contents = page.get_contents()
    found: dict[int, Extent] = {}
    # Backgrounds are never rotated, so the vertical part of the matrix is enough.
    scale, shift, colour = 1.0, 0.0, 0
    saved: list[tuple[float, float, int]] = []
    rectangles: list[Extent] = []
    for operands, operator in contents.operations if contents is not None else ():
        if operator == b"q":
            saved.append((scale, shift, colour))
        elif operator == b"Q":
            scale, shift, colour = saved.pop()
        elif operator == b"cm":
            scale, shift = scale * float(operands[3]), shift + scale * float(operands[5])
        elif operator in (b"rg", b"scn"):
            colour = _colour(operands)
        elif operator == b"re":
            _, y, _, height = map(float, operands)
            edges = ((page_top - shift - scale * edge) * millimetres for edge in (y, y + height))
            rectangles.append(Extent(*sorted(edges)))
        elif operator in (b"f", b"f*"):
            for rectangle in rectangles:
                found[colour] = rectangle.joined(found.get(colour, rectangle))
            rectangles = []
        elif operator in (b"n", b"S", b"s", b"B", b"B*"):
            rectangles = []
    return found


def _colour(operands: list[Any]) -> int:
    if len(operands) != 3:
        return 0  # a pattern
    return int.from_bytes(bytes(round(float(channel) * 255) for channel in operands))
