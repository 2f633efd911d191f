"""What the node does with any request, whoever sends it."""

import base64
import shutil
from random import Random

import pytest

from scripts.toolbox.base import ROOT, SetupError
from tests.support.bridge import DESK
from tests.support.node import PACKAGE, esphome


def test_it_tells_of_itself_in_the_text_of_a_success(node):
    assert node.ask("lcd2mqtt_hello") == "1 100000 128 400 39 63 60 61 62 98 32"


def test_steps_run_in_order_and_stop_at_a_silent_chip(node):
    node.plug_in(DESK)
    assert node.ask("lcd2mqtt_i2c", address=0x27, steps="w020008r00r0100") == "ok 8 0"
    assert node.ask("lcd2mqtt_i2c", address=0x3F, steps="w0100w0100") == "bus 2"
    assert node.bus.traffic.transfers == 4
    assert node.state("display_bridge").state


def test_a_bad_request_is_refused_whole(node):
    node.plug_in(DESK)
    good = "w0100"
    for address, steps, answer in [
        *((address, good, "address") for address in (0x21, 0x127, -217, 0)),
        *(
            (0x27, good + bad, "malformed")
            for bad in ("w", "w1", "w02ff", "w01zz", "x00", "w01 0", "ü", "w-1")
        ),
        (0x27, good + "w81" + "00" * 129, "long"),
        (0x27, good * 201, "long"),
        (0x27, "r00" * 134, "long"),
    ]:
        assert node.ask("lcd2mqtt_i2c", address=address, steps=steps) == answer, steps
    assert node.bus.traffic.transfers == 0


def test_no_text_upsets_it(node):
    random = Random(1)
    for _ in range(60):
        before = node.bus.traffic.transfers
        steps = "".join(
            random.choices(["w", "r", "00", "01", "7f", "f", "\0", "é"], k=random.randrange(9))
        )
        answer = node.ask("lcd2mqtt_i2c", address=0x3F, steps=steps)
        assert answer in ("ok", "malformed", "bus 2", "long")
        assert node.bus.traffic.transfers - before == (answer == "bus 2")


@pytest.mark.parametrize("board", ["esp8266", "esp32"])
def test_the_examples_generate_their_code(tmp_path, board):
    folder = shutil.copytree(PACKAGE.parent, tmp_path / "esphome")
    key = base64.b64encode(bytes(range(32))).decode()
    secrets = (
        f"wifi_ssid: home\nwifi_password: password\nota_password: password\nkitchen_key: {key}"
    )
    (folder / "secrets.yaml").write_text(secrets)
    esphome("compile", "--only-generate", folder / f"example-{board}.yaml")
    code = (folder / ".esphome/build/kitchen/src/main.cpp").read_text()
    assert "lcd2mqtt_i2c" in code
    assert "set_frequency(100000)" in code
    assert ("set_timeout(5000)" in code) == (board == "esp8266")


def test_an_esphome_that_is_too_old_says_so(tmp_path, capfd):
    package = PACKAGE.read_text().replace("min_version: 2025.12.0", "min_version: 2999.1.0")
    (tmp_path / PACKAGE.name).write_text(package)
    shutil.copy(ROOT / "tests/support/node/host.yaml", tmp_path)
    with pytest.raises(SetupError):
        esphome("config", tmp_path / "host.yaml")
    assert "update to at least 2999.1.0" in capfd.readouterr().err
