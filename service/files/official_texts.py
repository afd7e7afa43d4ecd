"""Takes the text out of a PDF, DOCX, ODT or plain file. The format is recognised by content, not by name."""

import re
from collections.abc import Iterable
from io import BytesIO
from zipfile import ZipFile

from domain.official_text.reader import MOST_CHARACTERS
from domain.rules.problems import InvalidInput
from domain.text import message
from service.files.documents import decode, suffix_of, unreadable, within_limit
from service.files.prose.docx_reader import docx_lines
from service.files.prose.odt_reader import odt_lines
from service.files.prose.pdf_reader import pdf_lines
from service.files.prose.typography import TableLayout, table_lines
from service.files.workbooks.reader import OLD_OR_ENCRYPTED

LARGEST_MB = 20
SUFFIXES = (".pdf", ".docx", ".odt", ".txt")
_LARGEST_UNPACKED_MB = 50
# Markup is parsed whole, and takes many times its size in memory.
_LARGEST_MARKUP_MB = 10
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")


def text_of(name: str, content: bytes) -> str:
    """Automatic numbers are written out, and a table's row is one line: `| cell | cell |`."""
    within_limit(content, LARGEST_MB)
    try:
        text = _read(name, content)
    except InvalidInput:
        raise
    # A damaged file surfaces as almost any exception, from the zip, XML or PDF layer.
    except Exception:
        raise _damaged() from None
    if not text.strip():
        raise unreadable(message("the file holds no text"))
    if len(text) > MOST_CHARACTERS:
        raise unreadable(message("the text is longer than {limit} characters", limit=MOST_CHARACTERS))
    return text


def tables_in(content: bytes) -> list[list[list[str]]]:
    """The tables of a DOCX or ODT file, as rows of cells."""
    tables = []

    def collect(rows: Iterable[list[list[str]]]) -> list[str]:
        tables.append([["\n".join(cell).strip() for cell in row] for row in rows])
        return []

    try:
        _zipped_lines(within_limit(content, LARGEST_MB), collect)
    except InvalidInput:
        raise
    except Exception:
        raise _damaged() from None
    return tables


def _read(name: str, content: bytes) -> str:
    if re.search(rb"%PDF-\d", content[:1024]):
        return "\n".join(pdf_lines(content))
    if content.startswith(b"PK"):
        return "\n".join(_zipped_lines(content))
    if content.startswith(OLD_OR_ENCRYPTED) and "EncryptedPackage".encode("utf-16-le") in content:
        raise _locked()
    if content.startswith((OLD_OR_ENCRYPTED, b"{\\rtf")):
        raise unreadable(message("the file is in an old format such as .doc or .rtf; save it as .docx"))
    if content.startswith(_PICTURES):
        raise unreadable(message("the file is a picture, not text; use the original file or paste the text"))
    try:
        text = decode(content)
    except InvalidInput:
        text = _utf16_without_a_mark(content)
        if not text and suffix_of(name) in SUFFIXES[:3]:
            raise _damaged() from None
        if not text:
            raise
    if "\0" in text or re.match(r"(?i)\s*<(?:!doctype|html|\?xml)", text):
        raise _other_format()
    return text


def _utf16_without_a_mark(content: bytes) -> str:
    """Chinese has few of the zero bytes that usually give such a file away, so look for a word instead."""
    codecs = [codec for codec in ("utf-16-le", "utf-16-be") if "基準".encode(codec) in content]
    return content.decode(codecs[0]) if codecs else ""


def _zipped_lines(content: bytes, lay_out: TableLayout = table_lines) -> list[str]:
    archive = ZipFile(BytesIO(content))
    members, names = archive.infolist(), archive.namelist()
    markup = [member for member in members if member.filename.endswith((".xml", ".rels"))]
    for counted, limit in ((members, _LARGEST_UNPACKED_MB), (markup, _LARGEST_MARKUP_MB)):
        if sum(member.file_size for member in counted) > limit * 2**20:
            raise unreadable(message("the document unpacks to more than {limit} MB", limit=limit))
    manifest = "META-INF/manifest.xml"
    if any(member.flag_bits & 1 for member in members) or (
        manifest in names and b"encryption-data" in archive.read(manifest)
    ):
        raise _locked()
    if "mimetype" in names and b"opendocument.text" in archive.read("mimetype"):
        return odt_lines(archive, lay_out)
    if any(name.startswith("word/") for name in names):
        return docx_lines(content, lay_out)
    raise _other_format()


def _locked() -> InvalidInput:
    return unreadable(message("the file has a password; save it again without one"))


def _damaged() -> InvalidInput:
    return unreadable(message("the file is damaged; download or save it again"))


def _other_format() -> InvalidInput:
    return unreadable(message("the file is not a PDF, DOCX, ODT or plain text"))
