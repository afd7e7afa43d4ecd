"""Invented past reports, in the tables that an office would have."""

import csv
from io import BytesIO, StringIO

from openpyxl import Workbook

from service.past_reports.table_import import PastReportImport
from service.store.files import File
from tests.support.samples import APPLICATION

HEADINGS = ["報告編號", "暫行基準", "申請廠商", "廠牌", "型式", "機種", "核發日期"]
SCAN = File("No.668.pdf", "", b"%PDF-1.4 a scan")


def past(number, **changes):
    row = [f"No.{number}", "TS11", "舊廠農機有限公司", "舊牌", f"OLD-{number}", "農地搬運車", "99/05/12"]
    return dict(zip(HEADINGS, row, strict=True)) | changes


def lines(rows, title="歷年報告清冊"):
    headings = list(dict.fromkeys(name for row in rows for name in row))
    return [[title], [], headings, *([row.get(name, "") for name in headings] for row in rows)]


def as_csv(rows, encoding="cp950", delimiter=","):
    """The first row of data is the file's fourth."""
    csv.writer(text := StringIO(), delimiter=delimiter).writerows(lines(rows))
    return File("清冊.csv", "", text.getvalue().encode(encoding))


def as_workbook(rows, change=lambda tab: None):
    tab = (book := Workbook()).active
    for line in lines(rows):
        tab.append(line)
    change(tab)
    book.save(content := BytesIO())
    return File("清冊.xlsx", "", content.getvalue())


def importing(desk, file, scans=(), leave_out=()):
    payload = {"file": file, "scans": list(scans), "leave_out": list(leave_out)}
    return PastReportImport.asked_by(desk.lab, desk.people["admin"], payload)


def own(number, **changes):
    """One of the test applicant's."""
    return past(number, 統一編號=APPLICATION["tax_id"], **changes)
