"""When to draw, probe, refresh and reconnect: the same policy for every module.

Most faults raise no bus error, so a panel does not wait for one. It probes often, where a
probe can tell anything, and rewrites the whole chip now and then whatever the probes say.
It holds no thread and no timer: `update` does what is due and says when to call it again.
"""

import logging
import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from lcd2mqtt.config.model import DisplayConfig
from lcd2mqtt.devices.base import Board
from lcd2mqtt.drivers.backlight import Lamp, open_lamp
from lcd2mqtt.drivers.base import Driver, Output
from lcd2mqtt.errors import DeviceError

_LOGGER = logging.getLogger(__name__)

# Each leaves room, within the promised 2 s, for a start on a slow bus.
PROBE_SECONDS = 1.5
RETRY_SECONDS = 1.0
# A refresh must have ended, not begun, within the repair interval.
_REFRESH_SHARE = 0.92
# Trouble that returns within this time is the same trouble, and is not logged again.
_QUIET_SECONDS = 3600.0


@dataclass(frozen=True, slots=True)
class Health:
    """`error` says why the display is offline."""

    online: bool = False
    error: str | None = None
    bus_errors: int = 0
    repairs: int = 0


def open_driver(board: Board, display: DisplayConfig) -> Driver:
    """Open the display's devices. Each family is imported only by those who use it."""
    if display.module.graphic:
        from lcd2mqtt.drivers.graphic import open_graphic

        return open_graphic(board, display)
    from lcd2mqtt.drivers.character import open_character

    return open_character(board, display)


class Panel:
    """Keeps one module showing the newest output, through faults."""

    def __init__(
        self,
        board: Board,
        display: DisplayConfig,
        opener: Callable[[Board, DisplayConfig], Driver] = open_driver,
    ) -> None:
        self.health = Health()
        self._board = board
        self._display = display
        self._opener = opener
        self._driver: Driver | None = None
        self._lamp: Lamp | None = None
        self._lamp_level: float | None = None
        self._retry_at = self._probe_at = self._refresh_at = -math.inf
        self._last_seen: dict[str, float] = {}
        self._owes_all_clear = False

    def update(self, output: Output) -> float:
        """Show `output`, do any upkeep that is due, and return the time of the next."""
        now = self._board.clock.monotonic()
        if self._driver is None and now < self._retry_at:
            return self._retry_at
        try:
            self._light(output.backlight)
            if self._driver is None:
                self._connect(output)
            else:
                self._driver.show(output)
                self._keep_up(self._driver, output, now)
        except DeviceError as error:
            self._fail(error)
            return self._retry_at
        return min(self._probe_at, self._refresh_at)

    def close(self) -> None:
        """Let go of the hardware, leaving the glass and the light as they are."""
        self._drop_driver()
        if self._lamp is not None:
            self._lamp.close()
            self._lamp = self._lamp_level = None

    def _light(self, level: float) -> None:
        if level != self._lamp_level:
            self._lamp = self._lamp or open_lamp(self._board, self._display.backlight, level)
            if self._lamp is not None:
                self._lamp.set(level)
            self._lamp_level = level

    def _connect(self, output: Output) -> None:
        self._driver = self._opener(self._board, self._display)
        self._start(self._driver, output)
        if self._owes_all_clear:
            _LOGGER.info("%s: back online", self._display.id)
            self._owes_all_clear = False
        repairs = self.health.repairs + (self.health.bus_errors > 0)
        self.health = replace(self.health, online=True, error=None, repairs=repairs)

    def _start(self, driver: Driver, output: Output) -> None:
        now = self._board.clock.monotonic()
        driver.start(output)
        self._probe_at = now + PROBE_SECONDS if self._display.repair_interval else math.inf
        self._schedule_refresh(now)

    def _schedule_refresh(self, now: float) -> None:
        self._refresh_at = now + (self._display.repair_interval * _REFRESH_SHARE or math.inf)

    def _keep_up(self, driver: Driver, output: Output, now: float) -> None:
        if now >= self._probe_at:
            self._probe_at = now + PROBE_SECONDS
            if not driver.probe():
                self._start(driver, output)
                self._count_repair()
        if now >= self._refresh_at:
            self._schedule_refresh(now)
            if driver.refresh():
                self._count_repair()

    def _count_repair(self) -> None:
        self.health = replace(self.health, repairs=self.health.repairs + 1)
        if self._is_news("repair"):
            _LOGGER.warning(
                "%s: the module was upset and has been repaired; if this keeps happening, "
                "look for a loose wire, a weak supply or a relay nearby",
                self._display.id,
            )

    def _fail(self, error: DeviceError) -> None:
        self._drop_driver()
        health, now = self.health, self._board.clock.monotonic()
        # One failed transfer is retried at once, and the display is offline only if that fails too.
        if health.online and self._retry_at < now - RETRY_SECONDS:
            self._retry_at = now
            self.health = replace(health, bus_errors=health.bus_errors + 1)
            if self._is_news("bus error"):
                _LOGGER.warning("%s: a transfer failed: %s", self._display.id, error)
            return
        self._retry_at = now + RETRY_SECONDS
        self.health = replace(health, online=False, error=str(error))
        if self._is_news(str(error)):
            _LOGGER.error("%s: offline: %s", self._display.id, error)
            self._owes_all_clear = True

    def _is_news(self, trouble: str) -> bool:
        now = self._board.clock.monotonic()
        news = now - self._last_seen.get(trouble, -math.inf) > _QUIET_SECONDS
        self._last_seen[trouble] = now
        return news

    def _drop_driver(self) -> None:
        if self._driver is not None:
            self._driver.close()
            self._driver = None
