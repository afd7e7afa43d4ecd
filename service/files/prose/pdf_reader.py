"""Reads a PDF's text, and sets it in lines by where each character stands."""

import re
from collections.abc import Iterator
from contextlib import closing
from threading import Lock
from typing import Any, NamedTuple

from domain.official_text.reader import MOST_CHARACTERS
from domain.official_text.words.characters import HAN, without_look_alikes
from domain.text import message
from service.files.documents import unreadable
from service.files.prose.typography import shifted

MOST_PAGES = 100
# Fewer characters than this on a page are only its number, or a scanner's stamp.
_FEWEST_CHARACTERS = 30
# PDFium may be called from only one thread at a time.
_ONE_AT_A_TIME = Lock()


class _Glyph(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    char: str
    follows_a_space: bool

    @property
    def height(self) -> float:
        return self.top - self.bottom


def pdf_lines(content: bytes) -> list[str]:
    # Imported here because it is slow to load, and few commands need it.
    import pypdfium2 as pdfium

    with _ONE_AT_A_TIME:
        try:
            document = pdfium.PdfDocument(content)
        except pdfium.PdfiumError as error:
            if error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
                raise unreadable(message("the file has a password; save it again without one")) from None
            raise
        with closing(document):
            pages, scans = _pages(document)
    text = without_look_alikes("\n".join(pages))
    if all(len(page) < _FEWEST_CHARACTERS for page in pages):
        raise unreadable(
            message("the PDF is a scan, with no text in it; use the original file or paste the text")
        )
    if scans:
        raise unreadable(
            message(
                "page {page} of the PDF is a scan, with no text in it; use the original file or "
                "paste the text",
                page=scans[0],
            )
        )
    if len(re.findall("[\ue000-\uf8ff\ufffd]", text)) > max(len(re.findall(f"[{HAN}]", text)), 20):
        raise unreadable(
            message("the PDF's fonts do not say which characters they draw; use the original file")
        )
    return text.split("\n")


def _pages(document: Any) -> tuple[list[str], list[int]]:
    """The text of each page, and the numbers of those that are only a picture of a page."""
    if len(document) > MOST_PAGES:
        raise unreadable(message("the PDF has more than {limit} pages", limit=MOST_PAGES))
    pages, scans, count = [], [], 0
    for number, page in enumerate(document, 1):
        with closing(page), closing(page.get_textpage()) as text:
            if (count := count + text.count_chars()) > MOST_CHARACTERS:
                raise unreadable(message("the text is longer than {limit} characters", limit=MOST_CHARACTERS))
            pages.append("\n".join(map(_words, _lines(text))))
            if len(pages[-1]) < _FEWEST_CHARACTERS and "附" not in pages[-1] and _is_covered(page):
                scans.append(number)
    return pages, scans


def _is_covered(page: Any) -> bool:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    boxes = (each.get_bounds() for each in page.get_objects([FPDF_PAGEOBJ_IMAGE]))
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in boxes)
    return bool(area > 0.8 * page.get_width() * page.get_height())


def _lines(text: Any) -> Iterator[list[_Glyph]]:
    """PDFium's own lines would cut m² in two, and its order can turn 4℃±1℃ into 4±1℃℃."""
    from pypdfium2.raw import FPDFText_GetUnicode

    line: list[_Glyph] = []
    gap = ""
    for index in range(text.count_chars()):
        code = FPDFText_GetUnicode(text, index)
        # PDFium gives 2 for a hyphen that ends a line.
        char = "-" if code == 2 else "\ufffd" if 0xD800 <= code < 0xE000 or code > 0x10FFFF else chr(code)
        if char.isspace():
            gap += char
            continue
        left, bottom, right, top = text.get_charbox(index, loose=True)
        glyph, gap = _Glyph(left, bottom, right, top, char, bool(gap.strip("\r\n"))), ""
        last = line[-1] if line else glyph
        if min(top, last.top) - max(bottom, last.bottom) < 0.3 * min(glyph.height, last.height):
            yield line
            line = []
        line.append(glyph)
    yield line


def _words(line: list[_Glyph]) -> str:
    """A wide gap parts a table's cells, and a small high digit is raised."""
    words, base, edge = "", None, 0.0
    for glyph in sorted(line, key=lambda each: each.left):
        is_small = base is not None and glyph.char.isdigit() and glyph.height < 0.8 * base.height
        if base and is_small and glyph.bottom > base.bottom + 0.25 * base.height:
            words += shifted(glyph.char, 1)
        else:
            is_apart = base is not None and glyph.left - edge > 1.2 * base.height
            words += ("\t" if is_apart else " " * glyph.follows_a_space) + glyph.char
            base = glyph
        edge = glyph.right
    return words
