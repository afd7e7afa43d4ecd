"""No row that casts doubt on itself comes in as a valid pass, and an honest table needs no settling."""

from datetime import date
from io import BytesIO

import pytest

from service.past_reports.table_reader import read_past_reports
from tests.support.clients import Page
from tests.support.past_reports import HEADINGS, as_csv, as_workbook, importing, past
from tests.support.payloads import as_json
from tests.support.processes import invoked, settings_of

VOUCHED = {"結論": "符合", "狀態": "有效"}
DOUBTFUL = [
    "本報告已取消",
    "作廢",
    "已撤銷",
    "停止適用",
    "已由No.702取代",
    "被第702號取代",
    "改以新報告取代",
    "No.702取代本報告",
    "取代No.702",
    "測定中止",
    "報告失效",
    "不合格",
    "暫停",
    "註銷",
    "廠商撤回",
    "已換發No.702",
    "基準廢止，報告失效",
    "暫停，尚未恢復",
    "恢復後又撤銷",
    "未通過，重測通過見No.702",
    "不合格，另案重測通過",
    "空號",
    "ＶＯＩＤ",
    "撤销",
]
HARMLESS = [
    "已停產",
    "105年換發",
    "基準已廢止",
    "TS11自105年起停止適用",
    "本報告取代No.600",
    "以電動馬達取代引擎",
    "未撤銷",
    "無不合格項目",
    "附暫停開關",
    "因雨暫停，隔日恢復",
    "fail-safe",
    "avoidance",
    "逾期繳費",
]


def read(file):
    return read_past_reports(file.name, file.content, date(2023, 6, 5))


def in_doubt(*rows):
    table = read(as_csv(rows, "utf-8"))
    assert table.faults == []
    return [each.number for each in table.entries if each.doubts]


def states(api, *numbers):
    found = (api().get(f"/paper-reports/{each}").json for each in numbers)
    return [(each["particulars"]["verdict"], each["status"], each["ended_on"]) for each in found]


@pytest.mark.parametrize("columns", [{}, VOUCHED])
def test_words_cast_doubt_whatever_the_other_columns_say_and_plain_remarks_do_not(columns):
    assert [each for each in DOUBTFUL if not in_doubt(past(668, 備註=each, **columns))] == []
    assert [each for each in HARMLESS if in_doubt(past(668, 備註=each, **columns))] == []


def test_they_do_so_in_any_column_and_in_a_heading():
    named = ("暫行基準", "申請廠商", "廠牌", "型式", "機種", "承辦")
    cells = [{name: "TS11（作廢）"} for name in named]
    cells += [{"作廢": "V"}, {"有效": "否"}, {"狀態": "已被取代", "撤銷日期": "100/1/1"}, {"狀態": "暫停"}]
    cells += [{"狀態": "有效", "撤銷日期": "100/1/1"}, {"備註": "已由No.702取代", "撤銷日期": "100/1/1"}]
    cells += [{"報告編號": "No.668（已由No.702取代）"}, {"核發日期": "99/5/12 作廢"}, {"結論": "測定中止"}]
    cells += [{"撤銷日期": "已撤銷"}, {"撤銷日期": "100.1.1撤銷"}, {"結論": "符合（後取消）"}]
    assert [each for each in cells if in_doubt(past(668, **each)) != [668]] == []


@pytest.mark.parametrize(
    "cells",
    [
        {"暫行基準": "插秧機暫行基準（已廢止）"},
        {"是否作廢": "否", "不合格項目": "無"},
        {"備註": "初測未通過，重測通過", **VOUCHED},
        {"備註": "工廠登記已註銷；噪音未達90dB", **VOUCHED},
        {"備註": "抽驗不合格", "狀態": "已撤銷", "撤銷日期": "100/1/1"},
        {"備註": "煞車未達基準", "結論": "不符合"},
    ],
)
def test_a_row_that_explains_itself_is_in_no_doubt(cells):
    assert in_doubt(past(668, **cells)) == []


def test_a_subtitle_a_footnote_or_a_tabs_name_casts_doubt_on_its_rows():
    def line(text):
        return {"報告編號": text}

    rows = [past(1), line("以下已撤銷"), line("99年"), past(2), past(3), line("100年（含已撤銷）"), past(4)]
    assert in_doubt(*rows, past(5), {"備註": "已作廢"}, past(6), line("註：No.1 已取消")) == [1, 2, 3, 5]
    assert read(as_workbook([past(1)], lambda tab: setattr(tab, "title", "已作廢"))).entries[0].doubts


def test_the_command_and_the_api_refuse_each_such_row_by_its_number(desk, api, tmp_path):
    table = as_csv([past(1), past(2, 備註="本報告已取消"), past(3, 型式="X（測定中止）")])
    (path := tmp_path / table.name).write_bytes(table.content)
    done = invoked("catalogue", "import", path, **settings_of(desk))
    assert (done.returncode, "Fault: row 5" in done.stderr, "Fault: row 6" in done.stderr) == (1, True, True)
    body = {"file": as_json(table)}
    refused = api("admin").post("/paper-reports/import", body)
    assert (refused.status_code, [each["row"] for each in refused.json["errors"]]) == (422, [5, 6])
    assert api("admin").post("/paper-reports/import/preview", body).json["to_settle"] == ["5", "6"]
    settled = body | {"settle": [{"row": "6", "decision": "failed"}], "leave_out": ["5"]}
    assert api("admin").post("/paper-reports/import", settled).json["added"] == [1, 3]


