import stat
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcd2mqtt.chips import MODULES, connectors_of, family_of
from lcd2mqtt.config import load_config, parse_config
from lcd2mqtt.config.document import Document
from lcd2mqtt.setup.config_text import config_text
from lcd2mqtt.setup.kinds import usual_wiring
from tests.bridge.chips.kin import GROVE, ST7032
from tests.support.mosquitto import Mosquitto

FILE = Path("lcd2mqtt.yaml")
LCD = {"module": "hd44780", "size": "20x4", "connection": {"type": "pcf8574"}}
NATIVE = {"module": "MC20805A6W-SPTLYI", "connection": {"type": "i2c", "address": "0x3C"}}
ENTER = ""


def at(broker):
    return "--host", broker.host, "--port", broker.port


def test_a_first_display_with_a_mistake_at_each_step(pi, tmp_path):
    module, rows = pi.plug_in(**LCD)
    password = "0 #1: 'ü\"\\"
    with Mosquitto(tmp_path, users={"lcd": password}) as broker:
        result = pi.run(
            "init",
            answers=[
                *(ENTER, ENTER),  # the usual backpack, and the usual size
                *("My Desk", "desk"),
                *("n", "size 20x4", "size: 20x4"),
                *("n", "4", "y"),  # other letters, so the second ROM
                ENTER,  # nothing on SPI
                *(broker.host, broker.port, "lcd", "mistyped"),
                *(ENTER, ENTER, ENTER, ENTER, password),
            ],
        )
    assert result.exit_code == 0, result.output
    for said in ("I2C bus 1: 0x27", "try 'my-desk'", "refused the user name", "lcd2mqtt run"):
        assert said in result.output
    assert password not in result.output
    config = load_config(FILE)
    (desk,) = config.displays
    assert (desk.id, desk.size, desk.rom, desk.connection.address) == ("desk", (20, 4), "A02", 0x27)
    assert (config.mqtt.port, config.mqtt.password) == (broker.port, password)
    assert stat.S_IMODE(FILE.stat().st_mode) == 0o600
    assert FILE.read_text().count("# ") > 5
    assert (rows()[3], module.faults) == ("4 ----------------->", [])


def test_a_pinout_and_a_backlight_are_found_by_looking(pi, broker):
    pinout = {"rs": 6, "rw": 5, "e": 4, "data": [0, 1, 2, 3], "backlight": 7}
    module, rows = pi.plug_in(**LCD | {"connection": {"type": "pcf8574", "pinout": pinout}})
    looking = [*("n", "1", "n"), *("n", "7", "n"), "y"]  # blank, whatever the screw; then dark
    result = pi.run("init", *at(broker), answers=[ENTER, "20x4", ENTER, *looking, *[ENTER] * 4])
    assert result.exit_code == 0, result.output
    assert "1 ¥α °äß" in result.output.replace("β", "ß")
    assert (rows()[3], module.backlight) == ("4 ----------------->", 1)
    assert load_config(FILE).displays[0].connection.pinout.active_low is False


@pytest.mark.parametrize("flags", [["--home-assistant"], []])
def test_the_displays_can_be_left_to_home_assistant(pi, broker, flags):
    result = pi.run("init", *flags, *at(broker), answers=["n", "y", ENTER, ENTER, ENTER])
    assert result.exit_code == 0, result.output
    config = load_config(FILE)
    assert (config.setup, config.displays) == ("auto", ())
    assert pi.run("check").exit_code == 0


def test_an_ambiguous_address_is_asked_about_and_not_touched(pi):
    pi.plug_in(**NATIVE)
    result = pi.run("init", answers=[ENTER, "9", ENTER, ENTER])
    for kind in ("(PCF8574)", "MC20805A6W-SPTLYI", "SSD1306", "9. something else"):
        assert kind in result.output
    assert (result.exit_code, FILE.exists(), pi.board.bus(1).traffic.transfers) == (1, False, 0)


def test_a_module_on_spi_with_no_i2c_at_all(pi, broker):
    pi.buses = []
    wiring = {"type": "spi", "a0": 24, "reset": 25}
    module, _ = pi.plug_in(module="MCCOG128064C6W-FPTLW", connection=wiring)
    result = pi.run(
        "init",
        *at(broker),
        answers=[
            *("y", "4", "1", ENTER, "wall"),
            *("n", "rotation: 18", "rotation: 180"),
            *("n", "connection.hertz: 1000000"),
            *("y", "n", ENTER, ENTER, ENTER),
        ],
    )
    assert result.exit_code == 0, result.output
    assert "raspi-config nonint do_i2c 0" in result.output
    (wall,) = load_config(FILE).displays
    assert (wall.rotation, wall.connection.hertz) == (180, 1_000_000)
    assert module.screen().dot(0, 0)


