"""A broker and a client of its own for each test. A conftest imports them."""

from collections.abc import Iterator
from pathlib import Path

import pytest

from tests.support.client import Client
from tests.support.mosquitto import Mosquitto


@pytest.fixture
def broker(tmp_path: Path) -> Iterator[Mosquitto]:
    with Mosquitto(tmp_path) as running:
        yield running


@pytest.fixture
def client(broker: Mosquitto) -> Iterator[Client]:
    with Client(broker) as connected:
        yield connected
