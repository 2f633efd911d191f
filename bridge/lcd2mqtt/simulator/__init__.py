"""Replaces `devices` with strict models of the chips, so the real drivers run without hardware."""

from importlib import import_module

from lcd2mqtt.chips import family_of
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.board import SimulatedBoard, SimulatedModule
from lcd2mqtt.simulator.clock import SimulatedClock

__all__ = ["SimulatedBoard", "SimulatedClock", "SimulatedModule", "attach"]


def attach(board: SimulatedBoard, display: DisplayConfig) -> SimulatedModule:
    """Wire a freshly powered module to the board as the configuration describes."""
    model = import_module(f"{__name__}.{family_of(display.module).name}")
    module: SimulatedModule = model.attach(board, display)
    return module
