"""OLED modules."""

from collections.abc import Mapping

from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.simulator.board import SimulatedBoard
from lcd2mqtt.simulator.paged.module import GraphicModule, geometry_of
from lcd2mqtt.simulator.ssd1306 import sh1107, wide

_MODELS: Mapping[str, type[wide.OledChip]] = {
    "SSD1306": wide.Ssd1306Chip,
    "SSD1309": wide.Ssd1309Chip,
    "SH1106": wide.Sh1106Chip,
    "SH1107": sh1107.Sh1107Chip,
}


def attach(board: SimulatedBoard, display: DisplayConfig) -> GraphicModule:
    """Wire a freshly powered module to the board."""
    model = wide.SmallestSsd1306Chip if display.size == (72, 40) else _MODELS[display.module.chip]
    # A module without a reset pin has a reset circuit on its board.
    has_circuit = getattr(display.connection, "reset", None) is None
    chip = model(geometry_of(display), [], resets_itself=has_circuit)
    return GraphicModule(board, display, [chip]).attach()
