import subprocess
from datetime import date
from io import BytesIO

import pytest
from openpyxl.styles import Font

from domain.rules.problems import InvalidInput
from domain.rules.readers.typed_text import Unreadable
from service.files.office_tables import read_minguo_day
from service.past_reports.table_reader import Scan
from service.store.files import File
from service.store.leaves import log_size
from service.wording.language import say
from tests.support.past_reports import SCAN, as_csv, as_workbook, importing, past
from tests.support.programs import program
from tests.support.samples import APPLICATION


def recorded(desk, number):
    with desk.lab.store.reading() as work:
        return work.paper_report(number)


def events(desk):
    with desk.lab.store.reading() as work:
        return log_size(work.db)


@pytest.mark.parametrize(
    ("typed", "day"),
    [
        ("99/5/12", "2010-05-12"),
        ("68.03.01", "1979-03-01"),
        ("990512", "2010-05-12"),
        ("0990512", "2010-05-12"),
        ("民國８５年２月２９日", "1996-02-29"),
        ("112-06-01", "2023-06-01"),
        ("1999/5/12", "1999-05-12"),
        ("2010-05-12 00:00", "2010-05-12"),
        ("23/05/12", None),
        ("99/02/30", None),
        ("112年6月", None),
    ],
)
def test_a_year_of_two_digits_is_minguo(typed, day):
    if day:
        assert read_minguo_day(typed) == date.fromisoformat(day)
    else:
        with pytest.raises(Unreadable):
            read_minguo_day(typed)


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("No.668.pdf", 668),
        ("0668.PDF", 668),
        ("668_SH-152.pdf", 668),
        ("SH-152 NO 668.pdf", 668),
        ("報告668號.pdf", 668),
        ("SH-152.pdf", None),
        ("668-1.pdf", None),
        ("2023-06-01.pdf", None),
    ],
)
def test_a_scan_is_known_by_the_number_in_its_name(name, number):
    assert Scan(name, bytes).number == number


def test_the_same_table_reads_alike_as_big5_csv_xlsx_ods_and_xls(desk, tmp_path):
    rows = [
        past(1, 申請廠商="許功蓋農機行", 統一編號="16", 承辦="甲"),
        past(
            2,
            報告編號=2,
            暫行基準="ts 07 動力噴霧機",
            申請廠商="同上",
            核發日期="民國85年2月29日",
            結論="不符合",
        ),
        past(3, 暫行基準="插秧機暫行基準（已廢止）", 撤銷日期="100.1.5"),
        {"報告編號": "合計 3 份"},
    ]
    (source := tmp_path / "清冊.xlsx").write_bytes(as_workbook(rows).content)
    files = [as_csv(rows), as_csv(rows, "utf-16", "\t"), as_workbook(rows)]
    for form in ("ods", "xls"):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        subprocess.run(
            [program("soffice"), profile, "--headless", "--convert-to", form, "--outdir", tmp_path, source],
            capture_output=True,
        )
        files.append(File(f"清冊.{form}", "", source.with_suffix(f".{form}").read_bytes()))
    for file in files:
        found = [
            (
                each.number,
                *(
                    getattr(each.particulars, name)
                    for name in ("standard", "company", "tax_id", "verdict", "note")
                ),
                str(each.particulars.issued_on),
                each.revoked_on,
            )
            for each in importing(desk, file).preview().new
        ]
        assert found == [
            (1, "TS11", "許功蓋農機行", "00000016", "pass", "承辦：甲", "2010-05-12", None),
            (2, "TS7", "許功蓋農機行", "", "fail", "", "1996-02-29", None),
            (
                3,
                "插秧機暫行基準（已廢止）",
                "舊廠農機有限公司",
                "",
                "pass",
                "",
                "2010-05-12",
                date(2011, 1, 5),
            ),
        ], file.name


def test_every_fault_is_named_by_its_row_and_nothing_is_recorded(desk):
    before = events(desk)
    rows = [
        past(1),
        past(2, 報告編號="二號", 核發日期="99/13/01"),
        past(3, 型式="", 結論="待補"),
        past(4, 核發日期="120/01/01", 統一編號="12345678"),
        past(5, 狀態="作廢"),
    ]
    with pytest.raises(InvalidInput) as refused:
        importing(desk, as_csv(rows), [File("1.pdf", "", b"a picture")]).run()
    assert {(each.row, each.column or each.sheet) for each in refused.value.problems} == {
        *(
            (5, "報告編號"),
            (5, "核發日期"),
            (6, "型式"),
            (6, "結論"),
            (7, "核發日期"),
            (7, "統一編號"),
            (8, "狀態"),
            (None, "1.pdf"),
        )
    }
    assert events(desk) == before


def test_a_table_without_a_needed_column_says_which(desk):
    row = {name: value for name, value in past(1).items() if name != "機種"}
    with pytest.raises(InvalidInput, match="機種"):
        importing(desk, as_csv([row]))


