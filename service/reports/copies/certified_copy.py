"""A certified copy: a page that certifies it, and then the sealed report's own pages, each marked."""

from dataclasses import replace
from io import BytesIO
from typing import cast

from pypdf import PageObject, PdfReader, PdfWriter, Transformation
from pypdf.generic import DictionaryObject, NameObject

from domain.case.outcome import Report, ReportStatus
from domain.events import Act
from domain.rules.results import Outcome
from service.reports.printer import PDF, Printer
from service.reports.templating import framed, templates
from service.store.files import File
from service.wording.language import CHINESE, say, speaking

# The original's pages shrink to this, which leaves the frame's head and foot clear.
_SCALE = 0.9
_ENDED = {ReportStatus.SUPERSEDED: "已被取代", ReportStatus.REVOKED: "已撤銷"}


def certified_copy(
    printer: Printer, report: Report, sealed: File, serial: str, recipient: str, issued: Act
) -> File:
    pages = PdfReader(BytesIO(sealed.content)).pages
    failed = report.verdict.outcome is not Outcome.PASS
    faults = ["不符合基準"] * failed + ([_ENDED[report.status]] if report.status in _ENDED else [])
    marks = ["樣本"] * printer.settings.specimen + ([*faults, "不得作為合格證明"] if faults else ["認證副本"])
    # A specimen's pages have a watermark already, and a second one is worth the clutter only for a fault.
    watermark = "・".join(marks) if faults or not printer.settings.specimen else None
    title = f"認證副本 {serial}"
    with speaking(CHINESE):
        cover = templates.get_template("copies/certified_copy.html").render(
            printer.sealing_of(report),
            report=report,
            serial=serial,
            recipient=recipient,
            issued=issued,
            failed=failed,
            pages=len(pages),
        )
        footer = f"{title}　{say(issued.today)}發給：{recipient}"
    frames = framed(title, '<div class="new-page frame"></div>' * len(pages), footer, watermark, cover)
    frames = replace(
        frames,
        css=frames.css + templates.get_template("copies/copies.css").render(),
        running_head=f"{title}（No.{report.number} 報告）",
        page_label="副本第 {page} 頁，共 {pages} 頁",
    )
    copy = PdfWriter(clone_from=BytesIO(printer.unsealed(frames)))
    for frame, page in zip(copy.pages[1:], pages, strict=True):
        _put_in(frame, page)
    copy.write(pdf := BytesIO())
    return File(f"No.{serial}-認證副本.pdf", PDF, printer.sealed_pdf(pdf.getvalue(), title))


def _put_in(frame: PageObject, page: PageObject) -> None:
    # The original's signature is over its own bytes, so its field has no place in another file.
    page.pop("/Annots", None)
    # One engine paints the paper white. Blended by multiplying, neither page can hide the other.
    multiply = DictionaryObject({NameObject("/BM"): NameObject("/Multiply")})
    resources = cast("DictionaryObject", page["/Resources"])
    states = resources.setdefault(NameObject("/ExtGState"), DictionaryObject()).get_object()
    states[NameObject("/Multiplied")] = multiply
    contents = page.get_contents()
    assert contents is not None
    contents.set_data(b"/Multiplied gs\n" + contents.get_data())
    page[NameObject("/Contents")] = contents
    left, bottom = (float(side) * (1 - _SCALE) / 2 for side in page.mediabox.upper_right)
    frame.merge_transformed_page(page, Transformation().scale(_SCALE).translate(left, bottom))
    frame.compress_content_streams()
