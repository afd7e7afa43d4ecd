"""Real files, made with python-docx and LibreOffice, give the text that a person sees in them."""

import subprocess
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from PIL import Image
from pypdf import PdfWriter

from domain.official_text.reader import MOST_CHARACTERS, read_official_text
from domain.rules.problems import InvalidInput
from service.files.official_texts import LARGEST_MB, text_of
from tests.official_text.reading import TEXTS, limits_of
from tests.support.programs import program

W = nsdecls("w")
LEVELS = [("taiwaneseCountingThousand", "%1、"), ("taiwaneseCountingThousand", "(%2)"), ("decimal", "%3.")]
CHANGE = 'w:id="9" w:author="a" w:date="2020-01-01T00:00:00Z"'


def run(words, form=""):
    return f'<w:r {W}><w:rPr>{form}</w:rPr><w:t xml:space="preserve">{words}</w:t></w:r>'


def word_document():
    """Its numbers are all automatic. It has tracked changes, struck words, a raised digit and a table."""
    document = docx.Document()
    levels = "".join(
        f'<w:lvl w:ilvl="{at}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
        f'<w:lvlText w:val="{shape}"/></w:lvl>'
        for at, (form, shape) in enumerate(LEVELS)
    )
    numbering = document.part.numbering_part.element
    numbering.insert(0, parse_xml(f'<w:abstractNum {W} w:abstractNumId="90">{levels}</w:abstractNum>'))
    numbering.append(parse_xml(f'<w:num {W} w:numId="90"><w:abstractNumId w:val="90"/></w:num>'))

    def add(level, words, *more):
        paragraph = document.add_paragraph(words)._p
        place = f'<w:numPr {W}><w:ilvl w:val="{level}"/><w:numId w:val="90"/></w:numPr>'
        paragraph.get_or_add_pPr().append(parse_xml(place))
        paragraph.extend(map(parse_xml, more))

    document.add_paragraph("蒜頭分瓣機性能測定方法及暫行基準(TS950)")
    add(0, "適用範圍：以滾輪分瓣之蒜頭分瓣機。")
    add(0, "調查項目：")
    add(1, "全長及全寬。")
    add(0, "暫行基準：")
    add(1, "作業性能：")
    add(2, "作業能力應達500m", run("2", '<w:vertAlign w:val="superscript"/>'), run("/h以上。"))
    deleted = f"<w:del {W} {CHANGE}><w:r><w:delText>8</w:delText></w:r></w:del>"
    add(2, "損傷率不得超過", deleted, f"<w:ins {W} {CHANGE}>{run(5)}</w:ins>", run("%。"))
    add(1, "品質應符合下表：")
    rows = [["材料", "分瓣率", "破皮率"], ["大蒜", "90%以上", "3%以下"]]
    for row, cells in zip(document.add_table(2, 3).rows, rows, strict=True):
        for cell, words in zip(row.cells, cells, strict=True):
            cell.text = words
    add(1, "噪音不得超過", run("9", "<w:strike/>"), run("85分貝。"))
    document.save(file := BytesIO())
    return file.getvalue()


EXPECTED = [
    ("三(一)1", ["作業能力 >= 500"]),
    ("三(一)2", ["損傷率 <= 5"]),
    ("三(二)", ["分瓣率（大蒜） >= 90", "破皮率（大蒜） <= 3"]),
    ("三(三)", ["噪音 <= 85"]),
]


