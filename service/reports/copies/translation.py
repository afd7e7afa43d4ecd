"""Lays out a report's English translation, and seals it."""

from collections.abc import Mapping
from dataclasses import replace

from domain.events import Act
from domain.rules.results import Outcome
from service.reports.copies.english import English
from service.reports.copies.original import Original
from service.reports.copies.phrases import Phrases
from service.reports.pdf import Document
from service.reports.printer import PDF, Printer
from service.reports.templating import framed, templates
from service.store.files import File
from service.wording.language import CHINESE, ENGLISH, speaking

# The fonts' curly quotation marks are as wide as a Chinese character.
_STRAIGHT = str.maketrans(dict.fromkeys("‘’", "&#39;") | dict.fromkeys("“”", "&#34;"))


def phrases_of(printer: Printer, original: Original) -> list[str]:
    """Lists the Chinese that the translation prints unless an officer gives its English."""
    document = _untranslated(printer, original, "", None)
    return Phrases(original.typed()).found_in(document.cover + document.body)


def translation_document(
    printer: Printer, original: Original, english: Mapping[str, str], serial: str, issued: Act | None
) -> Document:
    """It is a draft until it is `issued`."""
    document, phrases = _untranslated(printer, original, serial, issued), Phrases(original.typed())
    cover, body = (
        phrases.in_english(part, english).translate(_STRAIGHT) for part in (document.cover, document.body)
    )
    return replace(document, cover=cover, body=body)


def sealed_translation(printer: Printer, document: Document, serial: str) -> File:
    return File(
        f"No.{serial}-translation.pdf", PDF, printer.sealed_pdf(printer.unsealed(document), document.title)
    )


def _untranslated(printer: Printer, original: Original, serial: str, issued: Act | None) -> Document:
    report, content = original.report, original.content
    with speaking(CHINESE):
        chinese_title = content.machine
    failed = report.verdict.outcome is not Outcome.PASS
    values = {
        **printer.sealing_of(report, with_picture=bool(issued)),
        "original": original,
        "report": report,
        "content": content,
        "case": content.case,
        "standard": content.standard,
        "words": English(content),
        "chinese_title": chinese_title,
        "serial": serial,
        "issued": issued,
        "failed": failed,
    }
    with speaking(ENGLISH):
        cover, body = (
            templates.get_template(f"copies/english_{part}.html").render(values) for part in ("cover", "body")
        )
    marks = (
        ["DRAFT"] * (not issued) + ["SPECIMEN"] * printer.settings.specimen + ["NOT A CERTIFICATE"] * failed
    )
    title = f"English translation {serial} of report No.{report.number}"
    footer = f"Case {content.case.number}, {content.standard.code} ({content.standard.edition})"
    document = framed(title, body, footer, " · ".join(marks) or None, cover)
    return replace(
        document,
        css=document.css + templates.get_template("copies/copies.css").render(),
        running_head=f"{title}. The Chinese original governs.",
        page_label="Page {page} of {pages}",
    )
