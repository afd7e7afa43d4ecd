from playwright.sync_api import expect

from tests.support.samples import SPEEDS_668, example


def paste(page, name, lines):
    text = "".join("\t".join(line) + "\r\n" for line in lines)
    page.locator(f'[name="{name}"]').evaluate(
        """(cell, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        }""",
        text,
    )


def test_figures_outcomes_and_faults_follow_the_typing_and_nothing_is_saved(browse, desk):
    case, page = desk.case_at("sampled"), browse("officer")
    version = desk.case(case).version
    page.goto(f"/cases/{case}/sheets/travel")
    for column, value in example("ts11/report-668")[1]["travel"][0].items():
        if column not in ("course", "load"):
            page.locator(f'[name="travel.0.{column}"]').fill(value)
    expect(page.locator('[id="travel.0.speed_kmh"]')).to_have_text(SPEEDS_668[0])
    page.goto(f"/cases/{case}/sheets/rollover")
    page.locator('[name="rollover.0.right_deg"]').fill("40")
    page.locator('[name="rollover.0.left_deg"]').fill("34.9")
    expect(page.locator("#outcomes")).to_contain_text("✕ 不符合")
    page.locator('[name="rollover.0.left_deg"]').fill("三五")
    expect(page.locator('[name="rollover.0.left_deg"]')).to_have_attribute("aria-invalid", "true")
    with page.expect_event("dialog") as leaving:
        page.close(run_before_unload=True)
    assert (leaving.value.type, desk.case(case).version) == ("beforeunload", version)
    leaving.value.accept()


def test_380_collector_readings_are_pasted_whole_or_not_at_all(browse, desk):
    standard, rows = example("ts31/broadcast")
    sheet = max(standard.entered_sheets, key=lambda each: len(rows.get(each.id, ())))
    (column,), lines = sheet.entered_columns, {}
    for row in rows[sheet.id]:
        lines.setdefault(tuple(row[key] for key in sheet.key_ids if key != sheet.across), []).append(
            row[column.id]
        )
    case, page = desk.case_of("ts31/broadcast"), browse("officer")
    page.goto(f"/cases/{case}/sheets/{sheet.id}")
    first = page.locator("table.grid input:not([type=hidden])").first
    # Too wide; and two collectors more than the first material has rows.
    for block in ([["1"] * 99], [["1"]] * (len(lines) // 2 + 2)):
        paste(page, first.get_attribute("name"), block)
        expect(page.locator("caption.fault")).to_be_visible()
        expect(first).to_have_value("")
    paste(page, first.get_attribute("name"), list(lines.values()))
    page.locator("#observed_on").fill("112/05/12")
    page.locator("#place").fill("試驗場")
    page.get_by_role("button", name="儲存").click()
    expect(page.get_by_role("status").first).to_contain_text("已儲存")
    assert desk.case(case).recorded(standard)[sheet.id] == rows[sheet.id]
    assert len(rows[sheet.id]) == 380
