"""Every graphic module on every link, joined to its real driver."""

from dataclasses import replace
from random import Random

from lcd2mqtt.chips import family_of, find_module
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import open_driver
from lcd2mqtt.devices.base import PwmChannel
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, I2cConnection, SpiConnection
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach

DATA = (5, 6, 12, 13, 16, 19, 20, 21)
SPI = SpiConnection(0, 0, a0=24, reset=25)
I2C = I2cConnection(1, 0x3C)
PARALLEL = GpioConnection(a0=4, e=17, data=DATA, reset=23)
SELECTS = replace(PARALLEL, cs1=27, cs2=22)
ST7565P, MTG = "MCCOG128064C6W-FPTLW", "MTG-S12232AFYHSAY"


def display(name, connection, **settings):
    module = find_module(name)
    size = settings.pop("size", module.size)
    return DisplayConfig("lcd", "LCD", module, size, connection, **settings)


DISPLAYS = {
    "st7565p-spi": display(ST7565P, SPI),
    "st7565p-6800": display(ST7565P, PARALLEL),
    "st7565p-8080": display(ST7565P, replace(PARALLEL, mode="8080", cs1=27)),
    "st7567-spi": display("st7567", SPI),
    "uc1701-spi": display("uc1701", SPI),
    "sed1520-6800": display(MTG, replace(SELECTS, clock=PwmChannel(0))),
    "sed1520-8080": display(MTG, replace(SELECTS, mode="8080")),
    "sed1520-e1e2": display("sed1520", replace(PARALLEL, e2=27)),
    "ssd1306-i2c": display("ssd1306", I2C),
    "ssd1306-i2c-reset": display("ssd1306", replace(I2C, reset=25)),
    "ssd1306-32-i2c": display("ssd1306", I2C, size=(128, 32)),
    "ssd1306-spi": display("ssd1306", SPI),
    "sh1106-i2c": display("sh1106", I2C),
    "sh1106-spi": display("sh1106", SPI),
    "ssd1306-96x16-i2c": display("ssd1306", I2C, size=(96, 16)),
    "ssd1306-72x40-i2c": display("ssd1306", I2C, size=(72, 40)),
    "ssd1306-64x48-i2c": display("ssd1306", I2C, size=(64, 48)),
    "ssd1306-64x32-i2c": display("ssd1306", I2C, size=(64, 32)),
    "ssd1309-spi": display("ssd1309", SPI),
    "sh1107-i2c": display("sh1107", I2C),
    "sh1107-64x128-i2c": display("sh1107", I2C, size=(64, 128)),
    "sh1107-80x128-i2c": display("sh1107", I2C, size=(80, 128)),
    "sh1107-128x128-spi": display("sh1107", SPI, size=(128, 128)),
    "pcd8544-spi": display("pcd8544", SPI),
}


def picture(size, dots=()):
    width, height = size
    pages = bytearray(width * -(-height // 8))
    for x, y in dots:
        pages[y // 8 * width + x] |= 1 << y % 8
    return PixelFrame(width, height, bytes(pages))


def dots_of(frame):
    return {(x, y) for y in range(frame.height) for x in range(frame.width) if frame.dot(x, y)}


def noise(size, seed=1):
    return PixelFrame(*size, Random(seed).randbytes(size[0] * size[1] // 8))


class Rig:
    def __init__(self, config, *, longest=8192, hertz=100_000, **settings):
        config = DISPLAYS[config] if isinstance(config, str) else config
        own = {
            key: settings.pop(key) for key in family_of(config.module).settings if key in settings
        }
        self.config = replace(config, **settings, own=own)
        self.size = self.config.visible_size
        self.clock = SimulatedClock()
        self.board = SimulatedBoard(self.clock)
        self.bus, self.header = self.board.bus(1), self.board.header()
        self.bus.longest, self.bus.hertz = longest, hertz
        self.module = attach(self.board, self.config)
        self.chip = self.module.chips[0]

    def start(self, frame=None, **output):
        self.driver = open_driver(self.board, self.config)
        self.driver.start(Output(frame or noise(self.size), **output))
        return self

    def show(self, frame, **output):
        self.driver.show(Output(frame, **output))

    def watch(self, after=lambda: None):
        """Return a list that fills with (is_data, byte, time) as the chips take bytes."""
        taken = []
        for chip in self.module.chips:

            def take(is_data, byte, at=float("inf"), really=chip.take):
                really(is_data, byte, at)
                taken.append((is_data, byte, at))
                after()

            chip.take = take
        return taken

    def command(self, *codes):
        for code in codes:
            self.chip.take(False, code)
