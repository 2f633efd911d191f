"""Values as people type them."""

from pathlib import Path

import pytest

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.config import parse_config
from lcd2mqtt.config.model import TlsConfig
from lcd2mqtt.devices.base import PwmChannel
from lcd2mqtt.model.wiring import OwnBacklight

DISPLAYS = "displays:\n  desk: {module: hd44780, size: 16x2, connection: {type: pcf8574}}\n"
LCD = "module: hd44780, size: 16x2"
EIGHT = "data: [5, 6, 12, 13, 16, 19, 20, 21]"


def one(keys):
    return f"displays:\n  desk: {{{keys}}}\n"


@pytest.mark.parametrize(
    ("kind", "typed", "meant"),
    [
        *(("i2c", typed, 0x3C) for typed in ("3c", '"0x3C"', "0X3c", "60", "0x78", "78", "3Ch")),
        ("pcf8574", "27", 0x27),
        ("pcf8574", "39", 0x27),
        ("pcf8574", "0x39", 0x39),
        ("pcf8574", "0x4E", 0x27),
        ("mcp23008", "20", 0x20),
    ],
)
def test_addresses(load, kind, typed, meant):
    config = load(one(f"{LCD}, connection: {{type: {kind}, address: {typed}}}"))
    assert config.displays[0].connection.address == meant


@pytest.mark.parametrize("typed", ["20X4", "20×4", "2004", "20 x 4", "2004A"])
def test_sizes(load, typed):
    config = load(one(f"module: HD44780, size: {typed}, connection: {{type: PCF8574}}"))
    assert config.displays[0].size == (20, 4)


def test_a_part_number_in_lower_case(load):
    (display,) = load(one("module: mc20805a6w-sptlyi, connection: {type: i2c}")).displays
    assert (display.module.name, display.size) == ("MC20805A6W-SPTLYI", (8, 2))


@pytest.mark.parametrize("typed", ["012345", "no", "1e3", "0x10", "null", "~", "1_000", "12:30"])
def test_a_password_is_kept_as_typed(load, typed):
    config = load(f"mqtt:\n  username: lcd\n  password: {typed}\n{DISPLAYS}")
    assert config.mqtt.password == typed
    assert f"'{typed}'" not in repr(config)


@pytest.mark.parametrize("typed", ["1", "on", "007"])
def test_an_id_is_kept_as_typed(load, typed):
    assert load(DISPLAYS.replace("desk", typed)).displays[0].id == typed


def test_a_password_from_a_file_or_the_environment(load, tmp_path, monkeypatch):
    (tmp_path / "secret").write_bytes(b"\xef\xbb\xbf two words\r\n")
    content = f"mqtt: {{username: lcd, password_file: secret}}\n{DISPLAYS}"
    assert load(content).mqtt.password == " two words"
    monkeypatch.setenv("LCD2MQTT_MQTT_PASSWORD", "other")
    assert load(content).mqtt.password == "other"


def test_tls_moves_the_default_port(load, tmp_path):
    assert load(f"mqtt: {{tls: true}}\n{DISPLAYS}").mqtt.port == 8883
    mqtt = load(f"mqtt: {{port: 99, tls: {{ca_file: ca.pem}}}}\n{DISPLAYS}").mqtt
    assert (mqtt.port, mqtt.tls) == (99, TlsConfig(tmp_path / "ca.pem"))


