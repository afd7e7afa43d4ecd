"""The PDF engine: checks the text, measures the body, breaks it into pages, and prints them.

Both engines take the same steps, so they differ only in the printer that turns HTML into PDF.
"""

from collections.abc import Callable, Sequence
from io import BytesIO
from pathlib import Path
from threading import Lock

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.errors import PyPdfError
from pypdf.generic import RectangleObject

from service.reports.pdf import sheets
from service.reports.pdf.breaks import page_windows
from service.reports.pdf.document import Document, PdfEngine, PdfError, UnprintableText
from service.reports.pdf.fonts import Fonts
from service.reports.pdf.galley import GALLEY_HEIGHT_MM, set_galley
from service.reports.pdf.marks import painted_extents
from service.reports.pdf.markup import parse
from service.reports.pdf.page_body import page_content
from service.reports.pdf.pdfkit_printer import PdfkitPrinter
from service.reports.pdf.plutoprint_printer import PlutoprintPrinter
from service.reports.pdf.printer import A4_HEIGHT_MM, A4_WIDTH_MM, POINTS_PER_MM, TIMEOUT_SECONDS, Printer

PRINTERS: dict[str, Callable[[float], Printer]] = {"plutoprint": PlutoprintPrinter, "pdfkit": PdfkitPrinter}


def pdf_engine(
    name: str, cache_dir: Path, fallback_fonts: Sequence[Path] = (), timeout_seconds: float = TIMEOUT_SECONDS
) -> PdfEngine:
    """Cheap to call: fonts are read on first use, and their patched copies kept in `cache_dir`."""
    if name not in PRINTERS:
        raise PdfError(f"unknown PDF engine {name!r}: choose {' or '.join(PRINTERS)}")
    return Engine(PRINTERS[name](timeout_seconds), cache_dir, fallback_fonts)


class Engine:
    def __init__(self, printer: Printer, cache_dir: Path, fallback_fonts: Sequence[Path] = ()) -> None:
        self._printer = printer
        self._cache_dir = cache_dir
        self._fallback_fonts = tuple(fallback_fonts)
        self._loaded_fonts: Fonts | None = None
        self._setting_up = Lock()

    def unprintable(self, text: str) -> str:
        return self._fonts().unprintable(text)

    def render(self, document: Document) -> bytes:
        fonts = self._fonts()
        cover, body = parse(document.cover, sheets.TEXT_AREA), parse(document.body, sheets.TEXT_AREA)
        margins = (document.running_head, document.footer, document.page_label, document.watermark or "")
        if missing := fonts.unprintable("".join((cover.text(), body.text(), *margins))):
            raise UnprintableText(missing)
        with self._setting_up:
            for font in fonts.faces:
                font.install()

        css = sheets.style_sheet(document.css, fonts)
        galley = set_galley(body, lambda plain, html: self._print(css + plain, html, GALLEY_HEIGHT_MM))
        contents = [cover.inner_html()] if document.cover else []
        for window in page_windows(galley, sheets.TEXT_HEIGHT_MM):
            contents.append("".join(block.html() for block in page_content(galley, window)))
        html = "".join(
            sheets.sheet(document, content, page, len(contents), fonts)
            for page, content in enumerate(contents, start=1)
        )
        pages = self._print(css, html, A4_HEIGHT_MM)
        _check_nothing_is_lost(pages, len(contents))
        return _bind(pages, document.title)

    def _fonts(self) -> Fonts:
        with self._setting_up:
            if self._loaded_fonts is None:
                self._loaded_fonts = Fonts(self._cache_dir, self._fallback_fonts)
            return self._loaded_fonts

    def _print(self, css: str, html: str, page_height_mm: int) -> list[PageObject]:
        fonts = self._fonts()
        pdf = self._printer.print(fonts.respell(css), fonts.respell(html), fonts, page_height_mm)
        try:
            return list(PdfReader(BytesIO(pdf)).pages)
        except PyPdfError as error:
            raise PdfError(f"the engine's output is not a PDF: {error}") from error


def _check_nothing_is_lost(pages: list[PageObject], expected: int) -> None:
    if len(pages) != expected:
        raise PdfError(f"the engine printed {len(pages)} pages instead of {expected}")
    for number, page in enumerate(pages, start=1):
        end = painted_extents(page).get(sheets.END_OF_TEXT)
        if end is None or end.top > sheets.FOOTER_TOP_MM:
            raise PdfError(f"the content of page {number} does not fit on it")


def _bind(pages: list[PageObject], title: str) -> bytes:
    width, height = A4_WIDTH_MM * POINTS_PER_MM, A4_HEIGHT_MM * POINTS_PER_MM
    writer = PdfWriter()
    writer.pdf_header = "%PDF-1.7"
    for printed in pages:
        page = writer.add_page(printed)
        if printed.mediabox.width > width + 1:
            page.scale_by(width / printed.mediabox.width)
            page.compress_content_streams()
        page.mediabox = page.cropbox = page.trimbox = RectangleObject((0, 0, width, height))
    writer.add_metadata({"/Title": title})
    pdf = BytesIO()
    writer.write(pdf)
    return pdf.getvalue()
