import pytest

from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.simulator.clock import SimulatedClock


@pytest.fixture
def root(tmp_path):
    (tmp_path / "dev").mkdir()
    return tmp_path


@pytest.fixture
def board(root):
    return LinuxBoard(root, SimulatedClock())
