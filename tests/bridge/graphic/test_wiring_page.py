"""A wrong pin in the wiring tables could cost somebody a Pi."""

import re
from pathlib import Path

from lcd2mqtt.catalogue import MODULES
from lcd2mqtt.config.model import PINOUTS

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
