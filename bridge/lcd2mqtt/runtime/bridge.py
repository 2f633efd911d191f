"""The bridge: a network thread, a worker for each display, and the main thread.

The main thread publishes state, saves it and checks the other threads. If one of them dies, `run`
raises, so that the service manager restarts the process.
"""

import contextlib
import logging
import queue
import threading
from collections.abc import Callable

from lcd2mqtt.chips.panel import Health
from lcd2mqtt.common.errors import Lcd2MqttError
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.config.model import Config
from lcd2mqtt.content.commands import FilePage
from lcd2mqtt.devices.base import Computer
from lcd2mqtt.devices.sharing import SharingBoard
from lcd2mqtt.keys.contacts import Gesture, GestureKind
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.client import Client, Locate
from lcd2mqtt.mqtt.payloads import Preview
from lcd2mqtt.mqtt.requests import Request
from lcd2mqtt.mqtt.router import Router
from lcd2mqtt.mqtt.session import Identity
from lcd2mqtt.runtime import systemd
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.runtime.input_events import InputEvents
from lcd2mqtt.runtime.previews import Previews
from lcd2mqtt.runtime.registry import DisplayRegistry
from lcd2mqtt.runtime.remote_setup import RemoteSetup
from lcd2mqtt.runtime.reporter import Reporter
from lcd2mqtt.runtime.store import Store
from lcd2mqtt.setup.legacy_default import LegacyDefaultDisplay
from lcd2mqtt.setup.screens import ScreenMemory
from lcd2mqtt.setup.trial import Trial

_LOGGER = logging.getLogger(__name__)

# Reports wait this long, so that a burst of messages causes only one report.
_SETTLE_SECONDS = 0.02
_LONGEST_SLEEP = 5.0
_JOIN_SECONDS = 2.0


def _own_address() -> str:
    """Return the address that somebody needs to log in and repair the connection."""
    from lcd2mqtt.readings.system import own_address  # a connected bridge does not need psutil

    return own_address()


