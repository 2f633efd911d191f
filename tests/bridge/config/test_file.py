"""The file as people save it, and as they get it wrong."""

import codecs
import contextlib
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given
from hypothesis import strategies as st

from lcd2mqtt.chips.hd44780.connections import PINOUTS, BackpackConnection, Pinout
from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.config import load_config
from lcd2mqtt.config.model import MqttConfig
from lcd2mqtt.devices.base import PwmChannel
from lcd2mqtt.model.wiring import (
    GpioBacklight,
    GpioConnection,
    I2cConnection,
    PwmBacklight,
    SpiConnection,
)
from tests.support.effort import examples

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "config-v1.yaml"
DISPLAYS = "displays:\n  desk: {module: hd44780, size: 16x2, connection: {type: pcf8574}}\n"
GERMAN = """\
mqtt:
  username: jörg
  password: "süß€"
displays:
  desk:
    name: Küche
    module: hd44780
    size: 20×4
    connection: {type: pcf8574}
"""


def test_version_1_opens_whole():
    config = load_config(VERSION_1)
    assert config.mqtt == MqttConfig("broker.local", 1883, "lcd", "secret", None, "lcd2mqtt")
    assert (config.topic, config.state_file) == ("lcd2mqtt/hall", VERSION_1.parent / "state.json")
    desk, strip, kitchen, door, rack, wall, shed = config.displays
    assert (desk.size, desk.rom, desk.rom_map) == ((16, 2), "A02", {"€": 0xF8})
    assert desk.repair_interval == 5
    mjkdz = PINOUTS["pcf8574"]["mjkdz"]
    assert desk.connection == BackpackConnection(1, 0x27, "pcf8574", mjkdz, 400_000, False)
    assert strip.own == {"addressing": "linear"}
    assert strip.connection.pinout == Pinout(1, None, 2, (3, 4, 5, 6), 7, active_low=True)
    assert (kitchen.name, kitchen.backlight) == ("Kitchen display", GpioBacklight(26))
    assert (door.connection, door.backlight) == (I2cConnection(1, 0x3D), None)
    assert rack.connection == GpioConnection(7, 9, (0, 1, 14, 15))
    assert wall.connection == SpiConnection(0, 0, 24, 25)
    assert wall.backlight == PwmBacklight(PwmChannel(0), active_low=True, hertz=500)
    assert (wall.font, wall.rotation, wall.mirror) == ("7x13", 180, "horizontal")
    assert (wall.column_offset, wall.start_line, wall.contrast) == (4, 32, 50)
    assert wall.own == {"bias": "1/7", "resistor_ratio": 4}
    assert shed.connection == GpioConnection(
        4, 17, (5, 6, 12, 13, 16, 19, 20, 21), None, 27, 22, 23, "8080", PwmChannel(1)
    )


def test_a_newer_version_asks_for_an_upgrade(refusal):
    assert "line 1: version: this release reads version 1; upgrade" in refusal(
        "version: 2\n" + DISPLAYS
    )


def test_a_newer_version_is_named_before_its_unknown_keys(refusal):
    assert "upgrade lcd2mqtt" in refusal("version: 2\nthemes: {}\n" + DISPLAYS)


