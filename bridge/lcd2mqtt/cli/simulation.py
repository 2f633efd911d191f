"""Simulated modules behind a configuration, and what is seen on them."""

import json
import logging
import threading
from collections.abc import Sequence
from dataclasses import dataclass

import click

from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.config import Config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import Surface, dots, frame_text
from lcd2mqtt.model.catalogue import Colour
from lcd2mqtt.model.frames import CharacterFrame, Frame
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.setup.scan import place_of
from lcd2mqtt.setup.trial import Trial
from lcd2mqtt.simulator import SimulatedBoard, SimulatedModule, attach

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Observation:
    """What a simulated module really shows, which may differ from what the bridge intended."""

    display: str
    surface: Surface
    frame: Frame
    backlight: float
    faults: tuple[str, ...]
    color: Colour | None = None  # only for an RGB backlight

    def as_json(self) -> str:
        """Return one line of `--json`."""
        if isinstance(self.frame, CharacterFrame):
            rows = list(frame_text(self.surface, self.frame))
        else:
            rows = ["".join(" #"[dot] for dot in row) for row in dots(self.surface, self.frame)]
        return json.dumps(
            {
                "display": self.display,
                "module": self.surface.module.name,
                "rows": rows,
                "backlight": self.backlight,
                **({"color": self.color} if self.color else {}),
                "faults": self.faults,
            }
        )


class Simulation:
    """A board with every configured module attached, running on the real clock.

    `spares` are attached too, for set-up to find. Their hardware does not change with the settings
    that set-up tries.
    """

    def __init__(
        self, config: Config, *, json_frames: bool = False, spares: Sequence[DisplayConfig] = ()
    ) -> None:
        self.board = SimulatedBoard(SystemClock())
        self._modules: dict[object, tuple[SimulatedModule, Surface]] = {}
        self._observations: dict[object, Observation] = {}
        self._json_frames = json_frames
        self._printing = threading.Lock()
        if config.setup:
            self.board.bus(1)
        for display in (*config.displays, *spares):
            self._attach(display)

    def observations(self) -> list[Observation]:
        """Return the newest observation of each module that has been drawn."""
        return [
            self._observations[place]
            for place in list(self._modules)
            if place in self._observations
        ]

    def look(self, drawer: Display | Trial) -> None:
        """Read a module between two frames, on the thread that has drawn."""
        display = drawer.capabilities.config
        place = place_of(display) or display.id
        if place not in self._modules:
            if isinstance(drawer, Trial):
                return
            self._attach(display)  # It was added over MQTT, and is found at the next attempt.
        (module, surface), before = self._modules[place], self._observations.get(place)
        observation = Observation(
            display.id,
            surface,
            module.screen(),
            module.backlight,
            tuple(module.faults),
            module.color,
        )
        if observation == before:
            return
        self._observations[place] = observation
        for fault in observation.faults[len(before.faults) if before else 0 :]:
            _LOGGER.warning("%s: the simulated chip reports: %s", display.id, fault)
        if self._json_frames:
            with self._printing:  # a pipe takes a long line in pieces
                click.echo(observation.as_json())

    def _attach(self, display: DisplayConfig) -> None:
        module = attach(self.board, display)
        self._modules[place_of(display) or display.id] = module, Capabilities.of(display).surface
