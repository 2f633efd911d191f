"""A backlight that is wired to the board rather than to a backpack."""

from collections.abc import Sequence

from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.wiring import (
    Backlight,
    DisplayConfig,
    GpioBacklight,
    NodeBacklight,
    PwmBacklight,
    RgbBacklight,
)
from lcd2mqtt.simulator.board import SimulatedBoard


def led_duty(board: SimulatedBoard, display: DisplayConfig) -> float:
    """Return the share of the time that the LED is lit. An LED with no switch is always lit."""
    duties = (_duty(board, line) for line in display.light_lines)
    return max(duties, default=float(display.module.backlight))


def led_color(board: SimulatedBoard, display: DisplayConfig) -> Colour | None:
    """Return the mix of a backlight with a line for each colour."""
    if not isinstance(display.backlight, RgbBacklight):
        return None
    return blend([_duty(board, line) for line in display.backlight.lines])


def blend(duties: Sequence[float]) -> Colour:
    """Return the colour of three LEDs, with the brightest at 255."""
    red, green, blue = (round(255 * duty / (max(duties) or 1)) for duty in duties)
    return red, green, blue


def _duty(board: SimulatedBoard, line: Backlight) -> float:
    match line:
        case GpioBacklight(pin, active_low, chip):
            return float(board.header(chip).levels.get(pin) is (not active_low))
        case PwmBacklight(pwm, active_low):
            duty = board.pwm(pwm).duty
            return 1 - duty if active_low else duty
        case NodeBacklight(node, entity):
            return board.light(node, entity).level
        case _:
            return 1.0
