"""Set-up over MQTT. Its requests are carried out one at a time, on a thread of their own."""

import logging
import math
import queue
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from lcd2mqtt.chips.family import Keys
from lcd2mqtt.common.errors import DeviceError, Lcd2MqttError, PayloadError, nearest
from lcd2mqtt.config import Config
from lcd2mqtt.devices.base import Bus, Computer, bus_name
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.mqtt import setup_requests
from lcd2mqtt.mqtt.setup_requests import SetupRequest
from lcd2mqtt.runtime.registry import DisplayRegistry
from lcd2mqtt.setup.added import MOST_DISPLAYS, AddedDisplays, checked
from lcd2mqtt.setup.computer import no_bus
from lcd2mqtt.setup.scan import place_of, scan
from lcd2mqtt.setup.screens import measured
from lcd2mqtt.setup.trial import Trial

_LOGGER = logging.getLogger(__name__)

AUTO_SECONDS = 600.0
_MOST_WAITING = 16
_LONGEST_SLEEP = 5.0
_CLOSED = {
    "auto": "set-up is closed; restart the bridge, which opens it for ten minutes",
    False: "set-up is off; turn it on with `setup` in the bridge's configuration",
}


class RemoteSetup:
    """Handles set-up requests. A refused request has touched no bus and changed nothing.

    `reply` sends an answer. `drawn` is called each time a test pattern has updated its module.
    """

    def __init__(
        self,
        config: Config,
        computer: Computer,
        registry: DisplayRegistry,
        reply: Callable[[str], None],
        drawn: Callable[[Trial], None],
    ) -> None:
        self._config = config
        self._computer = computer
        self._registry = registry
        self._reply = reply
        self._drawn = drawn
        self._own = {display.id for display in config.displays}
        self._closes_at = computer.clock.monotonic() + AUTO_SECONDS
        self._requests: queue.Queue[SetupRequest | None] = queue.Queue(_MOST_WAITING)
        self._thread = threading.Thread(target=self._run, name="set-up", daemon=True)
        self._trial: Trial | None = None
        self._borrowed: str | None = None
        self.added = AddedDisplays(config)

    @property
    def is_open(self) -> bool:
        """Whether requests are carried out now."""
        if self._config.setup == "auto":
            return not self._registry.workers or self._computer.clock.monotonic() < self._closes_at
        return bool(self._config.setup)

    @property
    def changeable(self) -> list[str]:
        """The running displays that were added over MQTT."""
        return [name for name in self._registry.workers if name not in self._own]

    def take(self, payload: bytes) -> None:
        """Queue a request, or refuse it at once."""
        request = setup_requests.read(payload)
        error = request.error if self._config.setup else _CLOSED[False]
        try:
            if error is None:
                self._requests.put_nowait(request)
        except queue.Full:
            error = "the bridge is busy with other requests; try again"
        if error is not None:
            self._reply(setup_requests.reply(request, {"error": error}))
        elif self._thread.ident is None:
            self._thread.start()

    def stop(self, seconds: float) -> None:
        """End any trial, within about this time."""
        if self._thread.ident is not None:
            try:
                self._requests.put(None, timeout=seconds)
            except queue.Full:
                return
            self._thread.join(seconds)

    def carry_out(self, request: SetupRequest) -> dict[str, Any]:
        """Return the fields of the reply."""
        try:
            if not self.is_open and request.do not in ("renew", "cancel"):
                raise PayloadError(_CLOSED[self._config.setup])
            match request.do:
                case "scan":
                    return scan(self._computer, self._buses(), self._running())
                case "try":
                    return self._try(request.display, request.settings, request.timeout)
                case "renew":
                    self._renew(request.display)
                case "save":
                    self._save(request.display, request.settings)
                case "get":
                    return {"settings": self.added.settings[self._known(request.display)]}
                case "remove":
                    self._remove(self._known(request.display))
                case "cancel" if not request.display or self._trial_of(request.display):
                    self._end_trial()
        except Lcd2MqttError as error:
            return {"error": str(error)}
        return {}

    def keep_up(self) -> float:
        """Refresh or end the test pattern, and return the seconds until that is next needed."""
        if self._trial is not None and self._computer.clock.monotonic() >= self._trial.ends:
            self._end_trial()
        if self._trial is None:
            return math.inf
        due = self._trial.show()
        self._drawn(self._trial)
        return due - self._computer.clock.monotonic()

    def _run(self) -> None:
        wait = math.inf
        while True:
            request = None
            try:
                with suppress(queue.Empty):
                    timeout = None if wait == math.inf else max(min(wait, _LONGEST_SLEEP), 0)
                    if (request := self._requests.get(timeout=timeout)) is None:
                        self._end_trial(resume=False)
                        return
                    self._reply(setup_requests.reply(request, self.carry_out(request)))
                wait = self.keep_up()
            except Exception:
                _LOGGER.exception("set-up hit a bug in lcd2mqtt")
                bug = {"error": "this request hit a bug in lcd2mqtt; see the bridge's log"}
                self._reply(setup_requests.reply(request or SetupRequest(), bug))
                wait = _LONGEST_SLEEP

    def _buses(self) -> list[Bus]:
        """Return the buses for set-up: no internal bus, and only nodes with `setup: true`."""
        own = [bus for bus in self._computer.i2c_buses() if isinstance(bus, int)]
        return [*own, *(node.name for node in self._config.nodes if node.setup)]

    def _running(self, but: str | None = None) -> list[DisplayConfig]:
        return [
            capabilities.config
            for name, capabilities in self._registry.all_capabilities.items()
            if name != but
        ]

    def _not_own(self, name: str) -> None:
        if name in self._own:
            raise PayloadError(
                f"display '{name}' is in the bridge's configuration; change it there"
            )

    def _known(self, name: str) -> str:
        self._not_own(name)
        if name not in self.added.settings:
            raise PayloadError(
                f"there is no display '{name}'; {nearest(name, self.added.settings)}"
            )
        return name

    def _checked(self, name: str, settings: Keys) -> DisplayConfig:
        self._not_own(name)
        display = checked(self._config, name, settings, self._running(but=name))
        if name not in self.added.settings and len(self.added.settings) >= MOST_DISPLAYS:
            raise PayloadError(f"at most {MOST_DISPLAYS} displays can be added; remove one first")
        buses, place = self._buses(), place_of(display)
        if place is None or place[0] not in buses:
            if place and isinstance(place[0], str):
                raise PayloadError(
                    f"node '{place[0]}' takes part in set-up only with `setup: true`"
                )
            known = f"connection.bus: displays can be on {', '.join(map(bus_name, buses))}"
            raise PayloadError(known if buses else no_bus(self._computer))
        return display

    def _trial_of(self, name: str) -> Trial | None:
        return self._trial if self._trial and self._trial.capabilities.config.id == name else None

    def _renew(self, name: str) -> None:
        if (trial := self._trial_of(name)) is None:
            raise PayloadError(f"the test pattern of display '{name}' is not showing; try it again")
        trial.renew()

    def _try(self, name: str, settings: Keys, timeout: float) -> dict[str, Any]:
        display = self._checked(name, settings)
        trial, running = (
            Trial(self._computer, display, timeout),
            self._registry.all_capabilities.get(name),
        )
        self._end_trial(before=display)
        if running is not None and place_of(running.config) == place_of(display):
            self._registry.halt(name)
            self._registry.workers[name].display.lend_to(trial)
            self._borrowed = name
        self._trial = trial
        self.keep_up()
        if (error := trial.panel.health.error) is not None:
            self._end_trial()
            raise DeviceError(error)
        return trial.question(settings)

    def _end_trial(self, before: DisplayConfig | None = None, *, resume: bool = True) -> None:
        """End the test pattern. Blank the module, unless another display is about to use it."""
        trial, self._trial = self._trial, None
        borrowed, self._borrowed = self._borrowed, None
        if trial is None:
            return
        taken_over = before is not None and place_of(before) == place_of(trial.capabilities.config)
        if taken_over or (borrowed and resume) or trial.panel.health.error:
            trial.panel.close()
        else:
            self._blank(trial)
        if borrowed and resume and not taken_over:
            self._registry.workers[borrowed].display.lend_to(None)
            self._registry.workers[borrowed].start()

    def _blank(self, trial: Trial) -> None:
        trial.blank()
        self._drawn(trial)

    def _save(self, name: str, settings: Keys) -> None:
        display, before = self._checked(name, settings), self._registry.all_capabilities.get(name)
        self._change(name, {**self.added.settings, name: settings})
        if self._trial and (
            name == self._trial.capabilities.config.id
            or place_of(display) == place_of(self._trial.capabilities.config)
        ):
            self._end_trial(before=display, resume=False)
        if before is not None and place_of(before.config) != place_of(display):
            self._blank(Trial(self._computer, before.config))
        self._registry.put(measured(self._computer, display)).start()
        _LOGGER.info("%s: %s over MQTT", name, "changed" if before else "added")

    def _remove(self, name: str) -> None:
        before = self._registry.all_capabilities.get(name)
        self._change(name, {key: kept for key, kept in self.added.settings.items() if key != name})
        if self._trial_of(name):
            self._end_trial(resume=False)
        if before is not None:
            self._registry.drop(name)
            self._blank(Trial(self._computer, before.config))
        _LOGGER.info("%s: removed over MQTT", name)

    def _change(self, name: str, settings: dict[str, Keys]) -> None:
        """Write the file and halt the display, or do neither."""
        kept = self.added.settings
        self.added.write(settings)
        try:
            if name in self._registry.workers:
                self._registry.halt(name)
        except DeviceError:
            self.added.write(kept)
            raise
