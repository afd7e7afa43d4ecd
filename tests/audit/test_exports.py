import csv
from datetime import datetime
from io import BytesIO, StringIO

from openpyxl import load_workbook

from domain.events import SYSTEM
from domain.installation_events import BackupMade
from service.store.leaves import log_size

FORMULA = '=HYPERLINK("x","臺灣")'


def test_users_text_is_never_a_formula_and_excel_can_tell_the_encoding(desk, api):
    desk.case_at("stamped", company=FORMULA, model="-1+1")
    auditor, chinese = api("auditor"), {"Accept-Language": "zh-TW"}
    content = auditor.get("/audit/register/export", headers=chinese).data
    assert content.startswith(b"\xef\xbb\xbf")
    (row,) = csv.DictReader(StringIO(content.decode("utf-8-sig")))
    assert (row["申請廠商"], row["型式"], row["核發"]) == ("'" + FORMULA, "'-1+1", "2023-06-05")
    headings, cells = load_workbook(
        BytesIO(auditor.get("/audit/register/export?format=xlsx").data)
    ).active.rows
    row = {heading.value: cell for heading, cell in zip(headings, cells, strict=True)}
    assert (row["Applicant"].value, row["Applicant"].data_type) == (FORMULA, "s")
    assert (row["Unified business number"].value, row["Issued"].value) == (
        "00000016",
        datetime.fromisoformat("2023-06-05"),
    )


def test_a_long_list_is_streamed_whole_in_one_language_and_in_taipei_time(desk, api):
    auditor = api("auditor")
    with desk.lab.store.writing() as work:
        for _ in range(2500):
            work.record(BackupMade, desk.lab.act(SYSTEM))
        size = log_size(work.db)
    answer = auditor.get("/audit/events/export")
    chunks = list(answer.response)
    rows = list(csv.DictReader(StringIO(b"".join(chunks).decode("utf-8-sig"))))
    assert len(chunks) > 1
    assert [int(row["Position"]) for row in rows] == list(range(1, size + 2))
    assert (rows[-2]["Event"], rows[-2]["Time"]) == ("Made a backup", "2023-06-05 10:00:00")
