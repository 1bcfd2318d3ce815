"""Drives the dashboard in real Chromium, as a user would."""

import shutil
from urllib.parse import parse_qsl, urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

expect.set_options(timeout=45_000)


def launch(playwright):
    installed = map(
        shutil.which, ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    )
    return playwright.chromium.launch(
        executable_path=next(filter(None, installed), None),
        args=["--disable-background-networking", "--disable-component-update"],
    )


class Visit:
    """One person's browser. `faults` gathers script errors and requests to any other host."""

    def __init__(self, browser, base, width=1440, **options):
        self.base = base
        self.context = browser.new_context(viewport={"width": width, "height": 900}, **options)
        self.page = self.context.new_page()
        self.page.set_default_timeout(45_000)
        self.faults = []
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", self._note_message)
        self.page.on("request", self._note_request)

    def _note_message(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def _note_request(self, request):
        if not request.url.startswith((self.base, "data:", "blob:")):
            self.faults.append(f"A request left for {request.url}")

    def open(self, path, state="ready", region="results"):
        self.page.goto(self.base + path)
        return self.settled(state, region) if state else self

    def settled(self, state="ready", region="results"):
        expect(self.page.locator(f"#{region}")).to_have_attribute("data-state", state)
        return self

    def shows(self, summary):
        expect(self.page.locator("#summary")).to_have_text(summary)
        return self.settled()

    def box(self, name):
        box = self.page.locator(f"#setting-{name}")
        box.evaluate("box => box.closest('details')?.setAttribute('open', '')")
        return box

    def enter(self, name, text):
        self.box(name).fill(str(text))
        self.box(name).press("Enter")
        return self

    def pick(self, name, label):
        self.box(name).click()
        self.page.get_by_role("option", name=label, exact=True).click()
        return self

    def thumb(self, name):
        return self.page.locator(f"[data-setting={name}] [role=slider]")

    def drag(self, name, *values, release=True):
        """Take the slider by its thumb, and pull it through these values."""
        thumb = self.thumb(name)
        low, high = (float(thumb.get_attribute(f"aria-value{end}")) for end in ("min", "max"))
        thumb.hover()
        track = self.page.locator(f"[data-setting={name}] .mantine-Slider-trackContainer")
        box = track.bounding_box()
        self.page.mouse.down()
        for value in values:
            x = box["x"] + box["width"] * (value - low) / (high - low)
            self.page.mouse.move(x, box["y"] + box["height"] / 2, steps=4)
        expect(thumb).to_have_attribute("aria-valuenow", f"{values[-1]:g}")
        if release:
            self.page.mouse.up()
        return self

    def press(self, name):
        dialog = self.page.locator("dialog[open]")
        within = dialog if dialog.count() else self.page
        within.get_by_role("button", name=name, exact=True).first.click()
        return self

    def save(self, button):
        """Press a button, and return the file that it downloads."""
        with self.page.expect_download() as download:
            self.press(button)
        return download.value.path().read_bytes()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        return self

    def require_accessible(self):
        """Fail if axe-core finds the page short of WCAG 2.1 AA."""
        self.page.wait_for_timeout(200)  # for figures to fade in
        rules = {
            "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
            "resultTypes": ["violations"],
        }
        found = Axe().run(self.page, options=rules).response["violations"]
        assert [(rule["id"], rule["nodes"][0]["html"][:160]) for rule in found] == []

    def text(self, selector):
        return self.page.locator(selector).inner_text()

    def drawn(self, chart):
        """Return a chart's traces as plotly holds them."""
        return self.page.evaluate("id => document.getElementById(id).data", f"chart-{chart}")

    @property
    def link(self):
        return dict(parse_qsl(urlsplit(self.page.evaluate("location.href")).query))