def test_defaults(load, monkeypatch):
    monkeypatch.setattr("socket.gethostname", lambda: "Hall Pi.local")
    monkeypatch.setenv("XDG_STATE_HOME", "/state")
    config = load(DISPLAYS)
    assert (config.mqtt.host, config.topic) == ("localhost", "lcd2mqtt/hall-pi")
    assert config.state_file == Path("/state/lcd2mqtt/hall-pi.json")
    assert config.displays[0].backlight == OwnBacklight()
    monkeypatch.setenv("STATE_DIRECTORY", "/var/lib/lcd2mqtt")
    assert load(DISPLAYS).state_file == Path("/var/lib/lcd2mqtt/hall-pi.json")
    assert load("bridge: {state_file: false}\n" + DISPLAYS).state_file is None


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("module: hd4478, connection: {type: pcf8574}", "did you mean 'hd44780'?"),
        ("module: hd44780, connection: {type: pcf8574}", "needs one of the sizes 8x1, 8x2"),
        (f"{LCD}, connection: {{type: i2c, address: 0x27}}", "one of 0x3C, 0x3D, 0x3E, 0x3F"),
        (f"{LCD}, connection: {{type: spi}}", "connects by pcf8574 or mcp23008 or gpio or i2c"),
        (f"{LCD}, connection: pcf8574", "expected a mapping such as {type: pcf8574"),
        (f"{LCD}, contrast: 5, connection: {{type: pcf8574}}", "set by a potentiometer"),
        (f"{LCD}, addressing: split, connection: {{type: pcf8574}}", "only a 16x1"),
        (f"{LCD}, rom_map: {{ab: 200}}, connection: {{type: pcf8574}}", "not one character"),
        (f"{LCD}, rom_map: {{a: 1}}, connection: {{type: pcf8574}}", "from 16 to 255"),
        (f"{LCD}, repair_interval: nan, connection: {{type: pcf8574}}", "expected a number"),
        (f"{LCD}, connection: {{type: gpio, rs: 1, e: 2, data: [3, 4]}}", "a list of 4 or 8"),
        (
            f"{LCD}, connection: {{type: gpio, rs: 1, e: 2, data: [3, 4, 5, 2]}}",
            "GPIO 2 is already used by display 'desk'; give each signal a pin of its own",
        ),
        (
            f"{LCD}, connection: {{type: pcf8574, pinout: {{rs: 0, e: 4, data: [4, 5, 6, 7]}}}}",
            "bit 4 is used twice",
        ),
        ("module: hd44780, size: 40x4, connection: {type: pcf8574}", "needs a pinout with e2"),
        (
            "module: MC42005B6W-SPR, connection: {type: pcf8574}, backlight: {gpio: 4}",
            "MC42005B6W-SPR has no backlight",
        ),
        ("module: st7567, connection: {type: spi, a0: 24}", "connection.reset: is required"),
        ("module: ssd1306, connection: {type: spi, a0: 1, dc: 2}", "the same pin as a0"),
        ("module: ssd1306, column_offset: 2, connection: {type: i2c}", "0 columns to spare"),
        (
            f"module: sed1520, connection: {{type: gpio, a0: 4, e: 17, reset: 23, {EIGHT}}}",
            "give e with cs1 and cs2, or else e1 and e2",
        ),
    ],
)
def test_a_display_that_cannot_work(refusal, keys, message):
    error = refusal(one(keys))
    assert error.startswith("lcd.yaml, line 2: displays.desk")
    assert message in error


def test_two_displays_on_one_pin(refusal):
    error = refusal(
        "displays:\n"
        "  a: {module: st7567, connection: {type: spi, a0: 24, reset: 25}}\n"
        "  b:\n"
        "    module: MC20805A6W-SPTLYI\n"
        "    connection: {type: i2c}\n"
        "    backlight: {gpio: 25}\n"
    )
    assert "line 6: displays.b.backlight: GPIO 25 is already used by display 'a'" in error


@pytest.mark.parametrize(
    ("head", "message"),
    [
        ("mqtt: {host: 'broker:1883'}", "the port and login have their own keys"),
        ("mqtt: {port: 70000}", "from 1 to 65535"),
        ("mqtt: {password: x}", "mqtt.username: is required with a password"),
        ("mqtt: {username: a, password_file: absent}", "password_file: the file cannot be read"),
        ("mqtt: {tls: {key_file: a}}", "cert_file: is required with a key_file"),
        ("mqtt: {base_topic: a/#}", "no + or #"),
        ("bridge: {id: My Pi}", "try 'my-pi'"),
    ],
)
def test_a_broker_or_bridge_that_cannot_work(refusal, head, message):
    assert message in refusal(f"{head}\n{DISPLAYS}")


def test_a_display_cannot_take_one_of_the_bridges_topics(refusal):
    assert "choose another id" in refusal(DISPLAYS.replace("desk", "status"))


def with_backlight(backlight, **connection):
    wiring = {"type": "spi", "a0": 24, "reset": 25, **connection}
    entry = {"module": "st7567", "connection": wiring, "backlight": backlight}
    return parse_config({"displays": {"wall": entry}}, Path()).displays[0]


def test_pwm_can_be_named_by_its_pin():
    assert with_backlight({"PWM_GPIO": "18"}).backlight.pwm == PwmChannel(gpio=18)


@pytest.mark.parametrize(
    ("backlight", "connection", "cause"),
    [
        ({"pwm_gpio": 17}, {}, "only on GPIO 12, 13, 18, 19"),
        ({"pwm_gpio": 18, "pwm": 0}, {}, "pwm: follows from pwm_gpio"),
        ({"pwm_gpio": 18}, {"reset": 18}, "GPIO 18 is already used"),
    ],
)
def test_a_pin_that_cannot_be_pwm_is_refused(backlight, connection, cause):
    with pytest.raises(ConfigError, match=cause):
        with_backlight(backlight, **connection)
