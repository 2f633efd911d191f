"""USB adapters and other boards' own, as their drivers in Linux behave."""

import errno
from contextlib import closing
from random import Random

import pytest

from benchmarks.faults_character import display_of, random_frame
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Health, Panel
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.model.frames import PixelFrame
from tests.bridge.devices.kernel import put

DISPLAYS = {
    "pcf8574": display_of({"type": "pcf8574", "read_back": False}),
    "mcp23008": display_of({"type": "mcp23008", "address": "0x27", "read_back": False}),
    "native": display_of({"type": "i2c", "hertz": 100_000}),
    "oled": display_of({"type": "i2c"}, module="ssd1306", size="128x64"),
}


def plug_in(root, name, place="usb1/1-1/i2c-1"):
    folder = put(root, f"sys/devices/{place}/name", f"{name}\n".encode()).parent
    link = root / "sys/bus/i2c/devices" / folder.name
    link.parent.mkdir(parents=True, exist_ok=True)
    link.symlink_to(folder)
    return folder


@pytest.mark.parametrize("name", ["MCP2221 usb-i2c bridge", "FT260 usb-i2c bridge on hidraw1"])
def test_an_adapter_that_would_write_a_byte_is_not_scanned(root, board, kernel, name):
    plug_in(root, name)
    plug_in(root, "i2c-1-mux (chan_id 0)", "usb1/1-1/i2c-1/i2c-7")
    put(root, "dev/i2c-7")
    for bus in (1, 7):
        with pytest.raises(DeviceError, match="give the display's `address` yourself"):
            board.answering(bus, [0x27])
    assert kernel.wire == []


@pytest.mark.parametrize(
    ("name", "place", "longest"),
    [
        ("bcm2835 (i2c@7e804000)", "platform/soc/fe804000.i2c/i2c-1", 8192),
        ("Synopsys DesignWare I2C adapter", "platform/axi/1f00074000.i2c/i2c-1", 8192),
        ("Synopsys DesignWare I2C adapter", "pci0000:00/i2c_designware.0/i2c-1", 255),
        ("CP2112 SMBus Bridge on hidraw0", "usb1/1-1/i2c-1", 255),
    ],
)
def test_only_a_pis_own_adapter_gets_over_255_bytes(root, board, kernel, name, place, longest):
    plug_in(root, name, place)
    with closing(board.i2c(1, 0x27)) as device:
        assert device.longest == longest


@pytest.mark.parametrize("display", DISPLAYS.values(), ids=DISPLAYS)
@pytest.mark.parametrize(
    ("longest", "code"),
    [(61, errno.EINVAL), (26, errno.EIO), (32, errno.EOPNOTSUPP), (10, errno.EIO)],
)
def test_a_limit_is_learnt_within_the_first_frame(board, kernel, caplog, display, longest, code):
    kernel.longest, kernel.too_long = longest, code
    graphic = display.module.graphic
    frame = PixelFrame(128, 64, bytes(1024)) if graphic else random_frame((20, 4), Random(1), None)
    with closing(Panel(board, display)) as panel:
        panel.update(Output(frame))
        assert (panel.health, caplog.text) == (Health(online=True), "")
    assert longest / 2 < max(len(message) for (message,) in kernel.wire) <= longest


def test_a_silent_chip_is_not_taken_for_a_limit(board, kernel):
    kernel.silence, kernel.present = errno.EIO, set()
    output = Output(PixelFrame(128, 64, bytes(1024)))
    with closing(Panel(board, DISPLAYS["oled"])) as panel:
        due = panel.update(output)
        assert "no answer" in panel.health.error
        kernel.present = {0x3C}
        board.clock.sleep(due)
        panel.update(output)
    assert max(len(message) for (message,) in kernel.wire) == 129


def test_a_timeout_that_comes_at_once_is_a_silent_chip(board, kernel):
    kernel.silence = errno.ETIMEDOUT
    with closing(board.i2c(1, 0x20)) as device, pytest.raises(DeviceError, match="no answer"):
        device.write(b"a".split())


def test_an_app_finds_the_clock_in_its_own_copy_of_the_tree(root, app, kernel):
    folder = plug_in(root, "bcm2835", "platform/soc/fe804000.i2c/i2c-1")
    (folder / "of_node").symlink_to("../../../../../firmware/devicetree/base/soc/i2c@7e804000")
    put(root, "device-tree/soc/i2c@7e804000/clock-frequency", (100_000).to_bytes(4))
    put(root, "device-tree/model", b"Raspberry Pi 4 Model B Rev 1.4\0")
    with closing(app.i2c(1, 0x27)) as device:
        assert (device.hertz, app.name) == (100_000, "Raspberry Pi 4 Model B Rev 1.4")
