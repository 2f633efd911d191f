"""The bridge as a process, driven through a real Mosquitto and read off the simulated glass."""

import io
from pathlib import Path

import pytest
from PIL import Image

from lcd2mqtt import __version__
from tests.support.bridge import DESK, Bridge

B = "lcd2mqtt/hall"
D = f"{B}/desk"
WALL = {
    "module": "MCCOG128064C6W-FPTLW",
    "connection": {"type": "spi", "a0": 24, "reset": 25},
    "backlight": {"pwm": 0},
}


@pytest.fixture
def bridge(tmp_path, broker, client):
    with Bridge(tmp_path, broker, {"desk": DESK, "wall": WALL}) as bridge:
        for topic in (B, D, f"{B}/wall"):
            client.wait_for(f"{topic}/status", "online")
        yield bridge
    assert bridge.faults == []
    assert "Traceback" not in bridge.log


def test_info_names_each_display_and_what_it_can_do(bridge, client):
    info = client.wait_for(f"{B}/info").json
    assert (info["protocol"], info["version"]) == (1, __version__)
    assert info["displays"]["desk"] == {
        "name": "Desk",
        "module": "hd44780",
        "manufacturer": None,
        "columns": 20,
        "rows": 4,
        "width": None,
        "height": None,
        "abilities": [
            "backlight",
            "power",
            "night",
            "label",
            "language",
            "time_zone",
            "take_over",
            "watch",
            "press",
            "menu",
            "answers",
            "sleep_after",
            "qr",
            "mdi",
            "scripts",
            "asleep",
            "dismiss_any",
            "blocks",
            "expire_after",
        ],
        "keys": [],
    }
    wall = info["displays"]["wall"]
    assert (wall["columns"], wall["rows"], wall["width"], wall["height"]) == (21, 8, 128, 64)


def test_text_lines_pages_and_notifications_reach_the_glass(bridge, client):
    client.publish(f"{D}/page/power/set", "Solar<fill>3 kW")
    bridge.wait_for("desk", "Solar           3 kW")
    client.publish(f"{D}/text/set", b"21.5\xb0C <fill>")
    bridge.wait_for("desk", lambda glass: glass.text == "21.5°C <fill>")
    client.publish(f"{D}/line/3/set", "Привет")
    bridge.wait_for("desk", lambda glass: glass.text == "21.5°C <fill>\n\nПривет")
    client.publish(f"{D}/notify", {"message": "Ding dong", "duration": 0, "id": "bell"})
    bridge.wait_for("desk", "Ding dong")
    client.publish(f"{D}/dismiss", "bell")
    bridge.wait_for("desk", "Привет")
    state = client.wait_for(f"{D}/state", lambda state: "Привет" in state.text).json
    assert state == {
        "text": "21.5°C <fill>\n\nПривет",
        "image": False,
        "backlight": {"state": "ON", "brightness": 255},
        "power": "ON",
        "contrast": None,
        "sleep_after": 0,
        "asleep": False,
        "night": None,
        "theme": None,
        "held_page": None,
        "pages": ["power"],
        "owners": {},
    }
    client.publish(f"{D}/text/set")
    bridge.wait_for("desk", "Solar")


def test_blocks_are_laid_out_for_each_display_and_outlast_a_bad_page(bridge, client):
    page = {"blocks": [{"type": "list", "items": [{"label": "Solar", "value": 3, "unit": "kW"}]}]}
    for display in ("desk", "wall"):
        client.publish(f"{B}/{display}/page/power/set", page)
    bridge.wait_for("desk", "Solar           3 kW")
    client.publish(f"{B}/wall/page/power/set", {"blocks": [{}, {"type": "chart", "series": "x"}]})
    error = client.wait_for(f"{B}/wall/error").json["error"]
    assert error == "blocks.1.series: expected a list, not 'x'"
    client.publish(f"{B}/wall/preview/get")
    assert client.wait_for(f"{B}/wall/preview/text").text.strip() == "Solar 3 kW"
    client.publish(f"{D}/page/power/set", page | {"expire_after": 0.1})
    bridge.wait_for("desk", "Desk")


def test_the_backlight_stays_off_under_new_text(bridge, client):
    client.publish(f"{D}/backlight/set", "off")
    bridge.wait_for("desk", lambda glass: glass.backlight == 0)
    client.publish(f"{D}/text/set", "night")
    assert bridge.wait_for("desk", "night").backlight == 0