class Bridge:
    """Connects the broker to the displays.

    `drawn` is called each time a display or a test pattern has updated its module. For
    `legacy_default`, see `LegacyDefaultDisplay`.
    """

    def __init__(
        self,
        config: Config,
        board: Computer,
        drawn: Callable[[Display | Trial], None] | None = None,
        locate: Locate | None = None,
        legacy_default: LegacyDefaultDisplay | None = None,
    ) -> None:
        self.topic = config.topic
        self.ready = threading.Event()  # set while subscribed, or at once with no broker
        self._clock = board.clock
        self._observer = drawn
        self._log_throttle = LogThrottle(board.clock)
        self._should_log_recovery = True
        # A SimpleQueue is the one way to wake a thread that is safe in a signal handler.
        self._wakeups: queue.SimpleQueue[None] = queue.SimpleQueue()
        self._stopping = False
        self._health: dict[str, tuple[Health, bool, bool]] = {}
        will = (f"{self.topic}/status", reports.status(False))
        identity = Identity(config.client_id, f"{self.topic}/#", will, config.source_topics)
        self._uses_broker = config.mqtt.enabled
        self._client = Client(config.mqtt, identity, self, clock=board.clock, locate=locate)
        self._store = Store(config.state_file, board.clock)
        saved, publish = self._store.load(), self._client.publish
        shared, screens = SharingBoard(board), ScreenMemory(config.state_file)
        registry = self._registry = DisplayRegistry(shared, saved, self._drawn, screens)
        self._input_events = InputEvents(self.topic, shared, registry, publish)
        self._setup = RemoteSetup(config, board, registry, self._reply, self._show)
        for display in (*config.displays, *self._setup.added.load()):
            registry.put(display)
        self._legacy_default = legacy_default
        if legacy_default is not None:
            legacy_default.at_start(config, self._setup.added, saved, registry.put)
        self._router = Router(
            self.topic,
            lambda: registry.all_capabilities,
            self._deliver,
            self._setup.take,
            publish,
            LogThrottle(board.clock),
        )
        self._reporter = Reporter(self.topic, registry, self._setup, publish, self._store)
        self._previews = Previews(self.topic, registry, publish, board.clock)
        self._file_pages = None
        if config.pages:
            from lcd2mqtt.runtime.file_pages import FilePages  # its libraries are seldom needed

            self._file_pages = FilePages(config, board.clock, self._show_file_page)
            self._file_pages.refresh()  # before a publisher can take their names

    def run(self) -> None:
        """Serve until `stop` is called."""
        for worker in self._registry.workers.values():
            worker.start()
        if self._file_pages:
            self._file_pages.start()
        if self._uses_broker:
            self._client.start()
        else:
            self.ready.set()
        self._read_keys()
        # The broker may be down for hours, and the displays work meanwhile.
        systemd.notify("READY=1")
        longest_sleep = min(systemd.watchdog_interval(), _LONGEST_SLEEP)
        try:
            while not self._stopping:
                self._check_threads()
                systemd.notify("WATCHDOG=1")
                self._reporter.report()
                self._sleep(min(self._previews.answer(), self._store.write_if_due(), longest_sleep))
        finally:
            self._shut_down()

    def tap(self, key: str) -> None:
        """Press a key on every display, as if it were physical.

        The simulator's keyboard uses this.
        """
        for name in self._registry.workers:
            for kind in (GestureKind.ACT, GestureKind.SINGLE_PRESS):
                self._input_events.on_gesture(name, Gesture(key, kind))

    def stop(self) -> None:
        """Make `run` return. Safe in a signal handler."""
        self._stopping = True
        self._wakeups.put(None)

    def connected(self) -> None:
        """Publish everything again, and remove the "no broker" mark from the screens."""
        if self._should_log_recovery:
            _LOGGER.info("connected to %s, listening under %s", self._client.broker, self.topic)
            self._should_log_recovery = False
        self._reporter.resend()
        self._mark(cut_off=False)
        self.ready.set()

    def disconnected(self, cause: str) -> None:
        """Log the cause, and show the "no broker" mark on the screens."""
        self.ready.clear()
        if self._log_throttle.should_log(cause):
            _LOGGER.warning("not connected to %s, and still trying: %s", self._client.broker, cause)
            self._should_log_recovery = True
        self._router.begin_replay()
        self._mark(cut_off=True)

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Handle a message from the broker."""
        is_source = self._file_pages and self._file_pages.receive(topic, payload, retained=retained)
        if is_source and not topic.startswith(f"{self.topic}/"):
            return
        if retained and self._legacy_default and topic == f"{self.topic}/info":
            self._legacy_default.on_old_info(
                payload, lambda display: self._registry.put(display).start()
            )
        self._router.route(topic, payload, retained=retained)

    def _read_keys(self) -> None:
        self._input_events.start(
            capabilities.config for capabilities in self._registry.all_capabilities.values()
        )

    def _reply(self, payload: str) -> None:
        if not self._stopping:
            self._read_keys()  # a display with keys of its own may have come or gone
        self._client.publish(f"{self.topic}/reply", payload)
        self._wake()

    def _deliver(self, name: str, request: Request) -> str | None:
        if isinstance(request, Preview):
            self._previews.ask(name, request)
            self._wake()
            return None
        with self._registry.lock:
            if (worker := self._registry.workers.get(name)) is None:
                return None
            remark = self._input_events.apply(worker.display, request)
        # Draw first and report afterwards. Without a stored health, the next draw triggers a
        # report.
        self._health.pop(name, None)
        worker.wake()
        return remark

    def _show_file_page(self, name: str, page: FilePage) -> None:
        with self._registry.lock:
            worker = self._registry.workers[name]
            worker.display.apply(page)
        worker.wake()

    def _drawn(self, display: Display) -> None:
        name, health = (
            display.capabilities.config.id,
            (display.health, display.overflows, display.asleep),
        )
        self._input_events.publish_replies(display)
        if self._health.get(name) != health:
            self._health[name] = health
            self._wake()
        self._show(display)

    def _show(self, drawer: Display | Trial) -> None:
        """Tell the previews and the observer that a display was drawn."""
        if self._previews.screen_changed(drawer.capabilities.config.id):
            self._wake()
        if self._observer is not None:
            self._observer(drawer)

    def _mark(self, *, cut_off: bool) -> None:
        self._registry.mark(cut_off=cut_off, address=_own_address() if cut_off else "")
        self._wake()

    def _wake(self) -> None:
        if self._wakeups.empty():
            self._wakeups.put(None)

    def _sleep(self, seconds: float) -> None:
        with contextlib.suppress(queue.Empty):
            self._wakeups.get(timeout=max(seconds, 0.0))
            self._clock.sleep(_SETTLE_SECONDS)

    def _check_threads(self) -> None:
        alive = self._client.alive or not self._uses_broker
        if self._file_pages and not self._file_pages.alive:
            raise Lcd2MqttError("the thread that fills pages has died, which is a bug in lcd2mqtt")
        if self._client.failure is not None:
            raise self._client.failure
        dead = [name for name, worker in self._registry.workers.items() if worker.died]
        if dead or not alive or not self._input_events.alive:
            other = "a thread that reads keys" if alive else "the network thread"
            who = f"the worker of display '{dead[0]}'" if dead else other
            raise Lcd2MqttError(f"{who} has died, which is a bug in lcd2mqtt; see the log above")

    def _shut_down(self) -> None:
        systemd.notify("STOPPING=1")
        self._setup.stop(_JOIN_SECONDS)
        self._input_events.stop()
        if self._file_pages:
            self._file_pages.stop()
        self._reporter.sign_off()
        self._client.stop()
        self._router.finish(_JOIN_SECONDS)
        for name, worker in self._registry.workers.items():
            self._store.remember(name, worker.display.snapshot())
            worker.stop()
        self._store.write()
        deadline = self._clock.monotonic() + _JOIN_SECONDS
        for worker in self._registry.workers.values():
            worker.join(max(deadline - self._clock.monotonic(), 0.0))
