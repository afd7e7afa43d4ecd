"""Cuts out the part of the body that falls on one page."""

from dataclasses import replace

from service.reports.pdf.galley import CELLS, Galley, body_rows
from service.reports.pdf.marks import Extent
from service.reports.pdf.markup import Element

TOLERANCE_MM = 0.3  # boxes that touch may overlap by this much in the PDF


def page_content(galley: Galley, window: Extent) -> list[Element]:
    parts = []
    for block in galley.blocks:
        extent = galley.extents[block]
        if _is_inside(extent, window):
            parts.append(block)
        elif _overlaps(extent, window):
            cut = _table_part if body_rows(block) else _text_part
            parts.append(cut(block, galley, window))
    if parts:
        parts[0] = parts[0].styled("margin-top: 0 !important")
        parts[-1] = parts[-1].styled("margin-bottom: 0 !important")
    return parts


def _table_part(table: Element, galley: Galley, window: Extent) -> Element:
    children: list[Element | str] = []
    for child in table.elements():
        if child.tag not in ("tbody", "tfoot"):
            children.append(child)  # the column widths and the header go on every page
        elif rows := _rows_part(child.elements("tr"), galley, window):
            children.append(replace(child, children=[*rows]))
    return replace(table, children=children)


def _rows_part(rows: list[Element], galley: Galley, window: Extent) -> list[Element]:
    """The rows on this page; a cell that spans into them from above begins again in the first."""
    extents = enumerate(galley.extents[row] for row in rows)
    shown = [index for index, extent in extents if _is_inside(extent, window) or _overlaps(extent, window)]
    cells: dict[int, list[tuple[int, Element]]] = {index: [] for index in shown}
    for cell, spanned, column in _grid(rows):
        if here := [index for index in spanned if index in cells]:
            part = _cell_part(cell, galley, window)
            attributes = part.attributes | {"rowspan": str(len(here))}
            cells[here[0]].append((column, replace(part, attributes=attributes)))
    return [
        replace(rows[index], children=[cell for _, cell in sorted(placed, key=lambda pair: pair[0])])
        for index, placed in cells.items()
    ]


def _grid(rows: list[Element]) -> list[tuple[Element, range, int]]:
    """Each cell with the rows that it spans and its first column."""
    grid = []
    taken: set[tuple[int, int]] = set()
    for index, row in enumerate(rows):
        column = 0
        for cell in row.elements(*CELLS):
            while (index, column) in taken:
                column += 1
            spanned = range(index, index + int(cell.attributes.get("rowspan") or 1))
            columns = range(column, column + int(cell.attributes.get("colspan") or 1))
            taken.update((down, across) for down in spanned for across in columns)
            grid.append((cell, spanned, column))
    return grid


def _cell_part(cell: Element, galley: Galley, window: Extent) -> Element:
    extent = galley.extents[cell]
    if _is_inside(extent, window):
        return cell
    if galley.words(cell):
        return _text_part(cell, galley, window).styled("vertical-align: top !important")
    return cell if extent.top >= window.top - TOLERANCE_MM else replace(cell, children=[])


def _text_part(box: Element, galley: Galley, window: Extent) -> Element:
    """The box with only this page's words. Spaces and line ends stay with the word before them."""
    children: list[Element | str] = []
    words = galley.words(box)
    began_here = following_kept = words[0].middle >= window.top
    for child in box.children:
        if isinstance(child, Element) and (places := _places(child, galley)):
            kept = [window.top <= place.middle < window.bottom for place in places]
            following_kept = kept[-1]
            if any(kept):
                children.append(child if all(kept) else _text_part(child, galley, window))
        elif following_kept:
            children.append(child)
    while children and isinstance(children[-1], str):
        children.pop()
    part = replace(box, children=children)
    return part if began_here else part.styled("text-indent: 0 !important")


def _places(element: Element, galley: Galley) -> list[Extent]:
    return [galley.extents[element]] if element in galley.extents else galley.words(element)


def _is_inside(extent: Extent, window: Extent) -> bool:
    fits = extent.top >= window.top - TOLERANCE_MM and extent.bottom <= window.bottom + TOLERANCE_MM
    return fits and window.top <= extent.middle < window.bottom


def _overlaps(extent: Extent, window: Extent) -> bool:
    return min(extent.bottom, window.bottom) - max(extent.top, window.top) > TOLERANCE_MM
