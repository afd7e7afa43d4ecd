"""Reads what a report needs from the store, and makes the editable copy of one that is stamped."""

import json
from base64 import b64encode
from dataclasses import replace
from io import BytesIO

from domain.case import Case
from domain.case.outcome import Report
from domain.case.report_text import chosen_photos
from domain.rules.readers.typed_text import Unreadable
from projections import trail
from service.errors import Unavailable
from service.files.pictures import read_picture
from service.reports.content import Additions, Issue, ReportContent
from service.reports.odt import ODT, odt_of
from service.reports.pdf import Document
from service.reports.printer import Printer
from service.store.files import File, fetch
from service.store.office_settings import official_text
from service.store.review_context import own_review_context, review_context
from service.store.unit_of_work import UnitOfWork
from service.wording.language import CHINESE, speaking

# About 240 dots per inch at a photo's printed width.
_PHOTO_PIXELS = 1400


def report_content(
    work: UnitOfWork, case: Case, issue: Issue | None, is_strict: bool = False
) -> ReportContent:
    photos = [(_printable(fetch(work.db, file)), caption) for file, caption in chosen_photos(case)]
    additions = Additions(official_text(work, case.standard, case.edition), photos)
    since = trail.since_the_report(work.db, case)
    around = review_context(work, case, is_strict)
    return ReportContent(case, work.standard_of(case), issue, since, around, additions)


def source_of(printer: Printer, content: ReportContent) -> File:
    """The report's markup. It is stored at the stamp, so that editable copies match what was sealed."""
    with speaking(CHINESE):
        document = replace(printer.document(content, is_copy=True), css="")
    return File("source.json", "application/json", json.dumps(vars(document), ensure_ascii=False).encode())


def editable_copy(work: UnitOfWork, printer: Printer, case: Case, report: Report) -> File:
    if report.source:
        source = fetch(work.db, report.source)
    else:
        # The first release stored no source, so render the report again from the case as it was then.
        then = work.case(case.id, report.version - 1)
        issue, since = Issue(report.number, report.stamped), trail.since_the_report(work.db, then)
        content = ReportContent(then, work.standard_of(then), issue, since, own_review_context(work, then))
        source = source_of(printer, content)
    return File(f"No.{report.number}-副本.odt", ODT, odt_of(Document(**json.loads(source.content))))


def _printable(photo: File) -> str:
    """Returns a photo as a data URI: upright, and without the original's location data."""
    try:
        image = read_picture(photo.name, photo.content, _PHOTO_PIXELS).image
    except Unreadable as error:
        raise Unavailable(error.cause) from None
    image.save(content := BytesIO(), "JPEG", quality=85)
    return f"data:image/jpeg;base64,{b64encode(content.getvalue()).decode()}"
