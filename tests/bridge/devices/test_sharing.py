import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.sharing import SharingBoard
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock
from tests.support.process import TIMEOUT, eventually

A, B, C = 0x20, 0x21, 0x22


class Chip:
    """Notes each message, and holds the bus in it until the gate opens."""

    def __init__(self, address, bus):
        self.address, self.bus = address, bus

    def start(self):
        self.bus.order.append(self.address)
        assert self.bus.gate.wait(TIMEOUT)

    def write(self, byte, at):
        pass

    def read(self, at):
        return 0x5A


class Crowd:
    def __init__(self):
        self.board = SimulatedBoard(SimulatedClock())
        self.order, self.gate = [], threading.Event()
        self.board.bus(1).chips |= {address: Chip(address, self) for address in (A, B, C)}
        self.shared = SharingBoard(self.board)
        self.devices = {address: self.shared.i2c(1, address) for address in (A, B, C)}

    def race(self, *writes):
        """Have each write wait behind those before it, and return the order of their messages."""
        self.order.clear()
        self.gate.clear()
        with ThreadPoolExecutor(len(writes)) as pool:
            for number, (address, messages) in enumerate(writes):
                device = self.devices[address]
                pool.submit(device.write, messages)
                eventually(
                    lambda: self.order and len(device._turns._waiting) == number,  # noqa: B023
                    "its place in the queue",
                )
            self.gate.set()
        return self.order


FRAME, DIGIT = [bytes(40)] * 3, [bytes(10)]


def test_a_digit_gets_in_between_the_messages_of_a_frame():
    assert Crowd().race((A, FRAME), (B, DIGIT)) == [A, B, A, A]


def test_equal_frames_are_not_mixed():
    assert Crowd().race((A, FRAME), (B, FRAME)) == [A, A, A, B, B, B]


def test_the_one_that_has_sent_least_is_next():
    assert Crowd().race((A, DIGIT), (B, FRAME), (C, DIGIT)) == [A, C, B, B, B]


@pytest.mark.parametrize(("pause", "order"), [(0, [A, B, B, B, A, A]), (2, [A, A, A, B, B, B])])
def test_a_flooded_display_gives_way_to_a_whole_frame_until_that_is_forgotten(pause, order):
    crowd = Crowd()
    crowd.race((A, FRAME * 10))
    crowd.board.clock.sleep(pause)
    assert crowd.race((A, FRAME), (B, FRAME)) == order


def test_a_failed_transfer_passes_the_bus_on():
    crowd = Crowd()
    crowd.gate.set()
    del crowd.board.bus(1).chips[A]
    for call in (lambda: crowd.devices[A].write(FRAME), crowd.devices[A].read):
        with pytest.raises(DeviceError, match="nothing answers"):
            call()
    assert crowd.devices[B].read() == 0x5A


@pytest.mark.parametrize(
    ("hertz", "adapter", "longest"),
    [(100_000, 8192, 44), (400_000, 8192, 177), (10_000, 8192, 26), (100_000, 2, 2)],
)
def test_messages_are_short_only_while_the_bus_is_shared(hertz, adapter, longest):
    board = SimulatedBoard(SimulatedClock())
    board.bus(1).hertz, board.bus(1).longest = hertz, adapter
    shared = SharingBoard(board)
    device, _elsewhere = shared.i2c(1, A), shared.i2c(2, B)
    assert device.longest == adapter
    other = shared.i2c(1, B)
    assert device.longest == longest
    other.close()
    assert device.longest == adapter
