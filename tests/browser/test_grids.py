from itertools import zip_longest

from playwright.sync_api import expect

from domain.rules.readers.typed_text import NO, YES
from tests.support.samples import SPEEDS_668, example


def paste(page, name, lines):
    paste_text(page.locator(f'[name="{name}"]'), "".join("\t".join(line) + "\r\n" for line in lines))


def paste_text(control, text):
    """Through the real clipboard, so that what the browser does by itself is seen too."""
    control.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    control.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    control.press("Control+V")


def values_in(page, selector="table.grid"):
    controls = page.locator(selector).locator("input:not([type=hidden]), select")
    return controls.evaluate_all("controls => controls.map(each => each.value)")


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
    page.locator('[name="rollover.0.left_deg"]').fill("35")
    expect(page.locator("[aria-invalid], span.fault")).to_have_count(0)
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


def test_a_paste_is_quoted_as_spreadsheets_quote_it(browse, desk):
    page = browse("officer")
    page.goto(f"/cases/{desk.case_at('registered')}/draw")
    first, width = page.locator("table.grid input").first, page.locator("table.grid th").count() - 1
    found = {}
    expected = {
        '"K-101\n(改)"\tM-1\r\nK-102\tM-2\r\n': [["K-101 (改)", "M-1"], ["K-102", "M-2"]],
        '"K-101\n(改)"\r\n': [["K-101 (改)"]],
        '"K\r\n1"\t"M\t""2"""\n': [["K 1", 'M "2"']],
        '"\nK-1"\tM-1': [["K-1", "M-1"]],
        '"12"" K"': [['12" K']],
        '12"\t"A" type\n"K\tM-2\n': [['12"', '"A" type'], ['"K', "M-2"]],
        'K\tM\r\n〃\t同上\r\n″\t"\r\nL\t"\r\n"\t"\r\n': [["K", "M"]] * 3 + [["L", "M"]] * 2,
        'K\n"\n"\n': [["K"]] * 3,
        "〃\tM-1\n": [],
        "K-1": [["K-1"]],
    }
    for text in expected:
        page.locator("table.grid input").evaluate_all("all => all.forEach(each => each.value = '')")
        paste_text(first, text)
        values = values_in(page)
        lines = [list(filter(None, values[at : at + width])) for at in range(0, len(values), width)]
        found[text] = list(filter(None, lines))
    assert found == expected
    below = page.locator("table.grid input").nth(width)
    paste_text(below, '"')
    expect(below).to_have_value("K-1")
    below.press("End")
    paste_text(below, '"')
    expect(below).to_have_value('K-1"')


def test_a_paste_selects_the_answer_that_the_server_would_read(browse, desk):
    case, page = desk.case_of("ts101/manual"), browse("officer")
    page.goto(f"/cases/{case}/sheets/braking")
    paste(page, "braking.0.top_speed_kmh", [["5", "0.5", "TRUE"], ["同上", "0.6", "〃"]])
    assert values_in(page) == ["5", "0.5", "true", "5", "0.6", "true"]
    paste(page, "braking.0.stops", [["有"], ["-1"]])
    expect(page.locator("caption.fault")).to_be_visible()
    paste(page, "braking.0.stops", [["—"], ["N/A"]])
    assert values_in(page)[2::3] == ["", ""]
    for yes, no in zip_longest(["ＹＥＳ", *YES], ["Ｎｏ", *NO]):
        paste(page, "braking.0.stops", [[(yes or "y").upper()], [(no or "n").upper()]])
        assert values_in(page)[2::3] == ["true", "false"], (yes, no)
        page.locator("select").evaluate_all("all => all.forEach(each => each.value = '')")
    page.goto(f"/cases/{case}/sheets/slope")
    paste_text(page.locator('[name="slope.0.holds"]'), "有")
    expect(page.locator('[name="slope.0.holds"]')).to_have_value("true")


def test_a_choice_is_pasted_by_its_key_or_either_label(browse, desk):
    case, page = desk.case_of("ts23/tiller"), browse("officer")
    page.goto(f"/cases/{case}/sheets/trials")
    width = page.locator('[name="trials.0.width"]')
    for text, key in {"MAX": "max", "最小\r\n": "min", "Greatest": "max", "n/a": ""}.items():
        paste_text(width, text)
        expect(width).to_have_value(key)
    page.goto(f"/cases/{case}/sheets/survey")
    paste_text(text := page.locator(".fields textarea").first, '"甲\r\n""乙"""\r\n')
    expect(text).to_have_value('甲\n"乙"')


def test_the_enter_that_confirms_a_candidate_neither_moves_nor_submits(browse, desk):
    page = browse("officer")
    page.goto(f"/cases/{desk.case_at('sampled')}/sheets/travel")
    page.evaluate(
        """() => {
            window.sent = 0;
            addEventListener("click", (event) => { window.sent++; event.preventDefault(); });
        }"""
    )
    keyboard, found = page.context.new_cdp_session(page), []
    for name in ("travel.0.time_s", "place"):
        for is_ended_first in (False, True):
            page.locator(f'[name="{name}"]').focus()
            keyboard.send("Input.imeSetComposition", {"text": "ㄕˋ", "selectionStart": 2, "selectionEnd": 2})
            if is_ended_first:
                keyboard.send("Input.insertText", {"text": "試"})
            enter = {"type": "keyDown", "key": "Enter", "windowsVirtualKeyCode": 229, "text": "\r"}
            keyboard.send("Input.dispatchKeyEvent", enter)
            keyboard.send("Input.insertText", {"text": "試"})
            found.append((page.evaluate("document.activeElement.name") == name, page.evaluate("sent")))
    assert found == [(True, 0)] * 4
    page.keyboard.press("Enter")
    assert page.evaluate("sent") == 1


def test_a_key_looks_only_at_the_cells_that_it_passes(browse, desk):
    page = browse("officer")
    page.goto(f"/cases/{desk.case_of('ts101/manual')}/sheets/coverage")
    page.evaluate(
        """() => {
            const find = Element.prototype.querySelector;
            window.looks = 0;
            Element.prototype.querySelector = function (wanted) { looks++; return find.call(this, wanted); };
        }"""
    )
    page.locator('[name="coverage.80.coverage_pct"]').focus()
    moves = {"1": 80, "Enter": 1, "ArrowDown": 11, "ArrowRight": 12, "ArrowUp": 2, "Shift+Enter": 81}
    for key, index in moves.items():
        page.keyboard.press(key)
        assert page.evaluate("document.activeElement.name") == f"coverage.{index}.coverage_pct"
    assert page.evaluate("looks") < 2 * len(moves)
