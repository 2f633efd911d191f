"""ESPHome nodes as additional I2C buses. Their library is loaded only if a node is configured."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.devices.base import Computer
from lcd2mqtt.devices.nodes.config import NodeConfig


@contextmanager
def with_nodes(computer: Computer, nodes: Sequence[NodeConfig]) -> Iterator[Computer]:
    """Yield the computer together with these nodes. They connect in the background."""
    if not nodes:
        yield computer
        return
    try:
        from lcd2mqtt.devices.nodes.board import NodeBoard
    except ImportError as error:
        raise ConfigError(
            f"nodes need the library '{error.name}': install lcd2mqtt with its `esphome` extra, "
            "as with `pip install '.[esphome]'` in its folder"
        ) from None
    with closing(NodeBoard(computer, nodes)) as board:
        yield board
