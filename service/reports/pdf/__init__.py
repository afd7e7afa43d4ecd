"""Renders HTML as an A4 PDF with either of two engines, and seals it."""

from service.reports.pdf.certificate import create_certificate
from service.reports.pdf.document import Document, PdfEngine, PdfError, SealError, UnprintableText
from service.reports.pdf.engine import pdf_engine
from service.settings import ENGINE_NAMES

__all__ = [
    "ENGINE_NAMES",
    "Document",
    "PdfEngine",
    "PdfError",
    "SealError",
    "UnprintableText",
    "create_certificate",
    "pdf_engine",
]
