"""A node's sensors, lights and switches, used as a display's keys and backlight."""

import math
import time
from collections.abc import Sequence
from contextlib import suppress

import aioesphomeapi as api

from lcd2mqtt.common.errors import nearest
from lcd2mqtt.devices.base import Edge, Inputs
from lcd2mqtt.devices.nodes.connection import Node, Session
from lcd2mqtt.devices.queued import QueuedInputs


def require(node: Node, entity: str, kinds: tuple[type[api.EntityInfo], ...], words: str) -> None:
    """Raise unless the node has such an entity now."""
    fitting = [name for name, info in node.session().entities.items() if isinstance(info, kinds)]
    if entity not in fitting:
        raise node.failure(f"has no {words} '{entity}'; {nearest(entity, fitting)}")


def follow(node: Node, entities: Sequence[str], *, binary: bool) -> Inputs:
    """Return the entities' states as edges.

    A disconnect or reconnect is not counted as a change.
    """
    kind, words = (api.BinarySensorInfo, "binary sensor") if binary else (api.SensorInfo, "sensor")
    for entity in entities:
        require(node, entity, (kind,), words)
    unseen = set(entities)

    def take(entity: str, state: api.EntityState | None) -> None:
        if entity not in entities:
            return
        value, found = 0.0 if binary else math.nan, entity in unseen or state is None
        if isinstance(state, api.BinarySensorState | api.SensorState) and not state.missing_state:
            value = float(state.state)
        (unseen.add if state is None else unseen.discard)(entity)
        inputs.put(Edge(entity, value, time.monotonic(), found))

    inputs = QueuedInputs(lambda: node.unfollow(take))
    node.follow(take)
    return inputs


class NodeLight:
    """A node's `Light`. Its level is sent again whenever the node reconnects."""

    def __init__(self, node: Node, entity: str) -> None:
        require(node, entity, (api.LightInfo, api.SwitchInfo), "light or switch")
        self._node = node
        self._entity = entity
        self._level: float | None = None
        node.listeners.append(self._send)

    def set(self, level: float) -> None:
        """Set the level from 0 to 1. The node applies gamma correction itself."""
        self._level = level
        if (session := self._node.current) is not None:
            with suppress(RuntimeError):  # the loop has been closed, at exit
                self._node.loop.call_soon_threadsafe(self._send, session)

    def close(self) -> None:
        """Release the light, leaving it as it is."""
        self._node.listeners.remove(self._send)

    def _send(self, session: Session) -> None:
        info, level = session.entities.get(self._entity), self._level
        if level is None:
            return
        with suppress(api.APIConnectionError):
            if isinstance(info, api.SwitchInfo):
                session.client.switch_command(info.key, level > 0, info.device_id)
            elif isinstance(info, api.LightInfo):
                dims = any(mode != api.ColorMode.ON_OFF for mode in info.supported_color_modes)
                session.client.light_command(
                    info.key,
                    level > 0,
                    level if dims and level else None,
                    transition_length=0 if dims else None,
                    device_id=info.device_id,
                )