def test_a_filtered_row_is_read_but_a_struck_row_or_an_ambiguous_year_is_not(desk):
    def marked(tab):
        tab.row_dimensions[4].hidden = True
        tab["E5"].font = Font(strike=True)
        tab["G6"].value, tab["G6"].number_format = date(1999, 5, 12), "yy/m/d"
        tab["G7"].value, tab["G7"].number_format = date(1999, 5, 12), "yyyy/m/d"
        tab.merge_cells("C7:C8")

    plan = importing(desk, as_workbook([past(number) for number in range(1, 6)], marked)).preview()
    assert [(each.number, each.particulars.issued_on.year) for each in plan.new] == [
        (1, 2010),
        (4, 1999),
        (5, 2010),
    ]
    assert (list(plan.clashes), [each.cell for each in plan.faults]) == (["5"], ["G6"])


def test_a_second_run_adds_nothing_but_a_scan_that_has_come_since(desk):
    table = as_csv([past(668), past(669), past(669)])
    assert len(importing(desk, table).run().new) == 2
    before = events(desk)
    assert (importing(desk, table).run().new, events(desk)) == ([], before)
    assert list(importing(desk, table, [SCAN]).run().scans) == [668]
    assert (importing(desk, None, [SCAN]).run().scans, events(desk)) == ({}, before + 1)
    assert recorded(desk, 668).scan.sha256 == SCAN.attachment.sha256


def test_a_row_that_spells_a_recorded_machine_another_way_is_known_and_no_clash(desk):
    importing(desk, as_csv([past(668), past(669)])).run()
    plan = importing(desk, as_csv([past(668, 廠牌="舊", 型式="OLD668型"), past(669, 廠牌="新牌")])).preview()
    assert (plan.known, list(plan.clashes)) == (1, ["5"])


def test_the_preview_lets_rows_that_clash_be_left_out(desk, visit):
    desk.case_at("stamped")
    importing(desk, as_csv([past(5)])).run()
    table = as_csv([past(1), past(5, 型式="別的"), past(7), past(7, 型式="別的"), past(668)])
    files = {"file": (BytesIO(table.content), table.name), "scans": (BytesIO(SCAN.content), SCAN.name)}
    page = visit("admin").open("/paper-reports/import").submit(files)
    assert [each["value"] for each in page.soup.select("[name=leave_out]")] == ["4", "5", "6", "7"]
    page = page.submit({"leave_out": ["4", "5"]}, "Record all of this")
    assert (page.status, "will be No.669" in page.text) == (422, True)
    page = page.submit({"leave_out": ["4", "5", "6"]}, "Record all of this")
    assert "Past reports added: 2. Scans added: 1." in page.text
    assert [recorded(desk, number).particulars.model for number in (5, 7)] == ["OLD-5", "別的"]


def test_only_a_row_that_clashes_can_be_left_out(desk):
    assert len(importing(desk, as_csv([past(1)]), leave_out=["4"]).run().new) == 1


def test_a_company_is_matched_by_name_only_once_a_case_of_its_own_is_registered(desk):
    table = as_csv([past(1, 申請廠商=APPLICATION["company"].replace("臺", "台"))])
    case = desk.case_at("accepted")
    assert importing(desk, table).preview().new[0].particulars.tax_id == ""
    desk.advance(case, "registered")
    assert importing(desk, table).preview().new[0].particulars.tax_id == APPLICATION["tax_id"]


@pytest.mark.parametrize(
    ("cells", "outcome"),
    [
        ({"是否合格": "不合格"}, "fail"),
        ({"是否合格": "否"}, "fail"),
        ({"是否有效": "已撤銷"}, "fault"),
        ({"備註": "已撤銷 105.3.1"}, "fault"),
        ({"備註": "未通過"}, "fault"),
        ({"是否撤銷": "是"}, "fault"),
        ({"是否撤銷": "否"}, "pass"),
        ({"備註": "初測未通過，重測通過", "結論": "符合"}, "pass"),
        ({"備註": "基準已廢止", "狀態": "有效"}, "pass"),
    ],
)
def test_a_row_that_speaks_of_failing_or_ending_is_not_taken_for_a_valid_pass(desk, cells, outcome):
    plan = importing(desk, as_csv([past(1, **cells)])).preview()
    assert ("fault" if plan.faults else plan.new[0].particulars.verdict) == outcome


@pytest.mark.usefixtures("english")
def test_the_preview_names_what_it_does_not_read_and_a_number_that_it_leaves_free(desk):
    def change(tab):
        tab["B5"].font = Font(strike=True)
        (hidden := tab.parent.create_sheet("舊表")).sheet_state = "hidden"
        hidden.append(["No.900"])

    plan = importing(desk, as_workbook([past(790, 承辦="甲"), past(791)], change), leave_out=["5"]).preview()
    said = " ".join(say(each.cause) for each in plan.notes)
    assert [each for each in ("is hidden", "結論", "承辦", "No.791 is left out") if each not in said] == []
