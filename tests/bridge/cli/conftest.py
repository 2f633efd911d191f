import pytest
from click.testing import CliRunner

from lcd2mqtt.cli import main
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import frame_text
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach


class Pi:
    """A simulated computer with one I2C bus, and a shell on it."""

    def __init__(self, folder):
        self.folder = folder
        self.board = SimulatedBoard(SimulatedClock())
        self.buses = [1]
        self.board.i2c_buses = lambda: self.buses

    def plug_in(self, **keys):
        (display,) = parse_config({"displays": {"any": keys}}, self.folder).displays
        module = attach(self.board, display)
        return module, lambda: frame_text(Capabilities.of(display).surface, module.screen())

    def run(self, *arguments, answers=()):
        typed = "".join(f"{answer}\n" for answer in answers)
        return CliRunner().invoke(
            main, list(map(str, arguments)), typed, obj=self.board, catch_exceptions=False
        )


@pytest.fixture
def pi(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("STATE_DIRECTORY", str(tmp_path))
    monkeypatch.delenv("LCD2MQTT_MQTT_PASSWORD", raising=False)
    return Pi(tmp_path)
