"""Decides when to draw, probe, refresh and reconnect. The policy is the same for every module.

Most faults cause no bus error, so a panel does not wait for one. It probes often, if the connection
lets a probe detect anything. It also rewrites the whole chip at intervals, whatever the probes say.
A refresh happens at the same time as a probe, so it needs no extra wake-up.

A panel has no thread and no timer. `update` does what is due, and says when to call it again.
"""

import logging
import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from lcd2mqtt.chips import family_of
from lcd2mqtt.chips.driver import Driver, OtherScreenError, Output, PacedDriver, ReadStatus
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.devices.base import Board
from lcd2mqtt.devices.message_limit import TooLongError
from lcd2mqtt.devices.screens import AwayError, ScreenFacts
from lcd2mqtt.links.backlight import Lamp, open_lamp
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c, SerialConnection

_LOGGER = logging.getLogger(__name__)

# A fault must be repaired within 2 s. Both values leave time for a start on a slow bus.
_LONGEST_PROBE_GAP = 1.6
_RETRY_SECONDS = 1.0
# A refresh must have ended, not begun, within the repair interval.
_REFRESH_SHARE = 0.95


@dataclass(frozen=True, slots=True)
class Health:
    """A display's state and error counts. `error` says why it is offline."""

    online: bool = False
    error: str | None = None
    bus_errors: int = 0
    repairs: int = 0


def open_driver(board: Board, display: DisplayConfig) -> Driver:
    """Open the display's devices."""
    return family_of(display.module).open(board, display)


