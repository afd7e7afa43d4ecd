from playwright.sync_api import expect

from service.editions.drafts import start_draft


def test_an_author_saves_by_key_goes_to_a_fault_and_judges_readings(desk, browse):
    draft = start_draft(desk.lab, desk.people["admin"], {"origin": "example/seeder"})
    page, sound = browse("admin"), "\n" + draft.files["definition.yaml"]
    page.goto(f"/standards/drafts/{draft.id}")
    text = page.get_by_label("definition.yaml")
    text.fill(faulty := sound.replace("rain.stayed_dry", "rain.dry"))
    text.press("Control+s")
    page.locator(".by-line a").click()
    expect(text).to_have_value(faulty)
    expect(page.locator(".gutter .faulty")).to_be_in_viewport()
    assert (
        text.evaluate("t => t.value.slice(t.selectionStart, t.selectionEnd)").strip() == "- holds: rain.dry"
    )
    text.fill(sound)
    page.get_by_role("button", name="儲存並檢查").click()
    page.get_by_role("button", name="以這個檔案填入").click()
    expect(cell := page.locator("[name='spacings.0.spacing_cm']")).to_have_value("19.5")
    cell.fill("24.1")
    page.get_by_role("button", name="試算判定").click()
    expect(page.locator("#criterion-spacing .badge.fail")).to_be_in_viewport()
