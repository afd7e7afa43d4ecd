import shutil
import threading

import pytest
from playwright.sync_api import sync_playwright
from werkzeug.serving import make_server

from tests.support.desk import PASSWORD
from tests.support.programs import program

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def chromium_path():
    """The headless shell is the same engine without the browser's own windows, which are slow to open."""
    return shutil.which("chromium-headless-shell") or program("chromium")


@pytest.fixture(scope="module")
def chromium():
    path = chromium_path()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def site(app):
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=[0.02]).start()
    yield f"http://127.0.0.1:{server.port}"
    server.shutdown()


@pytest.fixture
def browse(chromium, site):
    """Signs in. A script error or a breach of the content security policy fails the test."""
    faults, contexts = [], []

    def sign_in(who, width=1280):
        contexts.append(chromium.new_context(base_url=site, viewport={"width": width, "height": 800}))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.goto("/")
        if who is None:
            return page
        page.get_by_label("帳號").fill(who)
        page.get_by_label("密碼").fill(PASSWORD)
        page.get_by_role("button", name="登入").click()
        page.get_by_role("button", name="登出").wait_for()
        return page

    yield sign_in
    for context in contexts:
        context.close()
    assert faults == []