def converted(folder, content, form):
    (source := folder / "source.docx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program("soffice"), profile, "--headless", "--convert-to", form, "--outdir", folder / "out"]
    subprocess.run([*command, source], capture_output=True, check=True)
    return (folder / "out" / f"source.{form}").read_bytes()


@pytest.mark.parametrize("form", ["docx", "odt"])
def test_a_document_is_read_with_its_automatic_numbers_and_its_changes_accepted(form, tmp_path):
    content = word_document() if form == "docx" else converted(tmp_path, word_document(), form)
    text = read_official_text(text_of("named-wrongly.txt", content))
    assert [(clause.number, limits_of(clause)) for clause in text.clauses] == EXPECTED
    assert text.clauses[0].limits[0].unit == "m²/h"


def test_a_pdf_keeps_its_raised_digits_and_its_table(tmp_path):
    document = docx.Document(BytesIO(word_document()))
    # A PDF draws struck words like any others.
    for struck in document.element.xpath("//w:del | //w:r[w:rPr/w:strike]"):
        struck.getparent().remove(struck)
    document.save(file := BytesIO())
    content = converted(tmp_path, file.getvalue(), "pdf")
    text = read_official_text(text_of("a.pdf", content))
    assert [(clause.number, limits_of(clause)) for clause in text.clauses] == EXPECTED
    assert text.clauses[0].limits[0].unit == "m²/h"

    # The criteria might go on in a page that cannot be read.
    writer = PdfWriter(clone_from=BytesIO(content))
    writer.append(BytesIO(picture("PDF")))
    writer.write(file := BytesIO())
    with pytest.raises(InvalidInput) as refusal:
        text_of("a.pdf", file.getvalue())
    assert "page 2 of the PDF is a scan" in str(refusal.value.problems[0].cause)


def test_numbers_that_come_from_a_paragraphs_style_are_written_out():
    document = docx.Document()
    for words in ("應平穩。", "應接地。"):
        document.add_paragraph(words, "List Number")
    document.save(file := BytesIO())
    assert text_of("a.docx", file.getvalue()) == "1. 應平穩。\n2. 應接地。"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp950"])
def test_plain_text_is_read_in_each_encoding(encoding):
    text = (TEXTS / "TS101.txt").read_text("utf-8").strip()
    assert text_of("a.txt", text.encode(encoding)) == text


def test_an_odt_gives_numbered_headings_merged_cells_and_footnotes():
    text = """<office:document-content xmlns:office="o" xmlns:text="t" xmlns:table="b" xmlns:style="s">
    <text:outline-style style:name="Outline">
    <text:outline-level-style text:level="1" style:num-format="壹, 貳, 參, ..." style:num-suffix="、"/>
    </text:outline-style><office:body><office:text>
    <text:h text:outline-level="1">採樣</text:h><text:h text:outline-level="1">暫行基準</text:h>
    <text:p>應在5<text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>不含水</text:p>\
</text:note-body></text:note>%以下</text:p>
    <table:table><table:table-row><table:table-cell table:number-rows-spanned="2"><text:p>噪音</text:p>
    </table:table-cell><table:table-cell><text:p>引擎式</text:p></table:table-cell></table:table-row>
    <table:table-row><table:covered-table-cell/><table:table-cell><text:p>電動式</text:p></table:table-cell>
    </table:table-row></table:table></office:text></office:body></office:document-content>"""
    assert text_of("a.odt", zipped({**ODT, "content.xml": text})).splitlines() == [
        "壹、 採樣",
        "貳、 暫行基準",
        "應在5%以下",
        "註：不含水",
        "| 噪音 | 引擎式 |",
        "| 噪音 | 電動式 |",
    ]


def test_a_merged_cell_of_a_word_table_is_in_each_of_its_rows():
    document = docx.Document()
    table = document.add_table(2, 2)
    table.cell(0, 0).merge(table.cell(1, 0)).text = "噪音"
    table.cell(0, 1).text, table.cell(1, 1).text = "引擎式", "電動式"
    document.save(file := BytesIO())
    assert text_of("a.docx", file.getvalue()) == "| 噪音 | 引擎式 |\n| 噪音 | 電動式 |"


def zipped(members):
    with ZipFile(file := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def picture(form):
    Image.new("L", (60, 80), 255).save(file := BytesIO(), form)
    return file.getvalue()


def blank_pdf(pages=1, password=""):
    writer = PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(100, 100)
    if password:
        writer.encrypt(password, algorithm="AES-256")
    writer.write(file := BytesIO())
    return file.getvalue()


OLD = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
ODT = {"mimetype": "application/vnd.oasis.opendocument.text"}
REFUSED = {
    "scan": (lambda: picture("PDF"), "is a scan"),
    "photograph": (lambda: picture("PNG"), "is a picture"),
    "locked pdf": (lambda: blank_pdf(password="secret"), "has a password"),
    "long pdf": (lambda: blank_pdf(101), "more than 100 pages"),
    "cut pdf": (lambda: blank_pdf()[:60], "is damaged"),
    "cut docx": (lambda: word_document()[:2000], "is damaged"),
    "doc": (lambda: OLD, "save it as .docx"),
    "locked docx": (lambda: OLD + "EncryptedPackage".encode("utf-16-le"), "has a password"),
    "locked odt": (lambda: zipped({**ODT, "META-INF/manifest.xml": "<encryption-data/>"}), "has a password"),
    "entities": (lambda: zipped({**ODT, "content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "is damaged"),
    "bomb": (lambda: zipped({"word/document.xml": " " * 11 * 2**20}), "unpacks to more than 10 MB"),
    "workbook": (lambda: zipped({"xl/workbook.xml": ""}), "is not a PDF, DOCX, ODT or plain text"),
    "web page": (lambda: b"<!DOCTYPE html><p>a", "is not a PDF, DOCX, ODT or plain text"),
    "empty": (lambda: b"", "holds no text"),
    "long": (lambda: b"a" * (MOST_CHARACTERS + 1), "longer than"),
    "large": (lambda: b"a" * (LARGEST_MB * 2**20 + 1), "larger than 20 MB"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_file_without_a_readable_text_is_refused_with_the_cause(case):
    content, cause = REFUSED[case]
    with pytest.raises(InvalidInput) as refusal:
        text_of("a.pdf", content())
    assert cause in str(refusal.value.problems[0].cause)
