"""A phone whose browser can be restarted, and whose signal can be cut."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from service.wording.language import say
from tests.browser.conftest import QUIET, chromium_path
from tests.support.desk import PASSWORD

WIDTH = 360
_SMALL_TARGETS = """() =>
  [...document.querySelectorAll(".kit :is(a, button, input, textarea):not(.crumbs *)")]
  .map((each) => each.closest(".options label") ?? each)
  .filter((each) => each.checkVisibility() && each.getBoundingClientRect().height < 47.5)
  .map((each) => each.outerHTML)"""


class Phone:
    def __init__(self, chromium, site, profile, desk):
        self.chromium, self.site, self.profile, self.desk = chromium, site, profile, desk
        self.has_signal, self.faults, self.asked, self.agrees = True, [], [], True

    def __enter__(self):
        self.start()
        self.page.goto("/")
        self.sign_in("officer")
        return self

    def __exit__(self, *_):
        self.context.close()
        assert self.faults == []

    def start(self):
        self.context = self.chromium.browser_type.launch_persistent_context(
            self.profile,
            executable_path=chromium_path(),
            args=QUIET,
            base_url=self.site,
            viewport={"width": WIDTH, "height": 740},
        )
        self.page = self.context.pages[0]
        self.page.on("pageerror", lambda error: self.faults.append(error.stack))
        self.page.on(
            "console", lambda said: "Content Security Policy" in said.text and self.faults.append(said.text)
        )
        self.page.on("dialog", self._answer)
        self.page.clock.install(time=self.desk.now)
        if not self.has_signal:
            self.signal(False)

    def _answer(self, dialog):
        self.asked.append(dialog.message)
        dialog.accept() if self.agrees else dialog.dismiss()

    def restart(self):
        self.context.close()
        self.start()

    def signal(self, is_on):
        """The route cuts off the service worker too, which being offline does not."""
        self.has_signal = is_on
        if is_on:
            self.context.unroute("**/*")
        else:
            self.context.route("**/*", lambda route: route.abort())
        self.context.set_offline(not is_on)

    def sign_in(self, who):
        self.page.get_by_label("帳號").fill(who)
        self.page.get_by_label("密碼").fill(PASSWORD)
        self.press("登入")
        self.page.get_by_role("button", name="登出").wait_for()

    def open_kit(self, booking):
        self.page.goto(f"/kit/{booking}")
        expect(self.page.get_by_text("已備妥，沒有訊號也能使用")).to_be_visible(timeout=30_000)

    def press(self, name):
        self.page.get_by_role("button", name=name).click()

    def follow(self, name):
        self.page.locator("main").get_by_role("link", name=name).first.click()

    def screen(self, address):
        """Goes to one of the kit's screens, and waits until it is drawn."""
        self.page.evaluate(
            """(hash) => hash === (location.hash || "#") || new Promise((drawn) => {
              addEventListener("hashchange", () => drawn(), { once: true });
              location.hash = hash;
            })""",
            address,
        )

    def type_row(self, row):
        for name, value in row.items():
            control = self.page.locator(f"#cell-{name}")
            if isinstance(value, bool):
                control.locator(f"[value={str(value).lower()}]").check()
            elif control.evaluate("(each) => each.matches('.options')"):
                control.locator(f"[value={value}]").check()
            else:
                control.fill(value)

    def save(self):
        shown = self.page.locator("#kit form").element_handle()
        self.page.locator("#kit form > button.primary").click()
        shown.wait_for_element_state("hidden")

    def enter(self, sheet, rows, first=0):
        """Types rows that follow one another, each on the screen that saving the one before leads to."""
        self.screen("#")
        self.page.locator(f"a[href='#sheet/{sheet.id}']").click()
        expect(self.page.locator("h1")).to_have_text(say(sheet.label))
        self.page.locator(".steps a").nth(first).click()
        for row in rows:
            self.type_row({name: cell for name, cell in row.items() if name not in sheet.key_ids})
            self.save()

    def tap(self, name, after_min=0, meter=""):
        self.page.clock.fast_forward(after_min * 60_000 or 1000)
        if meter:
            self.page.fill("#meter", meter)
        self.press(name)
        expect(self.page.get_by_role("status")).to_contain_text(name)

    def waiting(self):
        return self.page.locator("#unsent li")

    def check(self):
        """Holds the screen to the accessibility rules, to a phone's width and to the size of a finger."""
        found = Axe().run(self.page, options={"resultTypes": ["violations"]}).response["violations"]
        assert [(each["id"], each["nodes"][0]["target"]) for each in found] == []
        assert self.page.evaluate("document.documentElement.scrollWidth") <= WIDTH
        assert self.page.evaluate(_SMALL_TARGETS) == []
