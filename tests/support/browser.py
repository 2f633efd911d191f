"""Chromium, logged in to Home Assistant."""

from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Page, sync_playwright

from scripts.toolbox import tools
from tests.support.home_assistant import PASSWORD, USERNAME, HomeAssistant


@contextmanager
def logged_in(home: HomeAssistant, *, width: int = 1280, height: int = 1000) -> Iterator[Page]:
    """Open a tab. Call `tools.chromium()` before going offline."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=tools.chromium(), args=["--disable-gpu", "--no-proxy-server"]
        )
        try:
            page = browser.new_page(
                base_url=home.url, viewport={"width": width, "height": height}, locale="en-GB"
            )
            page.set_default_timeout(60_000)
            page.goto("/config/integrations")
            page.locator("input[name=username]").fill(USERNAME)
            page.locator("input[name=password]").fill(PASSWORD)
            page.keyboard.press("Enter")
            page.locator("ha-sidebar").wait_for()
            yield page
        finally:
            browser.close()
