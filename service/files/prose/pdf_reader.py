"""Reads a PDF's text, and sets it in lines by where each character stands."""

import re
from collections.abc import Iterator
from contextlib import closing
from threading import Lock
from typing import Any

from domain.official_text.characters import HAN, without_look_alikes
from domain.official_text.reader import MOST_CHARACTERS
from domain.text import message
from service.files.documents import unreadable
from service.files.prose.typography import shifted

MOST_PAGES = 100
# Fewer characters than this on a page are only its number, or a scanner's stamp.
_FEWEST_CHARACTERS = 30
# PDFium may be called from only one thread at a time.
_ONE_AT_A_TIME = Lock()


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
            pages.append("".join(_characters(text)))
            if len(pages[-1]) < _FEWEST_CHARACTERS and "附" not in pages[-1] and _is_covered(page):
                scans.append(number)
    return pages, scans


def _is_covered(page: Any) -> bool:
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    boxes = (each.get_bounds() for each in page.get_objects([FPDF_PAGEOBJ_IMAGE]))
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in boxes)
    return bool(area > 0.8 * page.get_width() * page.get_height())


def _characters(text: Any) -> Iterator[str]:
    """PDFium's own breaks would cut m² in two, and would not tell a table's cells from words."""
    from pypdfium2.raw import FPDFText_GetUnicode

    # Where the last character ended, and the foot and height of the last one that was not raised.
    edge = foot = height = 0.0
    gap = ""
    for index in range(text.count_chars()):
        code = FPDFText_GetUnicode(text, index)
        # PDFium gives 2 for a hyphen that ends a line.
        char = "-" if code == 2 else chr(code) if code < 0xD800 or 0xE000 <= code < 0xFFFE else "\ufffd"
        if char.isspace():
            gap += char
            continue
        left, bottom, right, top = text.get_charbox(index, loose=True)
        is_new_line = min(top, foot + height) - max(bottom, foot) < 0.3 * min(height, top - bottom)
        if height and is_new_line:
            yield "\n"
        elif height and left - edge > 1.2 * height:
            yield "\t"
        elif height and char.isdigit() and top - bottom < 0.8 * height and bottom > foot + 0.25 * height:
            edge, gap = right, ""
            yield shifted(char, 1)
            continue
        elif gap.strip("\r\n"):
            yield " "
        edge, foot, height, gap = right, bottom, top - bottom, ""
        yield char
