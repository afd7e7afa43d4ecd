import pytest
from axe_playwright_python.sync_playwright import Axe

from service.http.downloads import LISTINGS


@pytest.fixture
def app(world):
    return world.app


def test_no_page_has_a_serious_axe_finding_or_is_wider_than_a_phone(world, browse):
    tabs, found = {}, []
    for who, path in world.pages():
        page = tabs[who] = tabs.get(who) or browse(who, width=375)
        page.goto(path)
        violations = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
        found += [
            (path, each["id"], each["nodes"][0]["target"])
            for each in violations
            if each["impact"] in ("serious", "critical")
        ]
        if (width := page.evaluate("document.documentElement.scrollWidth")) > 375:
            found.append((path, width))
    assert found == []


@pytest.mark.parametrize("language", ["zh-TW", "en"])
def test_no_list_scrolls_sideways_on_a_small_laptop(world, browse, language):
    page, hidden = browse("director", width=1000), {}
    page.goto(f"/language/{language}")
    for path in ("/cases", "/reports", *(f"/audit/{name}" for name in LISTINGS)):
        page.goto(path)
        for table in page.locator(".scrolls").all():
            hidden[path] = table.evaluate("each => each.scrollWidth - each.clientWidth")
    assert "/audit/register" in hidden
    assert {path: width for path, width in hidden.items() if width} == {}