def test_a_module_on_a_bus_that_was_not_scanned(pi, broker):
    pi.buses = []
    _, rows = pi.plug_in(**NATIVE)
    result = pi.run("init", *at(broker), answers=["y", "3", *[ENTER] * 8])
    assert (result.exit_code, rows()[1]) == (0, "2 ----->"), result.output


def test_flags_ask_nothing(pi, broker, monkeypatch):
    monkeypatch.setenv("LCD2MQTT_MQTT_PASSWORD", "s3cret")
    _, rows = pi.plug_in(**LCD)
    flags = ["--module", "HD44780", "--size", "2004", "--bridge-id", "hall", "--username", "me"]
    result = pi.run("init", *flags, *at(broker))
    assert result.exit_code == 0, result.output
    assert "lcd2mqtt/hall/lcd/text/set" in result.output
    assert "s3cret" not in FILE.read_text() + result.output
    assert load_config(FILE).displays[0].connection.address == 0x27
    assert rows()[0].startswith("1 ")


def test_flags_must_settle_what_an_address_cannot(pi, broker):
    pi.plug_in(**NATIVE)
    flags = ["init", "--module", "hd44780", "--size", "8x2", *at(broker)]
    result = pi.run(*flags)
    assert "it could be pcf8574 at 0x3C on bus 1 or i2c at 0x3C on bus 1" in result.output
    assert (result.exit_code, pi.board.bus(1).traffic.transfers) == (2, 0)
    assert pi.run(*flags, "--connection", "I2C").exit_code == 0


def test_what_fails_is_still_written_and_says_so(pi, broker):
    broker.stop()
    result = pi.run("init", "--module", "ssd1306", "--address", "3d", *at(broker))
    assert (result.exit_code, result.output.count("FAILED")) == (1, 2)
    assert "lcd2mqtt check" in result.output
    assert load_config(FILE).displays[0].connection.address == 0x3D


def test_nothing_is_overwritten_unasked(pi, broker):
    FILE.write_text("mine")
    flags = ["--module", "st7567", "--connection", "type: spi, a0: 24, reset: 25", *at(broker)]
    assert "--force" in pi.run("init", *flags).output
    assert pi.run("init", answers=[ENTER]).exit_code == 1
    assert FILE.read_text() == "mine"
    assert pi.run("init", *flags, "--force").exit_code == 0
    assert load_config(FILE).displays[0].connection.a0 == 24


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.name)
def test_the_suggested_wiring_suits_the_module(module):
    for connector in connectors_of(module):
        display = {"module": module.name, "connection": usual_wiring(connector)}
        display |= {} if module.size else {"size": "16x2"}
        display |= family_of(module).variants(module, connector, ())[0].keys
        data = {"nodes": {"kitchen": {"host": "node", "key": False}}, "displays": {"lcd": display}}
        assert parse_config(data, Path()).displays[0].module is module


@given(st.text())
def test_any_password_reads_back_from_the_file(password):
    text = config_text({"mqtt": {"password": password}})
    assert Document(text, "file").data["mqtt"]["password"] == password


def test_a_grove_is_offered_first_and_its_light_is_found_without_questions(pi, broker):
    module, _ = pi.plug_in(**GROVE)
    asked = pi.run("init", *at(broker), answers=["1", *[ENTER] * 6])
    assert "1. A Grove LCD RGB v4" in asked.output
    FILE.unlink()
    assert pi.run("init", "--module", "rgb1602", *at(broker)).exit_code == 0
    assert (load_config(FILE).displays[0].backlight.address, module.faults) == (0x62, [])


def test_an_st7032_is_not_started_until_its_supply_is_given(pi, broker):
    _, rows = pi.plug_in(**ST7032)
    flags = ("init", "--module", "st7032", "--size", "16x2", *at(broker))
    assert "volts: is required" in pi.run(*flags).output
    assert pi.board.bus(1).traffic.bytes == 0
    assert pi.run(*flags, "--settings", "volts: 3.3").exit_code == 0
    assert rows()[1].startswith("2")
