"""Draws every kind of part through a real Home Assistant: `python -m tests.e2e.gallery`.

That renews the manual's pictures. With a folder and a language, they go there instead.
"""

import io
import json
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

from lcd2mqtt.layout.preview_image import preview_image
from scripts.toolbox.base import ROOT
from tests.support.bridge import EVERY_SIZE, Bridge
from tests.support.client import Client
from tests.support.home_assistant import HomeAssistant, download_and_go_offline
from tests.support.mosquitto import Mosquitto
from tests.support.pages import TARGETS, drawn, furnish, sent

CHOICES = {
    "entities": [
        "sensor.living_room",
        "sensor.bathroom",
        "binary_sensor.back_door",
        "climate.hvac",
    ],
    "big_value": ["sensor.living_room"],
    "clock": [],
    "weather": ["weather.demo_weather_south"],
    "timers": [],
    "calendar": [],
    "todo": [],
    "whats_open": [],
    "climate": ["climate.hvac"],
    "gauge": ["sensor.bathroom"],
    "chart": ["sensor.garden"],
    "solar": [],
    "prices": [],
    "now_playing": ["media_player.walkman"],
    "batteries": [],
    "people": [],
}
# The pages that Add page does not make with nothing typed.
PAGES = {
    "text": [{"kind": "text", "title": "Note", "text": "Back at six. The key is next door."}],
    "qr": [{"kind": "qr", "title": "Guest Wi-Fi", "text": "WIFI:T:WPA;S:Guests;P:example;;"}],
    "template": [{"kind": "template", "template": "<center>{{ 6 * 7 }}\n<bar 42>"}],
    "hall": [
        {"kind": "clock", "date": False},
        {
            "kind": "entities",
            "entities": [
                {"entity": "sensor.garden", "decimals": 0},
                {"entity": "sensor.bathroom", "name": "Bath", "alert_above": 40},
            ],
        },
    ],
}
GAP = 16


def sheet(drawings):
    """Return the graphic modules on the left, and the character modules on the right."""
    pictures = {
        name: Image.open(io.BytesIO(preview_image(TARGETS[name].surface, drawing.frame))).convert(
            "RGBA"
        )
        for name, drawing in drawings.items()
    }
    columns = [
        [pictures[n] for n in names] for names in (("wall", "shed"), ("desk", "hall", "door"))
    ]
    width = max(picture.width for picture in pictures.values()) + GAP
    height = max(sum(picture.height + GAP for picture in column) for column in columns) - GAP
    whole = Image.new("RGBA", (2 * width, height))
    for number, column in enumerate(columns):
        top = 0
        for picture in column:
            whole.paste(picture, (number * width, top))
            top += picture.height + GAP
    return whole.crop(whole.getbbox()).quantize(32)


def main(folder, language, choices):
    download_and_go_offline()
    folder.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory() as scratch,
        Mosquitto(Path(scratch)) as broker,
        Client(broker) as client,
        Bridge(Path(scratch), broker, EVERY_SIZE),
        HomeAssistant(Path(scratch) / "home", broker, furnished=True) as home,
    ):
        entry = home.confirm_discovery("hall")
        home.wait_for_state("light.desk_backlight", "on")
        furnish(home)
        home.command("config/core/update", language=language)
        time.sleep(6)  # for the recorder to write the sensors' past
        names = {
            key: home.add_ready_made(entry, key.partition("+")[0], *ids)
            for key, ids in choices.items()
        }
        for key, parts in PAGES.items():
            names[key] = key
            page = {"name": key, "parts": parts}
            targets = [f"notify.{each}" for each in TARGETS]
            home.call("lcd2mqtt.import_page", entity_id=targets, page=page)
        time.sleep(3)
        for key, name in names.items():
            drawings = {each: drawn(each, sent(client, "hall", each, name)) for each in TARGETS}
            sheet(drawings).save(folder / f"{key}.png", optimize=True)
        print(*home.complaints(), sep="\n")


if __name__ == "__main__":
    arguments = sys.argv[1:]
    main(
        Path(arguments[0]) if arguments else ROOT / "docs" / "images" / "pages",
        arguments[1] if arguments[1:] else "en",
        json.loads(arguments[2]) if arguments[2:] else CHOICES,
    )