class Panel:
    """Keeps one module showing the newest output, and recovers from faults.

    `lead` (0-1) moves its probes and refreshes earlier by that fraction of their interval. Panels
    that start together then do not all use the bus at the same moments.
    """

    def __init__(
        self,
        board: Board,
        display: DisplayConfig,
        opener: Callable[[Board, DisplayConfig], Driver] = open_driver,
        *,
        lead: float = 0.0,
    ) -> None:
        self.health = Health()
        self._board = board
        self._display = display
        self._opener = opener
        self._driver: Driver | None = None
        self._paced: PacedDriver | None = None  # the same driver, if it is a screen's
        self._lamp: Lamp | None = None
        self._lit: tuple[float, Colour] | None = None
        self._log_throttle = LogThrottle(board.clock)
        self._refresh_gap = self._upkeep_gap = display.repair_interval * _REFRESH_SHARE or math.inf
        # Only I2C has an acknowledge or a read: on other wires a probe would learn nothing.
        if display.repair_interval and isinstance(display.connection, OnI2c):
            self._upkeep_gap /= math.ceil(self._refresh_gap / _LONGEST_PROBE_GAP)
        elif display.node or display.screen or isinstance(display.connection, SerialConnection):
            self._upkeep_gap = _LONGEST_PROBE_GAP  # otherwise it could restart unnoticed
        self._lead = lead * self._upkeep_gap if self._upkeep_gap < math.inf else 0.0
        self._retry_at = self._upkeep_at = self._refresh_at = -math.inf
        self._frame: object = None
        self._running = False
        self._owes_repair = self._should_log_recovery = False

    @property
    def answer(self) -> ReadStatus:
        """The result of reading from the module."""
        return ReadStatus.UNASKED if self._driver is None else self._driver.answer

    @property
    def found(self) -> ScreenFacts | None:
        """What a screen's device has reported."""
        return self._paced.found if self._paced else None

    @property
    def waiting(self) -> bool:
        """Whether a screen has put the newest frame off."""
        return self._running and self._paced is not None and self._paced.due < math.inf

    def update(self, output: Output) -> float:
        """Show `output`, do any upkeep that is due, and return the time of the next."""
        now = self._board.clock.monotonic()
        if now < self._retry_at:
            return self._retry_at
        try:
            self._light(output.backlight, output.color)
            if self._driver is not None and self._running:
                self._driver.show(output)
                if now >= self._upkeep_at:
                    self._keep_up(self._driver, output, now)
                elif self._is_good_moment_to_refresh(output, now):
                    self._upkeep_at = now
                self._frame = output.frame
            else:
                self._connect(output, now)
        except TooLongError:  # not a fault; the retries end, because the limit shrinks each time
            self._running = False
            return self.update(output)
        except OtherScreenError:  # not a fault; the display is made again for what was `found`
            self._running = False
            return now + _RETRY_SECONDS
        except DeviceError as error:
            self._fail(error)
            return self._retry_at
        return min(self._upkeep_at, self._paced.due) if self._paced else self._upkeep_at

    def close(self) -> None:
        """Release the hardware, leaving the screen and the light as they are."""
        self._drop_driver()
        if self._lamp is not None:
            self._lamp.close()
            self._lamp = self._lit = None

    def _is_good_moment_to_refresh(self, output: Output, now: float) -> bool:
        """Return whether a refresh on I2C is nearly due, and the frame has just changed.

        A message that comes during a refresh must wait. That is least likely just after another.
        """
        is_near = now > self._refresh_at - self._upkeep_gap / 2
        is_slow = isinstance(self._display.connection, OnI2c) and self._refresh_gap < math.inf
        return is_near and is_slow and output.frame != self._frame

    def _light(self, level: float, color: Colour) -> None:
        if (level, color) != self._lit:
            self._lamp = self._lamp or open_lamp(self._board, self._display.backlight, level, color)
            if self._lamp is not None:
                self._lamp.set(level, color)
            self._lit = level, color

    def _connect(self, output: Output, now: float) -> None:
        self._driver = self._driver or self._opener(self._board, self._display)
        self._paced = self._driver if isinstance(self._driver, PacedDriver) else None
        self._start(self._driver, output, now)
        if self._should_log_recovery:
            _LOGGER.info("%s: back online", self._display.id)
        repairs = self.health.repairs + self._owes_repair
        self.health = replace(self.health, online=True, error=None, repairs=repairs)
        self._running, self._owes_repair, self._should_log_recovery = True, False, False

    def _start(self, driver: Driver, output: Output, now: float) -> None:
        driver.start(output)
        self._frame = output.frame
        now -= self._lead
        self._upkeep_at, self._refresh_at = now + self._upkeep_gap, now + self._refresh_gap

    def _keep_up(self, driver: Driver, output: Output, now: float) -> None:
        self._upkeep_at = now + self._upkeep_gap
        if not driver.probe():
            self._start(driver, output, now)
            self._count_repair()
        elif now > self._refresh_at - self._upkeep_gap / 2:
            self._refresh_at = now + self._refresh_gap
            if driver.refresh():
                self._count_repair()
        # Each wake-up comes a little late, and that must not add up to a late refresh.
        self._upkeep_at = min(self._upkeep_at, self._refresh_at)

    def _count_repair(self) -> None:
        self.health = replace(self.health, repairs=self.health.repairs + 1)
        if self.answer is ReadStatus.UNRELIABLE:
            if self._log_throttle.should_log("reads"):
                _LOGGER.warning(
                    "%s: what is read from the module cannot be trusted, so it is no longer read "
                    "and repairs wait for repair_interval; `read_back: false` stops this warning",
                    self._display.id,
                )
        elif self._paced:
            if self._log_throttle.should_log("repair"):
                _LOGGER.warning(
                    "%s: the screen lost its picture, or something else drew on it; it has been "
                    "drawn again",
                    self._display.id,
                )
        elif self._log_throttle.should_log("repair"):
            _LOGGER.warning(
                "%s: the module had a fault and has been repaired; if this keeps happening, "
                "look for a loose wire, a weak supply or a relay nearby",
                self._display.id,
            )

    def _fail(self, error: DeviceError) -> None:
        now, was_running = self._board.clock.monotonic(), self._running
        self._running = False
        if was_running:
            self._owes_repair = True
            self.health = replace(self.health, bus_errors=self.health.bus_errors + 1)
        # Retry one failed transfer at once. Keep the driver, since it knows what the chip holds.
        if was_running and self._retry_at < now - _RETRY_SECONDS:
            self._retry_at = now
            if self._log_throttle.should_log("bus error"):
                _LOGGER.warning("%s: a transfer failed: %s", self._display.id, error)
            return
        # A screen's driver knows how long its node has been away, and when it was last drawn.
        if not (self._paced and isinstance(error, AwayError)):
            self._drop_driver()
        self._retry_at = now + _RETRY_SECONDS
        self.health = replace(self.health, online=False, error=str(error))
        if self._log_throttle.should_log(str(error)):
            _LOGGER.error("%s: offline: %s", self._display.id, error)
            self._should_log_recovery = True

    def _drop_driver(self) -> None:
        self._running = False
        if self._driver is not None:
            self._driver.close()
            self._driver = None