def answered(page, typed, **more):
    """Sends the preview as a browser would. `typed` has the fields of each row in doubt, in order."""
    values = page.fields()
    for seen, own in zip(values.getlist("seen"), typed, strict=True):
        checked = page.soup.select_one(f"[name=decision-{seen}][checked]")
        for name, value in {"decision": checked["value"] if checked else "", **own}.items():
            values[f"{name}-{seen}"] = value
    for name, value in {"confirm": "1", **more}.items():
        values.add(name, value)
    return Page(page.client, page.client.post("/paper-reports/import", data=values, follow_redirects=True))


def test_the_person_settles_each_row_in_the_preview_and_a_second_run_adds_nothing(desk, api, visit):
    rows = [
        past(1, 備註="本報告已取消"),
        past(2, 備註="已由No.702取代"),
        past(3, 備註="測定中止"),
        past(4, 狀態="有效", 撤銷日期="100/1/1"),
        past(702, 型式="OLD-2", 核發日期="104/06/01"),
        past(1120668),
    ]
    table = as_csv(rows)
    page = visit("admin").open("/paper-reports/import").submit({"file": (BytesIO(table.content), table.name)})
    assert ("Rows still to settle: 5" in page.text, "will be No.703" in page.text) == (True, True)
    choices = ("revoked", "superseded", "failed", "valid", "leave_out")
    page = answered(page, [{"decision": each} for each in choices])
    assert (page.status, "Rows still to settle: 1" in page.text, "Give the day" in page.text) == (
        422,
        True,
        True,
    )
    page = answered(page, [{"ended_on": "99/12/31"}, {}, {}, {}, {}])
    assert "Past reports added: 5" in page.text
    assert states(api, 1, 2, 3, 4) == [
        ("pass", "revoked", "2010-12-31"),
        ("pass", "superseded", "2015-06-01"),
        ("fail", "valid", None),
        ("pass", "valid", None),
    ]
    assert "confirmed as valid: No.4" in str(api("auditor").get("/audit/events?finding=paper_record").json)
    again = importing(desk, as_csv(rows[:-1])).run()
    assert (again.new, again.known) == ([], 5)
    api("director").post("/paper-reports/1/undo-revocation", {"reason": "誤登"})
    assert importing(desk, as_csv([past(1, 撤銷日期="99/12/31")])).run().known == 1
    assert list(importing(desk, as_csv([past(4, 備註="已註銷")])).preview().clashes) == ["4"]


def test_a_choice_does_not_pass_to_another_row_of_a_mended_file(visit):
    first, second = as_csv([past(1, 備註="暫停")]), as_csv([past(2, 備註="作廢"), past(1, 備註="暫停")])
    page = visit("admin").open("/paper-reports/import").submit({"file": (BytesIO(first.content), first.name)})
    page = answered(page, [{"decision": "valid"}], file=(BytesIO(second.content), second.name))
    assert [bool(each.select("[checked]")) for each in page.soup.select(".question")] == [False, True]


def test_a_superseded_report_comes_in_as_superseded_by_a_later_one_for_its_machine(desk, api):
    rows = [
        past(1, 狀態="已由No.3取代"),
        past(2, 型式="OLD-1", 狀態="已被取代", 取代它的報告="第3號", 撤銷日期="104/07/01"),
        past(3, 型式="OLD-1、OLD-1A", 核發日期="104/06/01"),
    ]
    assert (len(importing(desk, as_csv(rows)).run().new), importing(desk, as_csv(rows)).run().known) == (3, 3)
    assert states(api, 1, 2) == [("pass", "superseded", "2015-06-01"), ("pass", "superseded", "2015-07-01")]
    wrong = [past(at, 型式="X", 取代它的報告=by) for at, by in ((5, 99), (6, 6), (7, 8), (8, 7), (9, 3))]
    plan = importing(desk, as_csv(wrong)).preview()
    assert (plan.new, [each.row for each in plan.problems]) == ([], [4, 5, 6, 7, 8])
    body = {"file": as_json(as_csv(wrong[-1:])), "settle": [{"row": "4", "though_unlike": True}]}
    assert api("admin").post("/paper-reports/import", body).json["added"] == [9]


def test_a_jump_in_the_numbers_is_announced_and_a_wild_one_is_asked(api):
    def preview(*numbers, **more):
        body = {"file": as_json(as_csv([past(each) for each in numbers])), **more}
        plan = api("admin").post("/paper-reports/import/preview", body).json
        return plan["to_settle"], plan["next_number"], any("jump" in each["detail"] for each in plan["notes"])

    assert preview(667, 668) == ([], 669, False)
    assert preview(667, 6680) == ([], 6681, True)
    assert preview(1120667, 1120668) == ([], 1120669, True)
    assert preview(667, 1120668) == (["5"], 668, False)
    assert preview(667, 1120668, settle=[{"row": "5", "decision": "as_written"}]) == ([], 1120669, True)


def test_an_unused_number_is_passed_over_and_a_row_that_may_be_no_report_can_be_left_out(desk):
    unused = [
        {"報告編號": 2, "申請廠商": "空號"},
        dict.fromkeys(HEADINGS, "-") | {"報告編號": 3, "備註": "空號"},
    ]
    table = as_csv([past(1), *unused, {"報告編號": 4}, past(5, 核發日期="未核發")])
    plan = importing(desk, table).preview()
    assert (plan.faults, list(plan.clashes), {5, 6} <= {each.row for each in plan.notes}) == (
        [],
        ["7", "8"],
        True,
    )
    assert [each.number for each in importing(desk, table, leave_out=["7", "8"]).run().new] == [1]
