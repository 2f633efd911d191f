"""A broker and a client of its own for each test. A conftest imports them."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.support import contract
from tests.support.client import Client
from tests.support.mosquitto import Mosquitto


@contextmanager
def checked_against_contract(broker: Mosquitto) -> Iterator[None]:
    """Fail if a bridge or Home Assistant publishes something that docs/asyncapi.yaml forbids.

    What a test sends through its own `Client` is not checked, so it may be wrong on purpose.
    """
    with Client(broker, subscribe="lcd2mqtt/#") as listener:
        listener.publish("tests/sync")  # The broker confirms this after all earlier messages.
        listener.clear()  # What earlier tests left retained is not this test's fault.
        yield
        if broker.process:
            listener.publish("tests/sync")
    heard = {(message.topic, message.payload) for message in listener.messages()}
    problems = [
        problem
        for topic, payload in heard - broker.sent_by_tests
        if (problem := contract.problem(topic.split("/", 2)[2], payload))
    ]
    assert not problems, "\n".join(sorted(problems))


@pytest.fixture
def broker(tmp_path: Path) -> Iterator[Mosquitto]:
    with Mosquitto(tmp_path) as running, checked_against_contract(running):
        yield running


@pytest.fixture
def client(broker: Mosquitto) -> Iterator[Client]:
    with Client(broker) as connected:
        yield connected
