"""A computer together with its nodes."""

import asyncio
import logging
import threading
from collections.abc import Iterable, Sequence
from contextlib import suppress

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Bus, Computer, I2cDevice, Inputs, Light
from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.devices.nodes.connection import SCREEN_ACTION, Node
from lcd2mqtt.devices.nodes.entities import NodeLight, follow
from lcd2mqtt.devices.nodes.tunnel import NoAnswerError, NodeI2c, tunnelled
from lcd2mqtt.devices.screens import Screen, ScreenConnection

_DISCONNECT_SECONDS = 2.0


class NodeBoard:
    """A `Computer` with ESPHome nodes. One thread serves all the nodes."""

    def __init__(self, computer: Computer, nodes: Sequence[NodeConfig]) -> None:
        # Silence the library: each display already logs a connection problem once.
        logging.getLogger("aioesphomeapi").setLevel(logging.CRITICAL)
        self.clock, self.name, self.enable_i2c = computer.clock, computer.name, computer.enable_i2c
        self.spi, self.pins, self.pwm = computer.spi, computer.pins, computer.pwm
        self.inputs, self.pwm_gpios = computer.inputs, computer.pwm_gpios
        self.serial = computer.serial
        self._computer = computer
        self._runner = asyncio.Runner(loop_factory=asyncio.new_event_loop)
        self._loop = self._runner.get_loop()
        self._nodes = {node.name: Node(node, self._loop) for node in nodes}
        self._closing = asyncio.Event()
        self._thread = threading.Thread(target=self._run, name="nodes", daemon=True)
        self._thread.start()

    def i2c(self, bus: Bus, address: int) -> I2cDevice:
        """Open an address, sending nothing."""
        if isinstance(bus, int):
            return self._computer.i2c(bus, address)
        return NodeI2c(self._nodes[bus], address)

    def light(self, node: str, entity: str) -> Light:
        """Find a node's light or switch."""
        return NodeLight(self._nodes[node], entity)

    def sensors(self, node: str, entities: Sequence[str], *, binary: bool) -> Inputs:
        """Follow a node's binary sensors, or its numeric ones."""
        return follow(self._nodes[node], entities, binary=binary)

    def screen(self, link: ScreenConnection, backlight: str | None, *, epaper: bool) -> Screen:
        """Open a screen, drawing nothing."""
        if link.node is None:
            return self._computer.screen(link, backlight, epaper=epaper)
        from lcd2mqtt.devices.nodes.screen import NodeScreen

        return NodeScreen(self._nodes[link.node], epaper=epaper)

    def touches(self, node: str | None, device: str | None) -> Inputs:
        """Follow a Linux touchscreen, or else a node's."""
        if device is not None or node is None:
            return self._computer.touches(node, device)
        from lcd2mqtt.devices.nodes.screen import touches

        return touches(self._nodes[node])

    def has_screen(self, node: str) -> bool:
        """Return whether a node is connected and has the package for a screen."""
        try:
            return SCREEN_ACTION in self._nodes[node].session().actions
        except DeviceError:
            return False

    def i2c_buses(self) -> list[Bus]:
        """Return the computer's buses, then the nodes."""
        return [*self._computer.i2c_buses(), *self._nodes]

    def i2c_adapter(self, bus: Bus) -> str:
        """Describe what drives a bus."""
        if isinstance(bus, int):
            return self._computer.i2c_adapter(bus)
        session = self._nodes[bus].current
        return f"an ESPHome node, {f'{session.hertz} Hz' if session else 'not connected'}"

    def answering(self, bus: Bus, addresses: Iterable[int]) -> list[int]:
        """Return those that acknowledge. A node tries only the addresses that it allows."""
        if isinstance(bus, int):
            return self._computer.answering(bus, addresses)
        node, found = self._nodes[bus], []
        session = node.session() if self.has_screen(bus) else tunnelled(node)
        for address in sorted(set(addresses).intersection(session.addresses)):
            with suppress(NoAnswerError):
                NodeI2c(node, address).write([b""])
                found.append(address)
        return found

    def close(self) -> None:
        """Disconnect from the nodes."""
        self._loop.call_soon_threadsafe(self._closing.set)
        self._thread.join(_DISCONNECT_SECONDS)

    def _run(self) -> None:
        async def serve() -> None:
            tasks = [asyncio.create_task(node.keep_up()) for node in self._nodes.values()]
            await self._closing.wait()
            for task in tasks:
                task.cancel()
            await asyncio.gather(*tasks, return_exceptions=True)

        with self._runner:
            self._runner.run(serve())
