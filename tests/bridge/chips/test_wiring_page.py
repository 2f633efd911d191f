"""A wrong pin in the wiring tables could cost somebody a Pi."""

import re
from pathlib import Path

from PIL import Image

from benchmarks.faults_character import display_of
from lcd2mqtt.chips import MODULES
from lcd2mqtt.chips.hd44780.connections import PINOUTS
from lcd2mqtt.config.document import parse_keys
from lcd2mqtt.setup.pattern import showing_pattern
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from scripts.draw_docs import DOCS, module_sheet

PAGE = (Path(__file__).parents[3] / "docs/modules.md").read_text("utf-8")
# The position on the 40-pin header of GPIO 0, 1, 2 and so on.
POSITIONS = (
    *(27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33),
    *(8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13),
)


def test_each_gpio_is_given_its_place_on_the_header():
    pairs = re.findall(r"\b(\d+) \((\d+)\)", PAGE)
    assert len(pairs) > 30
    assert [(gpio, place) for gpio, place in pairs if POSITIONS[int(gpio)] != int(place)] == []


def test_every_module_and_pinout_is_there():
    assert [module.name for module in MODULES if f"`{module.name}`" not in PAGE] == []
    for kind, boards in PINOUTS.items():
        for name, pins in boards.items():
            rw = "ground" if pins.rw is None else pins.rw
            light = "none" if pins.backlight is None else pins.backlight
            bits = f"{pins.rs} | {rw} | {pins.e} | {pins.data[0]}-{pins.data[-1]} | {light}"
            row = next(row for row in PAGE.splitlines() if f"| `{kind}` | `{name}` |" in row)
            assert row.endswith(f"| {bits}{', active low' * pins.active_low} |")


def test_the_cure_for_a_faint_st7567_drives_the_glass_harder():
    def drive(settings):
        """Return the RMS voltage across a set dot."""
        wiring = {"type": "spi", "a0": 24, "reset": 25}
        display = display_of(wiring, module="st7567", size="128x64", **settings)
        board = SimulatedBoard(SimulatedClock())
        (chip,) = attach(board, display).chips
        with showing_pattern(board, display):
            bias = int(chip.bias[-1])
            return chip.volts * ((bias**2 + 64) / (65 * bias**2)) ** 0.5

    cure = re.findall("`(.+?)`", re.search(r"Some ST7567 boards.*?first two", PAGE, re.DOTALL)[0])
    assert drive(parse_keys(", ".join(cure))) > drive({})


def test_the_picture_is_what_the_modules_show():
    with Image.open(DOCS / "images/more-modules.png") as kept:
        assert kept.tobytes() == module_sheet().tobytes(), "run python -m scripts.draw_docs"
