"""Slips that people make in the configuration."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from lcd2mqtt.cli import main
from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.config import parse_config
from tests.bridge.config.test_nodes import KEY
from tests.support.bridge import DESK

ON_SPI = {"module": "ssd1306", "connection": {"type": "spi", "a0": 9}}


def configured(mqtt=None, **displays):
    return parse_config({"mqtt": mqtt, "displays": displays or {"desk": DESK}}, Path())


@pytest.mark.parametrize("command", ["run", "check", "check --report"])
@pytest.mark.parametrize(
    ("line", "hint"),
    [
        (f"nodes: {{kitchen: {{host: kitchen.local, key_file: '{KEY}'}}}}", "under `key`"),
        (f"mqtt: {{username: a, password_file: '{KEY}'}}", "under `password`"),
        (f"nodes: {{kitchen: {{host: '{KEY}', key: false}}}}", "not a host name"),
    ],
)
def test_a_secret_under_the_wrong_key_is_never_printed(tmp_path, command, line, hint):
    (tmp_path / "lcd.yaml").write_text(f"{line}\nbridge: {{setup: true}}")
    result = CliRunner().invoke(main, [*command.split(), "--config", tmp_path / "lcd.yaml"])
    assert (result.exit_code, hint in result.output) == (2, True)
    assert KEY[:8] not in result.output


@pytest.mark.parametrize(
    ("displays", "cause"),
    [
        ({"desk": DESK | {"keys": {"select": 2}}}, "keys.select: GPIO 2 is SDA of I2C bus 1"),
        ({"desk": DESK | {"encoder": {"a": 4, "b": 3}}}, "encoder.b: GPIO 3 is SCL"),
        ({"wall": ON_SPI | {"keys": {"up": 2}}, "desk": DESK}, "which display 'desk' is on"),
        ({"desk": DESK | {"backlight": {"gpio": 11}}, "wall": ON_SPI}, "SCLK of SPI bus 0"),
    ],
)
def test_a_pin_of_a_displays_bus_is_refused(displays, cause):
    with pytest.raises(ConfigError, match=cause):
        configured(**displays)


def test_those_pins_are_free_without_that_bus_and_on_another_chip():
    assert configured(wall=ON_SPI | {"keys": {"up": 2}}).displays[0].keys.lines == {"up": 2}
    assert configured(desk=DESK | {"keys": {"up": 2, "chip": "gpiochip1"}}).displays[0].keys


@pytest.mark.parametrize("host", ["192,168,1,10", "192.168.1.300", "192.168..1", "broker;", "a?b"])
def test_what_cannot_be_a_host_is_refused(host):
    with pytest.raises(ConfigError, match=r"mqtt\.host: is not a host name"):
        configured({"host": host})


@pytest.mark.parametrize("host", ["10.0.0.1", "core_mqtt", "küche.local.", "fe80::1%eth0", "3com"])
def test_any_real_host_is_taken(host):
    assert configured({"host": host}).mqtt.host == host


@pytest.mark.parametrize("key", ["keys", "encoder", "backlight"])
def test_false_turns_a_part_off(key):
    assert getattr(configured(desk=DESK | {key: False}).displays[0], key) is None
