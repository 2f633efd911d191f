import subprocess
import sys

import pytest

from lcd2mqtt.common.errors import DeviceError

LIBRARIES = {"smbus2", "gpiod", "periphery"}


def test_no_hardware_library_loads_before_it_is_used():
    script = (
        "import sys, lcd2mqtt.devices.linux as linux;"
        "linux.LinuxBoard().i2c_buses(); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "lcd2mqtt.devices.adapters" in loaded
    assert LIBRARIES.isdisjoint(loaded)


def test_a_computer_without_the_libraries_is_told_to_simulate(board, monkeypatch):
    for library in LIBRARIES:
        monkeypatch.setitem(sys.modules, library, None)
    for adapter in ("i2c", "spi", "gpio"):
        monkeypatch.delitem(sys.modules, f"lcd2mqtt.devices.{adapter}", raising=False)
    for call, library in [
        (lambda: board.i2c(1, 0x27), "smbus2"),
        (lambda: board.answering(1, [0x27]), "smbus2"),
        (lambda: board.spi(0, 0, 1_000_000), "periphery"),
        (lambda: board.pins(None, {4: True}), "gpiod"),
    ]:
        with pytest.raises(DeviceError, match=f"needs Linux and the library '{library}'.*simulate"):
            call()
