"""Documents that look like a report, and ways to read a PDF with poppler."""

import base64
import io
import re
import subprocess
from dataclasses import replace

from PIL import Image, ImageDraw

from service.reports.pdf import Document
from tests.support.programs import program

CSS = """
body { font-size: 11pt; line-height: 1.5 }
h1 { font-size: 18pt; text-align: center; margin: 0 0 6mm }
h2 { font-size: 13pt; margin: 6mm 0 2mm }
p { margin: 0 0 2mm }
table { table-layout: fixed; width: 100%; border-collapse: collapse; margin: 0 0 4mm; font-size: 10pt }
td, th { border: 0.5pt solid #000; padding: 1mm 2mm }
th { background: #eee }
.note { white-space: pre-line }
"""
PLAIN = Document(
    title="農機具性能測定報告",
    css=CSS,
    cover="<h1>農機具性能測定報告</h1>",
    body="<p>本文</p>",
    running_head="賜合牌 SH-152 型電動農地搬運車",
    footer="報告編號 No.668",
    page_label="第 {page} 頁，共 {pages} 頁",
    watermark=None,
)
COLUMNS = '<colgroup><col style="width: 20%"><col style="width: 50%"><col style="width: 30%"></colgroup>'
HEADER = "<thead><tr><th>項目</th><th>暫行基準</th><th>本次測定</th></tr></thead>"


def document(body=PLAIN.body, **changes):
    return replace(PLAIN, body=body, **changes)


def table(*groups):
    return f"<table>{COLUMNS}{HEADER}{''.join(f'<tbody>{rows}</tbody>' for rows in groups)}</table>"


def rows(count):
    return "".join(
        f"<tr><td>R{n}a</td><td>最高直線前進速度限每小時二十公里以下<br>R{n}b</td><td>17.59 km/h</td></tr>"
        for n in range(count)
    )


def row_group(name, count):
    label = f'<td rowspan="{count}">{name}</td>'
    return "".join(
        f"<tr>{'' if n else label}<td>{name}-{n}-a</td><td>{name}-{n}-b</td></tr>" for n in range(count)
    )


def spacer(millimetres):
    return f'<div style="height: {millimetres}mm"></div>'


def distinct_characters(count):
    """Chinese text without a repeat, so that a lost or doubled character shows."""
    big5 = (bytes((high, low)).decode("big5") for high in range(0xB0, 0xC6) for low in range(0xA1, 0xFF))
    taken = set(str(PLAIN) + HEADER + rows(1))
    return "".join(character for character in big5 if character not in taken)[:count]


def red_seal():
    image = Image.new("RGBA", (200, 200))
    ImageDraw.Draw(image).rectangle((5, 5, 195, 195), outline="red", width=12)
    png = io.BytesIO()
    image.save(png, "PNG")
    return "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()


def poppler(name, *arguments, pdf):
    return subprocess.run([program(name), *arguments], input=pdf, capture_output=True, check=True).stdout


def page_texts(pdf, *options):
    """The text of each page, without white space."""
    text = poppler("pdftotext", *options, "-", "-", pdf=pdf).decode()
    return ["".join(page.split()) for page in text.split("\f")[:-1]]


def word_boxes(pdf, page):
    """Each word's left, top, right and bottom in millimetres."""
    xml = poppler("pdftotext", "-bbox", "-f", str(page), "-l", str(page), "-", "-", pdf=pdf).decode()
    found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)<', xml)
    return {word: [float(edge) * 25.4 / 72 for edge in edges] for *edges, word in found}


def picture(pdf, page):
    """The page at one pixel a millimetre."""
    options = ("-png", "-r", "25.4", "-f", str(page), "-l", str(page))
    return Image.open(io.BytesIO(poppler("pdftoppm", *options, "-", pdf=pdf))).convert("RGB")


def pages_with(text, pages):
    return [number for number, page in enumerate(pages, start=1) if text in page]
