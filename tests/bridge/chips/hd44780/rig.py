"""A simulated character module, joined to its real driver through a panel."""

from random import Random

from benchmarks.faults_character import (
    GPIO_4,
    GPIO_8,
    MCP23008,
    NATIVE,
    PCF8574,
    TWO_ENABLES,
    display_of,
    random_frame,
)
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.model.frames import CharacterFrame
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock
from lcd2mqtt.simulator.hd44780 import attach

LINKS = {
    "pcf8574": PCF8574,
    "mcp23008": MCP23008,
    "wide-hk": {**MCP23008, "pinout": "wide-hk"},
    "i2c": NATIVE,
    "gpio4": GPIO_4,
    "gpio8": GPIO_8,
}
TWO_CHIP_LINKS = {
    "pcf8574": {**PCF8574, "pinout": TWO_ENABLES},
    "mcp23008": {**MCP23008, "pinout": TWO_ENABLES},
    "gpio4": {**GPIO_4, "e2": 10},
    "gpio8": {**GPIO_8, "e2": 10},
}


def picture(number):
    return bytes((number + row) % 32 for row in range(8))


class Rig:
    def __init__(self, link="pcf8574", *, hertz=100_000, known=True, longest=8192, **settings):
        self.config = display_of(LINKS[link] if isinstance(link, str) else link, **settings)
        self.size = self.config.size
        self.clock = SimulatedClock()
        self.board = SimulatedBoard(self.clock)
        self.bus, self.header = self.board.bus(1), self.board.header()
        self.bus.hertz, self.bus.reports_hertz, self.bus.longest = hertz, known, longest
        self.module = attach(self.board, self.config)
        self.chip = self.module.chips[0]
        self.panel = Panel(self.board, self.config)

    def frame(self, text=b"", **pictures):
        """Return a frame of these codes. A picture is given as `slot3=…`."""
        cells = text.ljust(self.size[0] * self.size[1])
        return CharacterFrame(*self.size, cells, tuple(pictures.get(f"slot{n}") for n in range(8)))

    def noise(self, seed=1):
        return random_frame(self.size, Random(seed), None)

    def show(self, frame, **output):
        self.output = Output(frame, **output)
        self.due = self.panel.update(self.output)
        return self

    def wait(self, seconds):
        """Let the panel do its upkeep, and return how often it woke."""
        end, wakes = self.clock.monotonic() + seconds, 0
        while self.due < end:
            self.clock.sleep(self.due - self.clock.monotonic())
            self.due = self.panel.update(self.output)
            wakes += 1
        self.clock.sleep(end - self.clock.monotonic())
        return wakes

    def restart(self):
        self.panel.close()
        self.panel = Panel(self.board, self.config)
        self.due = self.panel.update(self.output)

    def cost(self, frame, **output):
        """Show a frame, and return its bytes and transfers on I2C, or its GPIO calls."""
        traffic = self.bus.traffic
        before = traffic.bytes, traffic.transfers, self.header.calls
        self.show(frame, **output)
        assert self.is_right()
        calls = self.header.calls - before[2]
        return calls or (traffic.bytes - before[0], traffic.transfers - before[1])

    def is_right(self):
        return self.module.screen() == self.output.frame

    def film(self):
        """Return a list that fills with the glass as it is after each instruction."""
        stills = []
        for chip in self.module.chips:

            def write(*instruction, really=chip.write):
                really(*instruction)
                stills.append(self.module.screen())

            chip.write = write
        return stills

    def film_backlight(self):
        """Return a set that gathers the backlight's level after each byte to the backpack."""
        levels, really = set(), self.module.backpack.write

        def write(byte, at):
            really(byte, at)
            levels.add(self.module.backlight)

        self.module.backpack.write = write
        return levels


def looks(frame):
    """Return what each cell looks like: a picture, or a code from the ROM."""
    return [frame.glyphs[code] if code < 8 else code for code in frame.cells]
