"""Writes a document as editable OpenDocument text (ODT), from the same markup as its PDF."""

import re
from base64 import b64decode
from collections.abc import Iterator
from html import escape
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from PIL import Image

from service.reports.pdf import Document
from service.reports.pdf.markup import Element, parse
from service.reports.pdf.sheets import TEXT_WIDTH_MM
from service.reports.templating import templates

ODT = "application/vnd.oasis.opendocument.text"
_BLOCKS = ("div", "h1", "h2", "h3", "p", "table")
_SPANS = {"u": "underlined", "sub": "lowered", "sup": "raised"}
_TALLEST_MM = {"photo": 95, "picture": 60}
# Styles by class or tag: (font size in points, alignment, left margin, first-line indent, space above).
# The last three are in millimetres.
_STYLES = {
    "p": (11, "start", 0, 0, 0),
    "h1": (16, "center", 0, 0, 0),
    "h2": (13, "start", 0, 0, 5),
    "h3": (13, "center", 0, 0, 7),
    "cell": (9.5, "start", 0, 0, 0),
    "centred": (9.5, "center", 0, 0, 0),
    "text": (11, "start", 9, 0, 0),
    "item": (11, "start", 18, -9, 0),
    "subitem": (10.5, "start", 24, -6, 0),
    "official": (10.5, "start", 9, 0, 0),
    **{f"level{n}": (10.5, "start", 12 + 6 * n, -7, 0) for n in range(1, 5)},
    "note": (9, "start", 0, 0, 0),
    **dict.fromkeys(
        ("picture", "charts", "remark", "warning", "contact", "equation"), (10.5, "center", 0, 0, 2)
    ),
    "number": (16, "end", 0, 0, 0),
    "title": (30, "center", 0, 0, 16),
    **dict.fromkeys(("machine", "issuer", "agency"), (19, "center", 0, 0, 6)),
    **dict.fromkeys(("maker", "date"), (14, "center", 0, 0, 3)),
    "unsealed": (14, "center", 0, 0, 30),
    "sender": (10.5, "start", 100, 0, 3),
    "recipients": (11, "start", 0, 0, 5),
    **dict.fromkeys(("addressee", "section"), (14, "start", 0, 0, 1)),
    "subject": (14, "start", 14.8, -14.8, 4),
    "point": (14, "start", 14.8, -9.9, 0),
    "clause": (12, "start", 17, -17, 0),
    "chapter": (13, "start", 9.2, -9.2, 3),
    "provision": (12, "start", 17, -8, 1),
    "gloss": (10, "start", 17, 0, 0),
    "signer": (18, "start", 0, 0, 8),
}


def odt_of(document: Document) -> bytes:
    writer = _Writer()
    cover, body = (
        "".join(writer.blocks(parse(part, "div"), starts_page=bool(document.cover) and part is document.body))
        for part in (document.cover, document.body)
    )
    values = {"document": document, "styles": _STYLES, "writer": writer, "body": cover + body}
    parts = {
        name: templates.get_template(f"odt/{name.rpartition('/')[2]}").render(values, media_type=ODT).encode()
        for name in ("content.xml", "styles.xml", "meta.xml", "META-INF/manifest.xml")
    }
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        # ODF requires mimetype first and uncompressed. No entry is dated, so equal text gives equal bytes.
        archive.writestr(ZipInfo("mimetype"), ODT, ZIP_STORED)
        for name, content in (parts | {name: content for name, _, content in writer.pictures}).items():
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return packed.getvalue()


