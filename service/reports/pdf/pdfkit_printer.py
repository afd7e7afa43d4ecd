"""Printing with pdfkit, which runs Debian's wkhtmltopdf (built on an unpatched Qt)."""

import os
import shutil
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

import pdfkit

from service.reports.pdf.document import PdfError
from service.reports.pdf.fonts import Fonts
from service.reports.pdf.printer import A4_WIDTH_MM, TIMEOUT_SECONDS, html_page

TIMED_OUT = 124  # the exit status of timeout(1)
# WebKit rounds font sizes and spacing to whole pixels. Printing enlarged and scaling down hides the error.
ENLARGEMENT = 6
# An unpatched Qt always shrinks the page by this much.
SHRINKAGE = 1.25


class PdfkitPrinter:
    def __init__(self, timeout_seconds: float = TIMEOUT_SECONDS) -> None:
        self._timeout_seconds = timeout_seconds

    def print(self, css: str, body: str, fonts: Fonts, page_height_mm: int) -> bytes:
        html = html_page(f"{css} html {{ zoom: {ENLARGEMENT * SHRINKAGE} }}", body)
        options = {
            "page-width": f"{A4_WIDTH_MM * ENLARGEMENT}mm",
            "page-height": f"{page_height_mm * ENLARGEMENT}mm",
            **{f"margin-{side}": "0mm" for side in ("top", "right", "bottom", "left")},
            "disable-javascript": "",
            "disable-local-file-access": "",
            "javascript-delay": "0",
        }
        with TemporaryDirectory(prefix="agricert-pdf-") as scratch:
            configuration = pdfkit.configuration(
                wkhtmltopdf=_program("wkhtmltopdf"), environ=_environment(Path(scratch), fonts)
            )
            # As a file: given a string, pdfkit obeys <meta name="pdfkit-..."> in it (CVE-2025-26240).
            kit = _TimedKit(self._timeout_seconds, StringIO(html), options, configuration)
            try:
                pdf: bytes = kit.to_pdf()
            except OSError as error:
                raise PdfError(f"wkhtmltopdf could not be run: {error}") from error
        return pdf


class _TimedKit(pdfkit.PDFKit):  # type: ignore[misc]
    """Adds a timeout to pdfkit, and raises on the failures that pdfkit would ignore."""

    def __init__(
        self, seconds: float, html: StringIO, options: dict[str, str], configuration: object
    ) -> None:
        super().__init__(html, "file", options=options, configuration=configuration)
        self._seconds = seconds

    def command(self, path: str | None = None) -> list[str]:
        return [_program("timeout"), "--kill-after=5", str(self._seconds), *super().command(path)]

    def handle_error(self, exit_code: int, stderr: str) -> None:
        if exit_code == TIMED_OUT:
            raise PdfError(f"wkhtmltopdf timed out after {self._seconds:g} s")
        if exit_code != 0:
            # If the program wrote nothing to stderr, pdfkit passes the PDF in its place.
            said = "" if stderr.startswith("%PDF") else stderr.strip()[-500:]
            raise PdfError(f"wkhtmltopdf died with status {exit_code}: {said or 'no message'}")


def _program(name: str) -> str:
    found = shutil.which(name)
    if found is None:
        raise PdfError(f"the pdfkit engine needs the program {name}, which is not on the PATH")
    return found


def _environment(scratch: Path, fonts: Fonts) -> dict[str, str]:
    """A minimal environment, with no display, none of the service's secrets, and only our fonts."""
    return {
        "PATH": os.environ.get("PATH", os.defpath),
        "HOME": str(scratch),
        "XDG_RUNTIME_DIR": str(scratch),
        "FONTCONFIG_FILE": str(fonts.offer_in(scratch)),
        "QT_QPA_PLATFORM": "offscreen",
        "QT_FONT_DPI": "96",
        "LANG": "C.UTF-8",
    }
