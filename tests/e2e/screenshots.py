"""Renews the manual's pictures of Home Assistant: `python -m tests.e2e.screenshots`."""

import tempfile
from pathlib import Path

from scripts.toolbox import tools
from scripts.toolbox.base import ROOT
from tests.support.bridge import DESK, OLED, SCREEN, Bridge
from tests.support.browser import Editor, PageForm, Wizard, logged_in
from tests.support.home_assistant import HomeAssistant, download_and_go_offline
from tests.support.mosquitto import Mosquitto
from tests.support.pages import furnish

IMAGES = ROOT / "docs" / "images"
SETTLE_MILLISECONDS = 4000  # for animations and pictures
HOUSEHOLD = {"kitchen": SCREEN, "landing": DESK, "study": OLED}
# Each page's displays, and the kinds of its parts.
PAGES = {
    "Today": (["kitchen"], ["clock", "calendar"]),
    "Clock": (["landing", "study"], ["clock"]),
    "Weather": (["kitchen", "landing", "study"], ["weather"]),
    "Solar power": (["kitchen", "study"], ["solar"]),
    "Prices": (["kitchen"], ["prices"]),
    "Doors": (["landing"], ["whats_open"]),
    "Timers": (["landing"], ["timers"]),
    "Batteries": (["study"], ["batteries"]),
}


def set_up_a_display():
    with (
        tempfile.TemporaryDirectory() as folder,
        Mosquitto(Path(folder)) as broker,
        Bridge(Path(folder), broker, spares=[DESK]) as bridge,
        HomeAssistant(Path(folder) / "home", broker, furnished=True) as home,
        logged_in(home, height=900) as tab,
    ):
        wizard = Wizard(tab, "hall")

        def shoot(name):
            tab.wait_for_timeout(SETTLE_MILLISECONDS)
            wizard.dialog.get_by_role("dialog").screenshot(path=IMAGES / f"ha-{name}.png")

        shoot("found")
        wizard.answer("Something was found")
        wizard.answer("How large is it?", "20 × 4")
        shoot("look")
        wizard.answer("Does it look like this?")
        wizard.name("Desk")
        wizard.answer("A first page")
        bridge.wait_for("desk", "°C")

        tab.goto("/config/integrations/integration/lcd2mqtt")
        form = PageForm(tab, "Desk", "Weather")
        shoot("page-form")
        form.submit()

        devices = home.command("config/device_registry/list")
        desk = next(device for device in devices if device["name"] == "Desk")
        tab.set_viewport_size({"width": 1360, "height": 1080})
        tab.goto(f"/config/devices/device/{desk['id']}")
        tab.get_by_text("Backlight").first.wait_for()
        tab.wait_for_timeout(SETTLE_MILLISECONDS)
        tab.screenshot(path=IMAGES / "ha-device.png")


def fill_the_household(home):
    furnish(home)
    entry_id = home.confirm_discovery("hall")
    home.wait_for_state("switch.study_night", "off")
    home.call("switch.turn_on", entity_id=["switch.kitchen_night", "switch.landing_night"])
    offered = {
        each["part"]["kind"]: each["part"] for each in home.command("lcd2mqtt/editor/gallery")
    }
    for name, (displays, kinds) in PAGES.items():
        page = {"name": name, "displays": displays, "parts": [offered[kind] for kind in kinds]}
        home.command("lcd2mqtt/editor/save", entry_id=entry_id, page=page | {"duration": 60})


def use_the_editor():
    with (
        tempfile.TemporaryDirectory() as folder,
        Mosquitto(Path(folder)) as broker,
        Bridge(Path(folder), broker, HOUSEHOLD),
        HomeAssistant(Path(folder) / "home", broker, furnished=True) as home,
    ):
        fill_the_household(home)
        with logged_in(home, width=1520, height=1020, path="/lcd2mqtt") as tab:
            editor = Editor(tab)

            def shoot(name, element="lcd2mqtt-panel"):
                tab.mouse.move(0, 0)
                tab.wait_for_timeout(SETTLE_MILLISECONDS)
                tab.locator(element).screenshot(path=IMAGES / f"{name}.png")

            editor.act_on("Timers", "Pause")
            editor.act_on("Solar power", "Show now")
            tab.get_by_role("heading", name="Displays").click()
            shoot("editor")
            editor.display("Kitchen").get_by_role("link", name="Add page").click()
            shoot("editor-gallery", "lcd2mqtt-gallery dialog")
            editor.choose_part("A row for each entity")
            for name in ("Bathroom humidity", "Demo Weather North"):
                tab.get_by_role("button", name=f"Remove {name}").click()
            editor.add_entity("Solar yield today")
            for name in ("Landing", "Study"):
                tab.locator("lcd2mqtt-showing-form").get_by_text(name, exact=True).click()
            tab.locator("lcd2mqtt-page-editor .scroller").evaluate("(e) => e.scrollTo(0, 0)")
            shoot("editor-page")


def main():
    tools.chromium()
    download_and_go_offline()
    IMAGES.mkdir(exist_ok=True)
    use_the_editor()
    set_up_a_display()


if __name__ == "__main__":
    main()
