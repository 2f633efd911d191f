"""The quick way to the kernel makes the calls that the simulator judges, and never too soon."""

import errno
from itertools import pairwise
from random import Random
from types import SimpleNamespace

import pytest

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.outputs import Outputs
from lcd2mqtt.devices.strobes import strobe_on
from lcd2mqtt.simulator.gpio import CALL_SECONDS
from tests.bridge.devices.kernel import failing, levels_set

OFFSETS = [21, 4, 5, 17, 6, 12, 13, 16, 19, 20]
DATA = [5, 6, 12, 13, 16, 19, 20, 21]


class FastBoard:
    """Reading its clock takes 30 ns, and a call to its kernel no time at all."""

    def __init__(self):
        self.nanoseconds, self.calls, self.times = 0, [], []

    def perf_counter(self):
        self.nanoseconds += 30
        return self.nanoseconds / 1e9

    def ioctl(self, _descriptor, request, argument):
        self.calls.append(levels_set(OFFSETS, request, argument))
        self.times.append(self.nanoseconds / 1e9)


@pytest.fixture
def fast(monkeypatch):
    fast = FastBoard()
    monkeypatch.setattr("lcd2mqtt.devices.outputs.ioctl", fast.ioctl)
    monkeypatch.setattr("lcd2mqtt.devices.outputs.perf_counter", fast.perf_counter)
    return fast


@pytest.fixture
def outputs():
    return Outputs(7, OFFSETS, lambda error: DeviceError(f"the lines: {error.strerror}"))


@pytest.mark.parametrize("rest", [False, True])
@pytest.mark.parametrize("width", [4, 8])
def test_strobes_make_the_same_calls_as_on_any_pins(fast, outputs, width, rest):
    values, plain = Random(1).choices(range(1 << width), k=200), []
    for pins in (outputs, SimpleNamespace(set=plain.append)):
        strobe_on(pins, DATA[:width], 17, rest=rest)(values, 0b1010)
    assert len(plain) == 400
    assert fast.calls == plain


def test_calls_are_as_far_apart_as_the_simulator_takes_them_to_be(fast, outputs):
    first, second = (outputs.strobe(DATA, line, rest=False) for line in (17, 4))
    outputs.set({4: True})
    outputs.set({4: False})
    first(b"ab", 0)
    second(b"c", ord("b"))
    outputs.set({4: True})
    assert len(fast.times) == 9
    assert min(b - a for a, b in pairwise(fast.times)) >= CALL_SECONDS


def test_a_failed_strobe_is_explained(outputs, monkeypatch):
    monkeypatch.setattr("lcd2mqtt.devices.outputs.ioctl", failing(errno.ENODEV))
    with pytest.raises(DeviceError, match="the lines: No such device"):
        outputs.strobe(DATA, 17, rest=False)(b"a", 0)


def test_closed_lines_never_reach_a_file_that_has_taken_their_number(outputs):
    strobe = outputs.strobe(DATA, 17, rest=False)
    outputs.close()
    with pytest.raises(ValueError, match="negative"):
        strobe(b"a", 0)
