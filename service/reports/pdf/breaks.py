"""Chooses page breaks. Neither engine keeps a heading with its text, and wkhtmltopdf cuts through rows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import accumulate, pairwise
from math import inf

from service.reports.pdf.document import PdfError
from service.reports.pdf.galley import Galley, body_rows
from service.reports.pdf.marks import Extent
from service.reports.pdf.markup import Element

HEADINGS = ("h1", "h2", "h3", "h4")
BETWEEN_LINES_MM = 1.5  # words whose middles are nearer than this share a line
CUT_PADDING_MM = 3  # a cut box has its padding and border on both pages


class Cost(IntEnum):
    """A break is used only where the cheaper breaks around it are more than a page apart."""

    DEMANDED = 0
    FREE = 1
    PARTS_A_ROW_GROUP = 2
    CUTS_A_BOX = 3
    STRANDS_A_HEADING = 4


@dataclass(frozen=True)
class Break:
    """A possible break, as heights on the galley: the cut, this page's end, and the next page's start."""

    at: float
    end: float
    resume: float
    cost: Cost


def page_windows(galley: Galley, page_height: float) -> list[Extent]:
    """The stretch of the galley that each page shows."""
    start, *ahead = _usable(_all_breaks(galley), page_height)
    chosen = [start]
    last_fitting = None
    for candidate in ahead:
        if last_fitting and candidate.end - chosen[-1].resume > page_height:
            chosen.append(last_fitting)
        if candidate.end - chosen[-1].resume > page_height:
            raise PdfError("the body has a picture, line or table header that is taller than a page")
        last_fitting = candidate
        if candidate.cost is Cost.DEMANDED:
            chosen.append(candidate)
            last_fitting = None
    return [Extent(above.at, below.at) for above, below in pairwise(chosen)]


def _usable(breaks: list[Break], page_height: float) -> list[Break]:
    usable = [each for each in breaks if each.cost <= Cost.FREE]
    for cost in (Cost.PARTS_A_ROW_GROUP, Cost.CUTS_A_BOX, Cost.STRANDS_A_HEADING):
        too_tall = [(a.at, b.at) for a, b in pairwise(usable) if b.end - a.resume > page_height]
        usable += [b for b in breaks if b.cost is cost and any(top < b.at < end for top, end in too_tall)]
        usable.sort(key=lambda each: each.at)
    return usable


def _all_breaks(galley: Galley) -> list[Break]:
    extents = galley.extents
    breaks = []
    above = None
    demanded = False
    for block in galley.blocks:
        extent = extents[block]
        demanded = demanded or block.has_class("new-page")
        if not extent.height:
            continue  # if an empty block demands a new page, the next block gets it
        if above is None:
            breaks.append(Break(-inf, -inf, extent.top, Cost.DEMANDED))
        else:
            cost = Cost.STRANDS_A_HEADING if _is_heading(above) else Cost.FREE
            cost = Cost.DEMANDED if demanded else cost
            breaks.append(Break(extent.top, extents[above].bottom, extent.top, cost))
        breaks += _table_breaks(block, galley) if body_rows(block) else _text_breaks(block, galley)
        above, demanded = block, False
    if above is None:
        return [Break(-inf, -inf, 0, Cost.DEMANDED)]
    return [*breaks, Break(inf, extents[above].bottom, inf, Cost.DEMANDED)]


def _is_heading(block: Element) -> bool:
    return block.tag in HEADINGS or block.has_class("keep-with-next")


def _text_breaks(block: Element, galley: Galley) -> list[Break]:
    breaks = list(_line_breaks(block, galley))
    if block.tag == "p" and not _is_heading(block):
        # A paragraph may break freely, except after its first line or before its last.
        breaks[1:-1] = [replace(each, cost=Cost.FREE) for each in breaks[1:-1]]
    return breaks


def _table_breaks(table: Element, galley: Galley) -> Iterator[Break]:
    first_row = body_rows(table)[0]
    header = galley.extents[first_row].top - galley.extents[table].top
    for group in table.elements("tbody", "tfoot"):
        rows = group.elements("tr")
        is_joined = any(cell.attributes.get("rowspan", "1") != "1" for cell in group.walk())
        lines = list(_line_breaks(group, galley))
        for row in rows:
            top = galley.extents[row].top
            if row is not first_row:
                if is_joined and row is not rows[0]:
                    # The spanning cell is cut too, and one of its lines may straddle the rows' edge.
                    end, resume = top + CUT_PADDING_MM, top - CUT_PADDING_MM
                    yield Break(top, end, resume - header, Cost.PARTS_A_ROW_GROUP)
                else:
                    cost = Cost.PARTS_A_ROW_GROUP if table.has_class("keep-together") else Cost.FREE
                    yield Break(top, top, top - header, cost)
            # A cell that spans rows has lines in several; only those well inside this row can cut it.
            bottom = galley.extents[row].bottom
            inside = (line for line in lines if top < line.resume and line.end < bottom)
            yield from (replace(line, resume=line.resume - header) for line in inside)


def _line_breaks(box: Element, galley: Galley) -> Iterator[Break]:
    words = sorted(galley.words(box), key=lambda word: word.middle)
    ends = list(accumulate((word.bottom for word in words), max))
    resumes = list(accumulate((word.top for word in reversed(words)), min))[::-1]
    for index, (above, below) in enumerate(pairwise(words)):
        if below.middle - above.middle > BETWEEN_LINES_MM:
            at = (above.middle + below.middle) / 2
            end, resume = ends[index] + CUT_PADDING_MM, resumes[index + 1] - CUT_PADDING_MM
            yield Break(at, end, resume, Cost.CUTS_A_BOX)
