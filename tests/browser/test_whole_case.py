from playwright.sync_api import expect

from domain.case.application import FIRST_STAGE_DOCUMENTS
from tests.support.pdfs import is_sealed, text_of
from tests.support.samples import APPLICATION, SLIPS_668, SPEEDS_668, TS11, UNITS, picture, recorded

PAPER = {"name": "文件.pdf", "mimeType": "application/pdf", "buffer": b"paper"}


def fill(page, values):
    for name, value in values.items():
        field = page.locator(f'[name="{name}"]')
        kind = field.evaluate("field => field.type")
        if kind == "select-one":
            field.select_option(str(value).lower() if isinstance(value, bool) else value)
        elif kind != "hidden":
            field.fill(value)


def fill_sheet(page, sheet):
    for index, row in enumerate(recorded()[sheet]):
        fill(page, {f"{sheet}.{index}.{column}": value for column, value in row.items()})


def send(page):
    page.locator("main form button.primary").click()
    expect(page.get_by_role("status").first).to_be_visible()


def take_next_step(page, label):
    expect(page.locator(".next a.primary")).to_have_text(label)
    page.locator(".next a.primary").click()


def test_a_case_goes_from_filing_to_the_downloaded_report(browse, tmp_path):
    page = browse("officer")
    page.get_by_role("link", name="新增申請").click()
    page.get_by_role("link", name="TS11 農地").click()
    fill(page, APPLICATION)
    fill_sheet(page, "machine")
    send(page)
    case = page.url

    take_next_step(page, "檢附文件")
    for kind in FIRST_STAGE_DOCUMENTS:
        page.set_input_files(f"#{kind}", PAPER)
    send(page)
    take_next_step(page, "填寫「廠商標稱值」")
    fill_sheet(page, "declared")
    send(page)
    page.get_by_role("link", name="下一步：受理申請").click()
    fill(page, {"fee": "30,000", "due_on": "112/06/20"})
    send(page)
    take_next_step(page, "錄案")
    fill(page, {"paid_on": "112/06/05", "lead": "officer"})
    page.set_input_files("#contract", PAPER)
    send(page)
    take_next_step(page, "抽出測定機")
    for number, unit in enumerate(UNITS, 1):
        page.get_by_label(f"機體編號 {number}").fill(unit["chassis"])
        page.get_by_label(f"引擎或電動機編號 {number}").fill(unit["motor"])
    send(page)

    take_next_step(page, "填寫「調查項目」")
    for sheet in [name for name in TS11.sheets if name in recorded() and name not in ("machine", "declared")]:
        if sheet == "run":
            page.goto(f"{case}/sheets/run")
        fill_sheet(page, sheet)
        if TS11.sheets[sheet].is_measured:
            fill(page, {"observed_on": "112/05/12", "place": "試驗場"})
            page.set_input_files(
                "#photos", {"name": "現場.png", "mimeType": "image/png", "buffer": picture()}
            )
        send(page)
        if sheet == "turning":
            page.get_by_alt_text("現場.png").scroll_into_view_if_needed()
            expect(page.get_by_alt_text("現場.png")).to_have_js_property("naturalWidth", 60)
        page.get_by_role("link", name="下一步").click()
    send(page)
    take_next_step(page, "送審")
    expect(page.locator(".verdict")).to_contain_text("✓ 符合")
    send(page)

    for who, step in (("reviewer", "審核判定"), ("director", "用印核發報告")):
        page = browse(who)
        page.goto(case)
        take_next_step(page, step)
        send(page)

    page = browse("applicant", width=375)
    page.goto(case)
    with page.expect_download() as download:
        page.get_by_role("link", name="下載用印報告").click()
    download.value.save_as(report := tmp_path / download.value.suggested_filename)
    assert (report.name, is_sealed(report)) == ("No.1.pdf", True)
    text = text_of(report)
    # Each row has the empty vehicle's figure beside the loaded one's.
    assert all("".join(each[at : at + 2]) in text for each in (SPEEDS_668, SLIPS_668) for at in (0, 2, 4, 6))
    assert "臺灣測試農機有限公司民國112年3月31日申請書" in text
    assert "地址：測試縣工業路1號" in text


def test_enter_goes_down_a_column_and_more_units_can_be_listed(browse, desk):
    page = browse("officer")
    page.goto(f"/cases/{desk.case_at('sampled')}/sheets/travel")
    page.locator('[name="travel.0.time_s"]').press("Enter")
    expect(page.locator('[name="travel.1.time_s"]')).to_be_focused()
    page.goto(f"/cases/{desk.case_at('registered')}/draw")
    page.get_by_role("button", name="增加一列").click()
    expect(page.get_by_label("機體編號 7")).to_be_focused()
