"""ESPHome's own firmware with our package, built for Linux, on a simulated I2C bus."""

import asyncio
import errno
import hashlib
import os
import shutil
import socket
import threading
from collections.abc import Awaitable, Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import aioesphomeapi as api

from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import frame_text
from lcd2mqtt.simulator import SimulatedBoard, SimulatedModule, attach
from scripts.toolbox.base import CONSTRAINTS, ROOT, TOOLS, locked, run
from scripts.toolbox.environments import prepare
from tests.support.process import Service, free_port

T = TypeVar("T")
PACKAGE = ROOT / "esphome" / "lcd2mqtt.yaml"
_HERE = Path(__file__).parent


def esphome(*arguments: str | Path) -> None:
    tools = prepare("esphome") / "bin"
    env = {**os.environ, "PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    run(tools / "esphome", "--quiet", *arguments, env=env)


def firmware(*changes: tuple[str, str], more: str = "") -> Path:
    """Return a program, built once, with `changes` to the package and `more` YAML."""
    package, host = PACKAGE.read_text(), (_HERE / "host.yaml").read_text() + more
    for old, new in changes:
        assert old in package
        package = package.replace(old, new)
    inputs = package + host + (CONSTRAINTS / "esphome.txt").read_text()
    folder = TOOLS / "node"
    program = folder / hashlib.sha256(inputs.encode()).hexdigest()[:16]
    with locked("node"):
        folder.mkdir(exist_ok=True)
        if not program.exists():
            (folder / "lcd2mqtt.yaml").write_text(package)
            (folder / "host.yaml").write_text(host)
            esphome("compile", folder / "host.yaml")
            shutil.copy(folder / ".esphome/build/node/.pioenvs/node/program", program)
    return program


class Node(Service):
    """It listens on every interface, so go offline first. Its modules outlast a restart."""

    def __init__(self, folder: Path, program: Path, hertz: int = 100_000) -> None:
        super().__init__(folder / "node.log")
        self.port = free_port()
        self.config = {"host": "127.0.0.1", "port": self.port, "key": False}
        self.board = SimulatedBoard(SystemClock())
        self.bus = self.board.bus(1)
        self.bus.hertz = hertz
        self.write_errno = self.read_errno = errno.ENXIO  # of a transfer that fails
        self.env: dict[str, str] = {}
        self._program = program
        self._shim = folder / "i2c_shim.so"
        self._wire = f"node-{os.getpid()}-{self.port}"
        run("gcc", "-shared", "-fPIC", "-o", self._shim, _HERE / "i2c_shim.c")
        server = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        server.bind(f"\0{self._wire}")
        server.listen()
        threading.Thread(target=self._serve, args=(server,), daemon=True).start()

    def plug_in(self, keys: dict[str, Any]) -> tuple[SimulatedModule, Callable[[], str]]:
        """Attach a module, and return it with a way to read a character module's text."""
        (display,) = parse_config({"displays": {"any": keys}}, Path()).displays
        module, surface = attach(self.board, display), Capabilities.of(display).surface
        return module, lambda: "\n".join(frame_text(surface, module.screen()))  # type: ignore[arg-type]

    def start(self) -> None:
        env = {"NODE_PORT": str(self.port), "NODE_WIRE": self._wire, "LD_PRELOAD": str(self._shim)}
        self._spawn([self._program], env={"HOME": str(self.log_file.parent), **env, **self.env})

        def listens() -> bool:
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", self.port)) == 0

        self._wait_until(listens)

    def ask(self, action: str, **fields: Any) -> str:
        """Call an action as a second client, as Home Assistant would, and return its answer."""

        async def call(client: api.APIClient) -> str:
            (found,) = [a for a in (await client.list_entities_services())[1] if a.name == action]
            waits = False if found.supports_response else None
            answer = await client.execute_service(found, fields, return_response=waits)
            return answer.error_message if answer else ""

        return self._connected(call)

    def state(self, entity: str) -> Any:
        async def first(client: api.APIClient) -> Any:
            (info,) = [
                e for e in (await client.list_entities_services())[0] if e.object_id == entity
            ]
            states: asyncio.Queue[api.EntityState] = asyncio.Queue()
            client.subscribe_states(states.put_nowait)
            while (state := await states.get()).key != info.key:
                pass
            return state

        return self._connected(first)

    def _connected(self, job: Callable[[api.APIClient], Awaitable[T]]) -> T:
        async def session() -> T:
            client = api.APIClient("127.0.0.1", self.port, provide_time=False)
            await client.connect(login=True)
            try:
                return await job(client)
            finally:
                await client.disconnect()

        return asyncio.run(session())

    def _serve(self, server: socket.socket) -> None:
        while True:
            with server.accept()[0] as wire, suppress(OSError):
                while packet := wire.recv(512):
                    address, reads, message = packet[0], bool(packet[1]), packet[2:]
                    answer = (0, self.read_errno if reads else self.write_errno)
                    with suppress(DeviceError):
                        byte = self.bus.transfer(address, message, read=reads)
                        answer = (1, byte) if address in self.bus.chips else answer
                    wire.send(bytes(answer))