def test_power_blanks_the_glass_and_keeps_its_content(bridge, client):
    client.publish(f"{D}/text/set", "kept")
    client.publish(f"{D}/power/set", "OFF")
    bridge.wait_for("desk", lambda glass: (glass.text, glass.backlight) == ("", 0))
    client.publish(f"{D}/power/set", "ON")
    assert bridge.wait_for("desk", "kept").backlight == 1


def test_an_image_dimming_and_contrast(bridge, client):
    picture, file = Image.new("1", (128, 64), 1), io.BytesIO()
    picture.putpixel((127, 63), 0)
    picture.save(file, "PNG")
    client.publish(f"{B}/wall/image/set", file.getvalue())
    bridge.wait_for("wall", lambda glass: glass.text == "\n" * 63 + " " * 127 + "#")
    client.publish(f"{B}/wall/backlight/set", {"brightness": 128, "transition": 0.1})
    bridge.wait_for("wall", lambda glass: 0.2 < glass.backlight < 0.23)
    client.publish(f"{B}/wall/contrast/set", "60")
    state = client.wait_for(f"{B}/wall/state", lambda state: state.json["contrast"] == 60).json
    assert (state["image"], state["backlight"]["brightness"]) == (True, 128)


def test_previews_show_the_glass_or_leave_it_alone(bridge, client):
    client.publish(f"{D}/text/set", "shown")
    client.publish(f"{D}/preview/get", {"id": "x1", "content": "<right>draft"})
    client.publish(f"{D}/preview/get")
    assert client.wait_for(f"{D}/preview/x1/text").text.startswith(" " * 15 + "draft\n")
    assert client.wait_for(f"{D}/preview/text").text.strip() == "shown"
    assert Image.open(io.BytesIO(client.wait_for(f"{D}/preview/png").payload)).format == "PNG"
    assert not any("draft" in glass.text for glass in bridge.frames("desk"))
    assert client.messages(f"{D}/error") == []


def test_a_refused_message_names_its_cause_and_changes_nothing(bridge, client):
    client.publish(f"{D}/text/set", "before")
    bridge.wait_for("desk", "before")
    for _ in range(3):
        client.publish(f"{D}/notify", {"message": "after", "duraton": 5})
    assert client.wait_for(f"{D}/error").json == {
        "topic": f"{D}/notify",
        "error": "unknown key 'duraton'; did you mean 'duration'?",
    }
    client.publish(f"{D}/txet/set", "after")
    client.wait_for(f"{D}/error", lambda error: "did you mean 'text/set'?" in error.text)
    client.publish(f"{B}/dsk/text/set", "after")
    client.wait_for(f"{B}/error", lambda error: "did you mean 'desk'?" in error.text)
    assert bridge.frames("desk")[-1].text == "before"
    assert bridge.log.count("duraton") == 1


def test_a_vast_message_is_refused_without_being_held(bridge, client):
    def peak_megabytes():
        status = Path(f"/proc/{bridge.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    before = peak_megabytes()
    client.publish(f"{D}/text/set", bytes(40 * 1024 * 1024))
    client.wait_for(f"{D}/error", lambda error: "16 KiB" in error.text)
    assert peak_megabytes() - before < 20
    client.publish(f"{B}/wall/image/set", b"\x89PNG\r\n\x1a\n" + bytes(3 * 1024 * 1024))
    client.wait_for(f"{B}/wall/error", lambda error: "2 MiB" in error.text)
    client.publish(f"{D}/text/set", "alive")
    bridge.wait_for("desk", "alive")


def test_what_a_sender_should_know_reaches_error_and_the_log_on_one_line(bridge, client):
    client.publish(f"{D}/text/set", "Привет".encode("cp1251"))
    client.wait_for(f"{D}/error", lambda error: "encoding" in error.json["error"])
    client.publish(f"{D}/text/set", "x\n" * 600)
    client.wait_for(f"{D}/error", lambda error: "limit of 500 rows" in error.json["error"])
    client.publish(f"{D}/show/set", "a\nERROR forged \x1b[2J")
    bridge.wait_for_log(r"there is no page 'a\nERROR forged \x1b[2J'")
    assert "send UTF-8" in bridge.log
    assert "\x1b" not in bridge.log


def test_a_queue_of_large_previews_is_answered_whole(bridge, client):
    for number in range(64):
        request = {"id": f"p{number}", "content": f"{number}<wrap>{'x' * 16_000}"}
        client.publish(f"{B}/wall/preview/get", request)
    client.wait_for(f"{B}/wall/preview/p63/png")
    assert len(client.messages(f"{B}/wall/preview/+/png")) == 64
