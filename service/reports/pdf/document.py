"""The input of a PDF engine, its interface, and its errors."""

from dataclasses import dataclass
from typing import Protocol


@dataclass(frozen=True)
class Document:
    title: str  # PDF metadata
    css: str  # without @page or font-family: the engine supplies those
    cover: str  # HTML: page 1 by itself, unless it is empty
    body: str  # HTML: a flat sequence of headings, paragraphs, divs and tables
    running_head: str  # plain text, at the top of each page but the cover
    footer: str  # plain text, at the bottom left of each page
    page_label: str  # plain text with {page} and {pages}
    watermark: str | None  # plain text, across each page


class PdfError(Exception):
    """No PDF could be made; the message names the cause."""


class SealError(Exception):
    """The seal cannot be loaded, made or applied; the message names the cause."""


class UnprintableText(PdfError):
    """The document holds characters that none of the configured fonts has."""

    def __init__(self, characters: str) -> None:
        super().__init__(characters)
        self.characters = characters

    def __str__(self) -> str:
        named = ", ".join(f"{character!r} (U+{ord(character):04X})" for character in self.characters)
        return f"no configured font can print {named}"


class PdfEngine(Protocol):
    def render(self, document: Document) -> bytes:
        """Thread-safe. Raises UnprintableText rather than print a box for a character."""

    def unprintable(self, text: str) -> str:
        """The distinct characters of the text that cannot be printed."""
