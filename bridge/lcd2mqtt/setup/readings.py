"""Checks the values that the pages of the configuration file read."""

import secrets
import threading
from collections.abc import Iterator

from lcd2mqtt.config import Config
from lcd2mqtt.mqtt.client import Client
from lcd2mqtt.mqtt.session import Identity
from lcd2mqtt.readings.filler import Values, written
from lcd2mqtt.readings.model import NoValueError
from lcd2mqtt.setup.verdicts import Outcome, Verdict

LISTEN_SECONDS = 3.0


class _Listener:
    """Waits for one message on each topic."""

    def __init__(self, topics: tuple[str, ...], values: Values) -> None:
        self.done = threading.Event()
        self._waiting = set(topics)
        self._values = values

    def connected(self) -> None:
        pass

    def disconnected(self, cause: str) -> None:
        self.done.set()

    def received(self, topic: str, payload: bytes, *, retained: bool) -> None:
        self._values.receive(topic, payload, 0.0, retained=retained)
        self._waiting.discard(topic)
        if not self._waiting:
            self.done.set()


def on_readings(config: Config) -> Iterator[Verdict]:
    """Yield the value of each source, or why it has none. That is no failure: it may come later."""
    values = Values()
    if topics := config.source_topics:
        listener = _Listener(topics, values)
        name = f"{config.client_id}-check-{secrets.token_hex(4)}"
        identity = Identity(name, f"{config.topic}/status", more_topics=topics)
        client = Client(config.mqtt, identity, listener)
        client.start()
        listener.done.wait(LISTEN_SECONDS)
        client.stop()
    for display, pages in config.pages.items():
        for live in pages:
            for source in live.sources.values():
                subject = f"page {live.page.name} of {display}, {source}"
                try:
                    text = written(values.read(source, 0.0), source, config.locale.language)
                except NoValueError as error:
                    yield Verdict(Outcome.UNSURE, subject, f"shows --, since {error}")
                else:
                    yield Verdict(Outcome.OK, subject, repr(text))
