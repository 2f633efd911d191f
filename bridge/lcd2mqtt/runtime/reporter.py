"""Publishes what has changed, and passes it to the state file.

It runs apart from the network thread and the workers, and looks only at the newest state. So the
broker gets a few reports a second, however many messages arrive.
"""

import threading
from collections.abc import Mapping

from lcd2mqtt.layout import MOST_ROWS
from lcd2mqtt.mqtt import reports
from lcd2mqtt.mqtt.router import RETAINED_REPORTS, Publish
from lcd2mqtt.runtime.registry import DisplayRegistry
from lcd2mqtt.runtime.remote_setup import RemoteSetup
from lcd2mqtt.runtime.store import Store
from lcd2mqtt.runtime.worker import Worker


class Reporter:
    """Publishes the state. Any thread may call `resend`, and one thread calls `report`."""

    def __init__(
        self,
        topic: str,
        registry: DisplayRegistry,
        setup: RemoteSetup,
        publish: Publish,
        store: Store,
    ) -> None:
        self._topic = topic
        self._registry = registry
        self._setup = setup
        self._described: tuple[Mapping[str, Worker], bool] | None = None
        self._publish = publish
        self._store = store
        self._overflowing: set[str] = set()
        self._info = ""
        self._sent: dict[str, str] = {}
        self._lock = threading.Lock()
        self._resend = False

    def resend(self) -> None:
        """Have everything published again: the broker may have lost it."""
        with self._lock:
            self._resend = True

    def report(self) -> None:
        """Publish what has changed."""
        with self._lock:
            if self._resend:
                self._sent, self._resend = {}, False
        workers = self._registry.workers
        self._describe(workers)
        for name, worker in workers.items():
            snapshot, health = worker.display.snapshot(), worker.health
            self._store.remember(name, snapshot)
            state = reports.state(
                worker.display.capabilities, snapshot, asleep=worker.display.asleep
            )
            self._retain(f"{name}/state", state)
            self._retain(f"{name}/health", reports.health(health))
            self._retain(f"{name}/status", reports.status(health.online))
            self._note_overflow(name, worker.display.overflows)
        self._retain("status", reports.status(True))  # last, so that all above is current by then

    def sign_off(self) -> None:
        """Mark every display offline. The bridge's own status is the client's will."""
        for name in self._registry.workers:
            self._retain(f"{name}/status", reports.status(False))

    def _describe(self, workers: Mapping[str, Worker]) -> None:
        """Publish `info`, and clear the retained topics of removed displays."""
        before, now = self._described, (workers, self._setup.is_open)
        if before != now:
            all_capabilities = (worker.display.capabilities for worker in workers.values())
            added = [name for name in self._setup.changeable if name in workers]
            self._described, self._info = (
                now,
                reports.info(all_capabilities, is_open=now[1], added=added),
            )
        self._retain("info", self._info)
        for name in before[0].keys() - workers.keys() if before else ():
            self._store.forget(name)
            for report in RETAINED_REPORTS:
                self._retain(f"{name}/{report}", "")

    def _note_overflow(self, name: str, overflows: bool) -> None:
        if not overflows:
            self._overflowing.discard(name)
        elif name not in self._overflowing:
            self._overflowing.add(name)
            topic = f"{self._topic}/{name}"
            cause = f"what is showing is over the limit of {MOST_ROWS} rows, and is cut there"
            self._publish(f"{topic}/error", reports.refusal(topic, cause))

    def _retain(self, subtopic: str, payload: str) -> None:
        if self._sent.get(subtopic) != payload:
            self._sent[subtopic] = payload
            self._publish(f"{self._topic}/{subtopic}", payload, retain=True)