@pytest.mark.parametrize(
    "saved",
    [
        codecs.BOM_UTF8 + GERMAN.encode(),
        GERMAN.encode("utf-16"),
        codecs.BOM_UTF16_BE + GERMAN.encode("utf-16-be"),
        GERMAN.encode("cp1252"),
        GERMAN.replace("\n", "\r\n").encode(),
        GERMAN.replace("\n", "\r").encode(),
        GERMAN.replace("\n  ", "\n\xa0\xa0").encode(),
        GERMAN.replace(": ", ":\xa0", 4).encode(),
        GERMAN.encode() + b"# 21\xb0C",
        GERMAN.rstrip().encode(),
        GERMAN.replace("module", "Module").replace("mqtt:", "MQTT:").encode(),
    ],
    ids=[
        "bom",
        "utf-16",
        "utf-16-be",
        "1252",
        "crlf",
        "cr",
        "nbsp",
        "nbsp-key",
        "stray",
        "no-end",
        "case",
    ],
)
def test_however_it_was_saved(load, saved):
    config = load(saved)
    assert config == load(GERMAN)
    assert (config.mqtt.password, config.displays[0].name) == ("süß€", "Küche")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("mqtt:\n\thost: x\n" + DISPLAYS, "lcd.yaml, line 2: a tab"),
        (DISPLAYS + DISPLAYS, "lcd.yaml, line 3: 'displays' is repeated from line 1"),
        ("mqtt:\n  hots: x\n" + DISPLAYS, "line 2: mqtt: unknown key; did you mean 'host'?"),
        (
            DISPLAYS.replace("size", "sise"),
            "lcd.yaml, line 2: displays.desk: unknown key 'sise'; did you mean 'size'?",
        ),
        (
            DISPLAYS + DISPLAYS[10:].replace("desk", "door"),
            "line 3: displays.door.connection.address: I2C address 0x27 on bus 1 is already used "
            "by display 'desk'; move a jumper",
        ),
        ("", "lcd.yaml: displays: is required"),
        ("displays:\n", "displays: is required"),
        ("- a\n", "expected a mapping of version, mqtt, bridge, nodes, displays"),
        ("mqtt:\n  host: 'x\n" + DISPLAYS, "line 2: not valid YAML"),
        ("mqtt:\n  password: !secret x\n" + DISPLAYS, "line 2: tags such as !secret"),
        ("a: " + "[" * 5000, "nested too deeply"),
        ("a: &a [*a]", "nested too deeply"),
        ("a: &a {<<: *a}", "unknown key"),
        ('a: "\\U99999999"', "escape is out of range"),
        ("? [a]\n: b", "a key must be a plain name"),
        ("a: 1\n\x01", "line 2: a control character"),
        ("#" * 300_000, "over 256 KiB"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_mistake_is_named_with_file_and_line(refusal, content, message):
    assert message in refusal(content)


def test_aliases_cannot_make_a_small_file_vast(refusal):
    levels = "".join(f"k{n + 1}: &k{n + 1} [{f'*k{n}, ' * 9}]\n" for n in range(10))
    assert "too many values" in refusal("k0: &k0 x\n" + levels)


def test_an_anchor_shares_settings(load):
    config = load(
        "displays:\n"
        "  a: &lcd {module: hd44780, size: 16x2, connection: {type: pcf8574}}\n"
        "  b: {<<: *lcd, connection: {type: pcf8574, address: 0x26}}\n"
    )
    assert [(each.size, each.connection.address) for each in config.displays] == [
        ((16, 2), 0x27),
        ((16, 2), 0x26),
    ]


def test_a_missing_or_unreadable_file(tmp_path):
    with pytest.raises(ConfigError, match="does not exist; `lcd2mqtt init` writes one"):
        load_config(tmp_path / "absent.yaml")
    with pytest.raises(ConfigError, match="cannot be read: Is a directory"):
        load_config(tmp_path)


@pytest.mark.parametrize(
    "line",
    [
        "password: hunter2: x",
        "password: *hunter2",
        "password: !hunter2",
        "password: &hunter2",
        "password: [hunter2]",
        "password: {hunter2}",
        'password: "hunter2\\q"',
        "password:hunter2",
        "password hunter2:",
        "host: mqtt://lcd:hunter2@broker",
    ],
)
def test_no_message_repeats_a_password(refusal, line):
    assert "hunter2" not in refusal(f"mqtt:\n  username: lcd\n  {line}\n{DISPLAYS}")


PIECES = st.sampled_from(
    [*"{}[]:,&*!|>'\"#-?\t\n\0 ", "<<: ", "null", "-1", "9" * 5000, "nan", "\\ud800", "~x/", "٣"]
)


@examples(150, suppress_health_check=list(HealthCheck))
@given(st.data())
def test_a_mangled_file_is_read_or_refused(load, data):
    text = VERSION_1.read_text(encoding="utf-8")
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(PIECES) + text[at + data.draw(st.integers(0, 8)) :]
    with contextlib.suppress(ConfigError):
        assert load(text).displays
