"""Firmware with encryption cannot be built offline, so a few bytes stand in for its refusal."""

import socket
import threading

import pytest

from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.simulator import SimulatedBoard
from tests.nodes.test_displays import KEY


def frame(body):
    return b"\1" + len(body).to_bytes(2) + body


@pytest.mark.parametrize(
    ("key", "answer", "cause"),
    [
        (KEY, frame(b"\1kitchen\0") + frame(b"\1Handshake MAC failure"), "refuses the key"),
        (None, frame(b"\1Bad indicator byte"), "is encrypted; give its `key`"),
    ],
)
def test_a_wrong_or_missing_key_is_named(key, answer, cause):
    def refuse():
        with server.accept()[0] as caller:
            caller.recv(512)
            caller.sendall(answer)
            caller.recv(512)

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=refuse, daemon=True).start()
        node = NodeConfig("kitchen", *server.getsockname(), key)
        with (
            with_nodes(SimulatedBoard(SystemClock()), [node]) as board,
            pytest.raises(DeviceError, match=cause),
        ):
            board.i2c("kitchen", 0x27)
