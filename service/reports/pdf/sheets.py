"""One A4 sheet in HTML: the text area and, around it, running head, footer, page label and watermark."""

from itertools import accumulate

from service.reports.pdf.document import Document
from service.reports.pdf.fonts import Fonts
from service.reports.pdf.marks import paint
from service.reports.pdf.markup import BREAK_ANYWHERE, Element, wrappable
from service.reports.pdf.printer import A4_HEIGHT_MM, A4_WIDTH_MM
from service.reports.pdf.watermark import watermark_svg

SIDE_MM = 18
TOP_MM = BOTTOM_MM = 20
TEXT_WIDTH_MM = A4_WIDTH_MM - 2 * SIDE_MM
TEXT_HEIGHT_MM = A4_HEIGHT_MM - TOP_MM - BOTTOM_MM
FOOTER_TOP_MM = A4_HEIGHT_MM - BOTTOM_MM + 5
# The colour of an invisible speck after each page's content. Its position shows whether the content fits.
END_OF_TEXT = 0xFFFEFD
# How many Chinese characters fit on two lines in each corner.
LEFT_CORNER_EMS = 80
RIGHT_CORNER_EMS = 28
TEXT_AREA = "x-text"

# The frame uses custom tags, so that the template's CSS does not affect it.
# Word wrap stays off: with it plutoprint ends a line in the middle of any word, or figure.
FRAME = f"""
html, body {{ margin: 0 !important; padding: 0 !important }}
body * {{ page-break-before: auto !important; page-break-after: auto !important }}
body, body * {{ word-wrap: normal !important; overflow-wrap: normal !important }}
{BREAK_ANYWHERE} {{ word-break: break-all }}
x-sheet, x-text, x-end, x-corner {{ display: block }}
x-sheet {{ position: relative; width: {A4_WIDTH_MM}mm; height: {A4_HEIGHT_MM - 1}mm; overflow: hidden }}
body x-sheet + x-sheet {{ page-break-before: always !important }}
x-text {{ width: {TEXT_WIDTH_MM}mm }}
x-sheet x-text {{ position: absolute; top: {TOP_MM}mm; left: {SIDE_MM}mm; height: {TEXT_HEIGHT_MM}mm }}
x-end {{ clear: both; width: 0.3mm; height: 0.3mm; {paint(END_OF_TEXT)} }}
x-corner {{ position: absolute; font-size: 8.5pt; line-height: 11pt; letter-spacing: 0; text-indent: 0;
    color: #333; white-space: normal }}
x-corner.top {{ bottom: {A4_HEIGHT_MM - TOP_MM + 3}mm }}
x-corner.bottom {{ top: {FOOTER_TOP_MM}mm }}
x-corner.left {{ left: {SIDE_MM}mm; width: 126mm; text-align: left }}
x-corner.right {{ right: {SIDE_MM}mm; width: 46mm; text-align: right }}
"""


def style_sheet(template_css: str, fonts: Fonts) -> str:
    # The fonts have no bold, and only one engine would fake it: emphasis is the sans-serif face.
    return f"""
body {{ font-size: 10.5pt; line-height: 1.5 }}
{template_css}
{FRAME}
body {{ font-family: {fonts.families(fonts.text)} !important }}
body * {{ font-family: inherit !important }}
body, body * {{ font-weight: normal !important; font-style: normal !important }}
body h1, body h2, body h3, body h4, body th, body b, body strong {{
    font-family: {fonts.families(fonts.emphasis)} !important }}
"""


def sheet(document: Document, content: str, page: int, pages: int, fonts: Fonts) -> str:
    label = document.page_label.replace("{page}", str(page)).replace("{pages}", str(pages))
    parts = [
        _corner("top left", document.running_head if page > 1 else "", LEFT_CORNER_EMS),
        # The watermark itself is a drawing; this copy can be searched for and read aloud.
        _corner("top right", document.watermark or "", RIGHT_CORNER_EMS),
        f"<{TEXT_AREA}>{content}<x-end></x-end></{TEXT_AREA}>",
        _corner("bottom left", document.footer, LEFT_CORNER_EMS),
        _corner("bottom right", label, RIGHT_CORNER_EMS),
        watermark_svg(document.watermark, fonts) if document.watermark else "",
    ]
    return f"<x-sheet>{''.join(parts)}</x-sheet>"


def _corner(place: str, text: str, room_ems: int) -> str:
    widths = accumulate(0.65 if character.isascii() else 1 for character in text)
    fitting = sum(width <= room_ems for width in widths)
    shown = text if fitting == len(text) else text[: fitting - 1] + "…"
    return Element("x-corner", {"class": place}, wrappable(shown)).html()
