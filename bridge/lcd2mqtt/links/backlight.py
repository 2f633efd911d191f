"""Backlights on their own lines. A backlight that is part of a module is set by its driver."""

from contextlib import ExitStack, closing
from typing import Protocol

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Board, Light
from lcd2mqtt.model.catalogue import WHITE, Colour, nearest_on_off_color
from lcd2mqtt.model.wiring import (
    Backlight,
    GpioBacklight,
    NodeBacklight,
    PwmBacklight,
    RgbBacklight,
)

# The eye's response to light is about a power law.
_GAMMA = 2.2
_DIMMEST_DUTY = 0.002


def duty(level: float) -> float:
    """Return the PWM duty that gives this perceived brightness."""
    return float(max(level**_GAMMA, _DIMMEST_DUTY)) if level > 0 else 0.0


class Lamp(Protocol):
    """A backlight. Levels are perceived brightness, from 0 to 1."""

    def set(self, level: float, color: Colour = WHITE) -> None:
        """Change the level, and the colour if it has any."""

    def close(self) -> None:
        """Release the lines, leaving the light as it is."""


class _Switch:
    def __init__(self, board: Board, wiring: GpioBacklight, share: float) -> None:
        self._wiring = wiring
        self._pins = board.pins(wiring.chip, self._levels(share))

    def _levels(self, share: float) -> dict[int, bool]:
        return {self._wiring.pin: (share > 0) != self._wiring.active_low}

    def set(self, share: float) -> None:
        self._pins.set(self._levels(share))

    def close(self) -> None:
        self._pins.close()


class _Dimmer:
    def __init__(self, board: Board, wiring: PwmBacklight) -> None:
        self._wiring = wiring
        self._pwm = board.pwm(wiring.pwm)

    def set(self, share: float) -> None:
        self._pwm.set(self._wiring.hertz, 1 - share if self._wiring.active_low else share)

    def close(self) -> None:
        self._pwm.close()


class _Leds:
    """One line, or one for each colour."""

    def __init__(
        self,
        board: Board,
        wiring: GpioBacklight | PwmBacklight | RgbBacklight,
        level: float,
        color: Colour,
    ) -> None:
        self._wiring = wiring
        lines = wiring.lines if isinstance(wiring, RgbBacklight) else (wiring,)
        self._lines: list[_Switch | _Dimmer] = []
        with ExitStack() as claimed:
            for line, share in zip(lines, self._shares(level, color), strict=True):
                self._lines.append(
                    _Dimmer(board, line)
                    if isinstance(line, PwmBacklight)
                    else _Switch(board, line, share)
                )
                claimed.enter_context(closing(self._lines[-1]))
            self.close = claimed.pop_all().close

    def _shares(self, level: float, color: Colour) -> list[float]:
        if not self._wiring.colored:
            return [duty(level)]
        return [
            duty(level) * part / 255
            for part in (color if self._wiring.dims else nearest_on_off_color(color))
        ]

    def set(self, level: float, color: Colour = WHITE) -> None:
        for line, share in zip(self._lines, self._shares(level, color), strict=True):
            line.set(share)


class _OnNode:
    def __init__(self, light: Light) -> None:
        self._light = light
        self.close = light.close

    def set(self, level: float, color: Colour = WHITE) -> None:
        self._light.set(level)


def _require_own_channels(board: Board, wiring: RgbBacklight) -> None:
    channels = [line.pwm for line in wiring.lines if isinstance(line, PwmBacklight)]
    reached = [gpios for channel in channels if (gpios := board.pwm_gpios(channel))]
    if shared := next((gpios for gpios in reached if reached.count(gpios) > 1), None):
        raise DeviceError(
            f"GPIO {' and '.join(map(str, shared))} share one PWM channel on this board; "
            "a Pi 5 has enough for three colours, and on any other use `gpio`"
        )


def open_lamp(
    board: Board, wiring: Backlight | None, level: float, color: Colour = WHITE
) -> Lamp | None:
    """Claim the backlight's lines, if it has any. GPIO lines start as given, with no blink."""
    if isinstance(wiring, RgbBacklight):
        _require_own_channels(board, wiring)
    match wiring:
        case GpioBacklight() | PwmBacklight() | RgbBacklight():
            return _Leds(board, wiring, level, color)
        case NodeBacklight():
            return _OnNode(board.light(wiring.node, wiring.entity))
        case _:
            return None
