"""Chromium, logged in to Home Assistant, the forms that add a page or a display, and the editor."""

import functools
import re
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import BrowserContext, Locator, Page, sync_playwright

from scripts.toolbox import tools
from tests.support.home_assistant import DOMAIN, PASSWORD, USERNAME, HomeAssistant

_INTEGRATION = f"/config/integrations/integration/{DOMAIN}"


@functools.cache
def _browser(home: HomeAssistant) -> BrowserContext:
    """Start a browser and log in. It stays open, since loading the frontend anew is slow."""
    playwright = home.clients.enter_context(sync_playwright())
    chromium = playwright.chromium.launch(
        executable_path=tools.chromium(), args=["--disable-gpu", "--no-proxy-server"]
    )
    browser = home.clients.enter_context(chromium).new_context(
        base_url=home.url,
        locale="en-GB",
        reduced_motion="reduce",
        service_workers="block",  # the frontend reloads the tab when its worker takes over
    )
    browser.set_default_timeout(60_000)
    with browser.new_page() as tab:
        tab.goto(_INTEGRATION)
        tab.locator("input[name=username]").fill(USERNAME)
        tab.locator("input[name=password]").fill(PASSWORD)
        tab.keyboard.press("Enter")
        tab.locator("ha-sidebar").wait_for(state="attached")
    return browser


@contextmanager
def logged_in(
    home: HomeAssistant, *, width: int = 1280, height: int = 1000, path: str = _INTEGRATION
) -> Iterator[Page]:
    """Open a new tab, by default on the integration's page.

    Call `tools.chromium()` before going offline.
    """
    with _browser(home).new_page() as tab:
        tab.set_viewport_size({"width": width, "height": height})
        tab.goto(path)
        tab.locator("ha-sidebar").wait_for(state="attached")
        yield tab


class PageForm:
    """The page editor of a bridge, opened as a user opens it."""

    def __init__(self, tab: Page, display_name: str, design: str | None = None) -> None:
        self._tab = tab
        self.dialog = tab.locator("dialog-data-entry-flow")
        self.name = self.dialog.get_by_role("textbox", name="Name")
        self.template = self.dialog.locator("ha-code-editor").last.get_by_role("textbox")
        self.preview = self.dialog.get_by_role("img", name=display_name)
        self.top_preview = self.dialog.locator("ha-markdown img")
        tab.get_by_role("button", name="Add page").first.click()
        if design:
            self.dialog.locator("ha-select").click()
            self.dialog.locator("ha-dropdown-item").filter(has_text=design).click()
        self.dialog.get_by_role("button", name="Next").click()
        self.preview.wait_for()

    def replace_template(self, text: str) -> None:
        """Paste over it; typed brackets would be closed by the editor."""
        self.template.click()
        self._tab.keyboard.press("ControlOrMeta+a")
        self._tab.keyboard.insert_text(text)

    def picture(self) -> bytes | None:
        """Return the file that the preview shows, or None while it loads another."""
        data = self.preview.evaluate(
            """async (img) => {
                if (!img.complete || !img.naturalWidth) return null;
                const response = await fetch(img.currentSrc);
                return response.ok ? [...await response.bytes()] : null;
            }"""
        )
        return bytes(data) if data else None

    def submit(self) -> None:
        self.dialog.get_by_role("button", name="Submit").click()


class Wizard:
    """Accepts a discovered bridge that has no display, and goes through the forms that follow."""

    def __init__(self, tab: Page, bridge_id: str) -> None:
        self.dialog = tab.locator("dialog-data-entry-flow")
        self.picture = self.dialog.locator("ha-markdown img")
        tab.goto("/config/integrations/dashboard")
        card = tab.locator("ha-config-flow-card").filter(has_text=bridge_id)
        card.get_by_role("button", name="Add").click()
        self.answer("Add a bridge")

    def answer(self, title: str, option: str | None = None) -> None:
        """Wait for a form, choose what has these words, and send it."""
        self.dialog.get_by_text(title).first.wait_for()
        if option:
            self.dialog.get_by_text(option).first.click()
        with self.dialog.page.expect_response(lambda response: "/flow/" in response.url):
            self.dialog.get_by_role("button", name=re.compile("Next|Submit")).click()

    def choose(self, option: str) -> None:
        """Click in a menu."""
        self.dialog.get_by_text(option).click()

    def name(self, name: str) -> None:
        self.dialog.get_by_role("textbox", name="Name").fill(name)
        self.answer("Name the display")


class Editor:
    """The Displays panel."""

    def __init__(self, tab: Page) -> None:
        self._tab = tab
        self.name = tab.get_by_role("textbox", name="Name").first
        self.preview = tab.get_by_role("region", name="Preview")
        self.save = tab.get_by_role("button", name="Save", exact=True)

    def display(self, name: str) -> Locator:
        return self._tab.get_by_role("region", name=name)

    def act_on(self, page: str, action: str) -> None:
        self._tab.get_by_role("button", name=f"Actions for {page}").first.click()
        self._tab.get_by_role("menuitem", name=action).click()

    def choose_part(self, kind: str) -> None:
        """Click a picture in the open gallery."""
        self._tab.locator("lcd2mqtt-gallery").get_by_role("img", name=kind).click()

    def add_entity(self, name: str) -> None:
        self._tab.locator("lcd2mqtt-part-card ha-entity-picker").last.click()
        picker = self._tab.locator("ha-picker-combo-box")
        picker.locator("input").fill(name)
        picker.get_by_text(name, exact=True).first.click()
