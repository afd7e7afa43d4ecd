"""Opens an .xlsx, .ods or .xls workbook. The format is recognised by content, not by file name."""

from io import BytesIO
from zipfile import ZipFile

from domain.rules.problems import InvalidInput
from domain.text import message
from service.files.documents import unreadable
from service.files.lines import Line
from service.files.workbooks.ods_reader import ods_tabs
from service.files.workbooks.tabs import Tab, damage_as_unreadable, read_tabs
from service.files.workbooks.xls_reader import xls_tabs
from service.files.workbooks.xlsx_reader import xlsx_tabs

LARGEST_UNPACKED_MB = 50
MOST_TABS = 100
OLD_OR_ENCRYPTED = b"\xd0\xcf\x11\xe0"


def open_workbook(content: bytes) -> list[Tab]:
    with damage_as_unreadable():
        is_old = content.startswith(OLD_OR_ENCRYPTED)
        tabs = _old_tabs(content) if is_old else _zipped_tabs(ZipFile(BytesIO(content)))
    if len(tabs) > MOST_TABS:
        raise unreadable(message("the workbook has more than {limit} tabs", limit=MOST_TABS))
    return tabs


def workbook_tabs(content: bytes) -> dict[str, list[Line]]:
    """Returns the lines of every tab."""
    tabs = open_workbook(content)
    return {tab.title: lines for tab, lines in zip(tabs, read_tabs(tabs), strict=True)}


def _old_tabs(content: bytes) -> list[Tab]:
    try:
        return xls_tabs(content)
    # An .xlsx file with a password uses the same container as an .xls file, so it fails here too.
    except Exception:
        raise _locked() from None


def _zipped_tabs(archive: ZipFile) -> list[Tab]:
    if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_MB * 2**20:
        raise unreadable(message("the workbook unpacks to more than {limit} MB", limit=LARGEST_UNPACKED_MB))
    names, manifest = archive.namelist(), "META-INF/manifest.xml"
    if manifest in names and b"encryption-data" in archive.read(manifest):
        raise _locked()
    return ods_tabs(archive) if "content.xml" in names else xlsx_tabs(archive)


def _locked() -> InvalidInput:
    return unreadable(message("the workbook has a password, or is damaged; save it again without one"))