class _Writer:
    def __init__(self) -> None:
        # (name in the package, media type, content)
        self.pictures: list[tuple[str, str, bytes]] = []
        self.widths: dict[float, str] = {}

    def blocks(self, parent: Element, starts_page: bool = False) -> Iterator[str]:
        for index, block in enumerate(parent.elements()):
            if block.tag == "table":
                yield self._table(block)
            elif block.elements(*_BLOCKS):
                yield from self.blocks(block)
            else:
                names = (block.tag, *block.attributes.get("class", "").split())
                named = [name for name in names if name in _STYLES]
                is_new = block.has_class("new-page") or (starts_page and not index)
                yield self._paragraph(block, (named or ["p"])[-1] + "-new-page" * is_new)

    def _paragraph(self, block: Element, style: str) -> str:
        lines = [" ".join(filter(None, line.split(" "))) for line in self._inline(block, block).split("\n")]
        text = "\n".join(lines).strip("\n").replace("\n", "<text:line-break/>")
        if block.tag in ("h1", "h2", "h3"):
            return f'<text:h text:style-name="{style}" text:outline-level="{block.tag[1]}">{text}</text:h>'
        return f'<text:p text:style-name="{style}">{text}</text:p>'

    def _inline(self, node: Element | str, block: Element) -> str:
        if isinstance(node, str):
            return escape(node, quote=False)
        if node.tag == "br":
            return "\n"
        if node.has_class("radical"):
            return ""
        if node.tag in ("img", "svg"):
            return self._picture(node, block)
        inner = "".join(self._inline(child, block) for child in node.children)
        style = "overlined" if node.has_class("overlined") else _SPANS.get(node.tag)
        return f'<text:span text:style-name="{style}">{inner}</text:span>' if style else inner

    def _picture(self, node: Element, block: Element) -> str:
        if node.tag == "svg":
            drawn = Element("svg", node.attributes | {"xmlns": "http://www.w3.org/2000/svg"}, node.children)
            media_type, content = "image/svg+xml", drawn.html().replace(" viewbox=", " viewBox=").encode()
            width, height = (float(node.attributes[side].removesuffix("mm")) for side in ("width", "height"))
        else:
            header, _, encoded = node.attributes["src"].partition(",")
            media_type, content = re.split("[:;]", header)[1], b64decode(encoded)
            with Image.open(BytesIO(content)) as image:
                tallest = next((most for name, most in _TALLEST_MM.items() if block.has_class(name)), 60)
                scale = min(150 / image.width, tallest / image.height)
                width, height = image.width * scale, image.height * scale
        name = f"Pictures/{len(self.pictures) + 1}.{re.split('[/+]', media_type)[1]}"
        self.pictures.append((name, media_type, content))
        return (
            f'<draw:frame text:anchor-type="as-char" svg:width="{width:.1f}mm" svg:height="{height:.1f}mm">'
            f'<draw:image xlink:href="{name}" xlink:type="simple"/></draw:frame>'
        )

    def _table(self, table: Element) -> str:
        columns = (each for each in table.walk() if each.tag == "col")
        shares = [float(re.findall(r"[0-9.]+", each.attributes["style"])[0]) for each in columns]
        parts = [f'<table:table-column table:style-name="{self._width(share)}"/>' for share in shares]
        for group in table.elements("thead", "tbody"):
            # For each column, how many more rows a cell above still covers.
            covered, is_heading = [0] * len(shares), group.tag == "thead"
            rows = "".join(self._row(row, covered, table, is_heading) for row in group.elements("tr"))
            if rows and is_heading:
                rows = f"<table:table-header-rows>{rows}</table:table-header-rows>"
            parts.append(rows)
        return f'<table:table table:style-name="table">{"".join(parts)}</table:table>'

    def _row(self, row: Element, covered: list[int], table: Element, is_heading: bool) -> str:
        cells, parts = iter(row.elements("td", "th")), []
        is_centred = is_heading or table.has_class("grid") or table.has_class("signatures")
        # A comparison's cells hold running text, which starts at the top and may go on over the page.
        is_prose = table.has_class("comparison")
        ruled = "top" if is_prose else "close" if table.has_class("close") else "ruled"
        for column in range(len(covered)):
            if covered[column]:
                parts.append("<table:covered-table-cell/>")
            else:
                cell = next(cells, Element("td"))
                across, down = (int(cell.attributes.get(name, 1)) for name in ("colspan", "rowspan"))
                covered[column : column + across] = [down] * len(covered[column : column + across])
                style = "centred" if (is_centred and across == 1) or cell.has_class("centred") else "cell"
                frame = "plain" if table.has_class("parties") else "shaded" if is_heading else ruled
                parts.append(
                    f'<table:table-cell table:style-name="{frame}" table:number-columns-spanned="{across}" '
                    f'table:number-rows-spanned="{down}">{self._paragraph(cell, style)}</table:table-cell>'
                )
            covered[column] -= 1
        height = "tall" if row.has_class("tall") else "long" if is_prose else "row"
        return f'<table:table-row table:style-name="{height}">{"".join(parts)}</table:table-row>'

    def _width(self, share: float) -> str:
        return self.widths.setdefault(round(TEXT_WIDTH_MM * share / 100, 1), f"column{len(self.widths)}")
