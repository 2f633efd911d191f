"""Simulated modules behind a configuration, and what is seen on them."""

import json
import logging
from dataclasses import dataclass

import click

from lcd2mqtt.clock import SystemClock
from lcd2mqtt.config import Config
from lcd2mqtt.frames import CharacterFrame, Frame
from lcd2mqtt.layout import Surface, dots, read_glass
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.simulator import SimulatedBoard, attach

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Sight:
    """A module as it was read off the simulated chip, not as the bridge meant it to be."""

    display: str
    surface: Surface
    frame: Frame
    backlight: float
    faults: tuple[str, ...]

    def as_json(self) -> str:
        """Return one line of `--json`."""
        if isinstance(self.frame, CharacterFrame):
            rows = list(read_glass(self.surface, self.frame))
        else:
            rows = ["".join(" #"[dot] for dot in row) for row in dots(self.surface, self.frame)]
        return json.dumps(
            {
                "display": self.display,
                "module": self.surface.module.name,
                "rows": rows,
                "backlight": self.backlight,
                "faults": self.faults,
            }
        )


class Simulation:
    """A board with every configured module attached, on the real clock."""

    def __init__(self, config: Config, *, json_frames: bool = False) -> None:
        self.board = SimulatedBoard(SystemClock())
        self._modules = {display.id: attach(self.board, display) for display in config.displays}
        self._sights: dict[str, Sight] = {}
        self._json_frames = json_frames

    def sights(self) -> list[Sight]:
        """Return the newest sight of each module that has been drawn."""
        return [self._sights[name] for name in self._modules if name in self._sights]

    def look(self, display: Display) -> None:
        """Read a module between two frames, on its own worker."""
        name = display.target.config.id
        module, before = self._modules[name], self._sights.get(name)
        sight = Sight(
            name, display.target.surface, module.glass(), module.backlight, tuple(module.faults)
        )
        if sight == before:
            return
        self._sights[name] = sight
        for fault in sight.faults[len(before.faults) if before else 0 :]:
            _LOGGER.warning("%s: the simulated chip reports: %s", name, fault)
        if self._json_frames:
            click.echo(sight.as_json())
