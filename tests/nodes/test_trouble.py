"""Each trouble with a node's bus or its connections is given its own cause."""

import errno
import signal
import socket
from contextlib import ExitStack

import pytest

from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.simulator import SimulatedBoard
from tests.nodes.test_displays import KEY

# What makes the firmware for Linux report ESPHome's error codes 2, 3 and 6.
NOT_ACKNOWLEDGED, TIMEOUT, UNKNOWN = errno.ENXIO, errno.ETIMEDOUT, errno.EIO
MOST_CONNECTIONS = 8  # the default of that firmware


def board_with(node, key=None):
    config = NodeConfig("kitchen", "127.0.0.1", node.port, key)
    return with_nodes(SimulatedBoard(SystemClock()), [config])


@pytest.mark.parametrize(
    ("on_write", "on_read", "cause"),
    [
        pytest.param(NOT_ACKNOWLEDGED, TIMEOUT, "nothing answers", id="Arduino, unplugged"),
        pytest.param(UNKNOWN, TIMEOUT, "SDA held low", id="Arduino, SDA low"),
        pytest.param(NOT_ACKNOWLEDGED, NOT_ACKNOWLEDGED, "nothing answers", id="IDF, unplugged"),
        pytest.param(TIMEOUT, TIMEOUT, "pull-ups", id="IDF, no pull-ups"),
    ],
)
def test_reads_and_writes_name_the_same_cause(node, on_write, on_read, cause):
    node.write_errno, node.read_errno = on_write, on_read
    with board_with(node) as board:
        device = board.i2c("kitchen", 0x27)
        with pytest.raises(DeviceError, match=cause):
            device.read()
        with pytest.raises(DeviceError, match=cause):
            device.write([b"\0"])


def test_a_node_that_stalls_in_a_request_has_its_bus_named(node):
    with board_with(node) as board:
        device = board.i2c("kitchen", 0x27)
        node.process.send_signal(signal.SIGSTOP)
        try:
            with pytest.raises(DeviceError, match="SCL of its I2C bus"):
                device.read()
        finally:
            node.process.send_signal(signal.SIGCONT)


@pytest.mark.parametrize("key", [None, KEY])
def test_a_node_at_its_limit_of_connections_says_so(node, key):
    node.ask("lcd2mqtt_hello")  # by now it has let go of the connection that saw it start
    with ExitStack() as others:
        for _ in range(MOST_CONNECTIONS):
            others.enter_context(socket.create_connection(("127.0.0.1", node.port)))
        with board_with(node, key) as board, pytest.raises(DeviceError, match="max_connections"):
            board.i2c("kitchen", 0x27)
