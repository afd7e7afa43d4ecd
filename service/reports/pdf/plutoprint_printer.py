"""Printing with plutoprint, inside this process."""

from io import BytesIO
from threading import Lock

import plutoprint

from service.reports.pdf.document import PdfError
from service.reports.pdf.fonts import Fonts
from service.reports.pdf.printer import A4_WIDTH_MM, POINTS_PER_MM, html_page

# The library promises nothing about threads, and its font caches are global.
_ONE_AT_A_TIME = Lock()


class PlutoprintPrinter:
    def print(self, css: str, body: str, fonts: Fonts, page_height_mm: int) -> bytes:
        faces = "".join(
            f"@font-face {{ font-family: {font.family}; src: url(font:{font.family}) }}"
            for font in fonts.faces
        )
        size = plutoprint.PageSize(A4_WIDTH_MM * POINTS_PER_MM, page_height_mm * POINTS_PER_MM)
        pdf = BytesIO()
        with _ONE_AT_A_TIME:
            book = plutoprint.Book(size, plutoprint.PAGE_MARGINS_NONE)
            book.custom_resource_fetcher = _OwnResources(fonts)
            try:
                book.load_html(html_page(faces + css, body))
                book.write_to_pdf_stream(pdf)
            except plutoprint.Error as error:
                raise PdfError(f"plutoprint failed: {error}") from error
            finally:
                del book  # release its fonts under the lock too
        return pdf.getvalue()


class _OwnResources(plutoprint.ResourceFetcher):
    """Serves the fonts and data: URIs; anything else is empty."""

    def __init__(self, fonts: Fonts) -> None:
        self._fonts = {f"font:{font.family}": font.path for font in fonts.faces}

    def fetch_url(self, url: str) -> plutoprint.ResourceData:
        if url in self._fonts:
            return plutoprint.ResourceData(self._fonts[url].read_bytes(), "font/otf")
        if url.startswith("data:"):
            return plutoprint.default_resource_fetcher.fetch_url(url)
        return plutoprint.ResourceData(b"")
