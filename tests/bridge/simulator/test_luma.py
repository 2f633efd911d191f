"""luma's drivers are proven on real modules, so the models must show what they draw."""

import pytest
from luma.core.interface.serial import i2c, spi
from luma.lcd.device import pcd8544, st7567, uc1701x
from luma.oled.device import sh1106, sh1107, ssd1306, ssd1309
from PIL import Image

from tests.bridge.chips.paged.rig import Rig, dots_of, noise

pytestmark = pytest.mark.filterwarnings("ignore:.*getdata:DeprecationWarning")


class Wires:
    """smbus2, spidev and RPi.GPIO, as far as luma uses them."""

    LOW, HIGH, OUT = 0, 1, 0

    def __init__(self, rig):
        self.rig = rig

    def write_i2c_block_data(self, address, first, rest):
        self.rig.bus.transfer(address, bytes([first, *rest]))

    def writebytes(self, data):
        self.rig.board.spi(0, 0, self.max_speed_hz).write(bytes(data))

    def output(self, pin, level):
        self.rig.header.drive({pin: bool(level)})
        self.rig.clock.sleep(0.01)  # luma leaves the reset's waits to its caller

    def setup(self, *_):
        pass

    open = close = cleanup = setup


# luma sends an SH1106 two of the SSD1306's commands, which the real chip ignores.
FOREIGN = ["20 is not a command", "8D is not a command"]


@pytest.mark.parametrize(
    ("name", "device", "turned", "faults"),
    [
        # luma's LCD profiles reverse the columns and not the rows: the other way up from ours.
        ("st7565p-spi", st7567, True, []),
        ("st7567-spi", st7567, True, []),
        ("uc1701-spi", uc1701x, True, []),
        ("ssd1306-i2c", ssd1306, False, []),
        ("ssd1306-32-i2c", ssd1306, False, []),
        ("ssd1306-spi", ssd1306, False, []),
        ("sh1106-i2c", sh1106, False, FOREIGN),
        ("sh1106-spi", sh1106, False, FOREIGN),
        ("ssd1306-96x16-i2c", ssd1306, False, []),
        ("ssd1306-64x48-i2c", ssd1306, False, []),
        ("ssd1306-64x32-i2c", ssd1306, False, []),
        ("ssd1309-spi", ssd1309, False, FOREIGN[1:]),
        ("sh1107-64x128-i2c", sh1107, False, ["DA is not a command"]),
        ("sh1107-80x128-i2c", sh1107, False, ["DA is not a command"]),
        ("sh1107-128x128-spi", sh1107, False, ["DA is not a command"]),
        ("pcd8544-spi", pcd8544, False, []),
    ],
)
def test_the_glass_shows_what_luma_draws(name, device, turned, faults, monkeypatch):
    monkeypatch.setattr("atexit.register", lambda hook: hook)
    rig = Rig(name)
    wires, (width, height) = Wires(rig), rig.size
    link = i2c(wires) if "i2c" in name else spi(wires, wires, bus_speed_hz=4_000_000)
    lcd = {"backlight": lambda on: None, "rotate": 2 * turned}
    options = {"width": width, "height": height} if rig.config.module.glows else lcd
    dots = dots_of(noise(rig.size))
    image = Image.new("1", (width, height))
    for dot in dots:
        image.putpixel(dot, 255)
    device(link, **options).display(image)
    assert dots_of(rig.module.screen()) == dots
    assert rig.module.faults == faults
