"""Renews the manual's pictures of Home Assistant: `python -m tests.e2e.screenshots`."""

import tempfile
from pathlib import Path

from scripts.toolbox import tools
from scripts.toolbox.base import ROOT
from tests.support.bridge import Bridge
from tests.support.browser import PageForm, logged_in
from tests.support.home_assistant import HomeAssistant, download_and_go_offline
from tests.support.mosquitto import Mosquitto
from tests.support.show_home import SLIDERS

IMAGES = ROOT / "docs" / "images"
TEMPLATE = """\
<center><clock %a %H:%M>
<icon thermometer> Inside<fill>{{ states('input_number.inside') }}°C
<icon water> Humidity<fill>{{ states('input_number.humidity') | int }}%
Solar <bar {{ states('input_number.solar') }} max=4000>"""
SETTLE_MILLISECONDS = 4000  # for animations and pictures


def main():
    tools.chromium()
    download_and_go_offline()
    IMAGES.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as folder,
        Mosquitto(Path(folder)) as broker,
        Bridge(Path(folder), broker) as bridge,
        HomeAssistant(Path(folder) / "home", broker, configuration=SLIDERS) as home,
    ):
        home.confirm_discovery("hall")
        home.wait_for_state("light.desk_backlight", "on")
        with logged_in(home) as tab:
            form = PageForm(tab, "Desk")
            form.name.fill("Climate")
            form.replace_template(TEMPLATE)
            tab.wait_for_timeout(SETTLE_MILLISECONDS)
            form.dialog.get_by_role("dialog").screenshot(path=IMAGES / "ha-page-form.png")
            form.submit()
            bridge.wait_for("desk", "Inside")

            devices = home.command("config/device_registry/list")
            desk = next(device for device in devices if device["name"] == "Desk")
            tab.set_viewport_size({"width": 1360, "height": 1080})
            tab.goto(f"/config/devices/device/{desk['id']}")
            tab.get_by_text("Backlight").first.wait_for()
            tab.wait_for_timeout(SETTLE_MILLISECONDS)
            tab.screenshot(path=IMAGES / "ha-device.png")


if __name__ == "__main__":
    main()
