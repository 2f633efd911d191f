"""LCDproc's server, which drives a Matrix Orbital, and a pseudo-terminal to put one on."""

import os
import select
import socket
import tty
from collections.abc import Callable
from pathlib import Path

from scripts.toolbox import debian, tools
from tests.support.process import TIMEOUT, Service, free_port


class Terminal:
    """A pseudo-terminal. `link` leads to it, as a link under /dev/serial/by-id does."""

    def __init__(self, link: Path) -> None:
        self.link = link
        self.plug_in()

    def plug_in(self) -> None:
        self.fd, self._far_end = os.openpty()
        tty.setraw(self._far_end)
        self.link.symlink_to(os.ttyname(self._far_end))

    def unplug(self) -> None:
        self.link.unlink()
        os.close(self.fd)
        os.close(self._far_end)

    def feed(self, receive: Callable[[int], None], until: Callable[[], object]) -> None:
        """Pass on each byte that is written to it, until something holds."""
        while not until():
            if not select.select([self.fd], [], [], TIMEOUT)[0]:
                raise TimeoutError("nothing more is written")
            for byte in os.read(self.fd, 4096):
                receive(byte)


class Lcdd(Service):
    """LCDd with a 20x4 on this device."""

    def __init__(self, folder: Path, device: Path) -> None:
        super().__init__(folder / "LCDd.log")
        self.root, self.port = tools.lcdproc(), free_port()
        libraries = ":".join(map(str, debian.library_folders(self.root)))
        self.env = {**os.environ, "LD_LIBRARY_PATH": libraries}
        self._config = folder / "LCDd.conf"
        self._config.write_text(
            f"[server]\nDriverPath={next(self.root.glob('usr/lib/*/lcdproc'))}/\nDriver=MtxOrb\n"
            f"Bind=127.0.0.1\nPort={self.port}\nUser={os.environ.get('USER', 'nobody')}\n"
            "ServerScreen=no\nHeartbeat=off\nForeground=yes\n"
            f"[MtxOrb]\nDevice={device}\nSize=20x4\nType=lkd\nContrast=500\nBrightness=600\n"
        )

    def start(self) -> None:
        self._spawn([self.root / "usr/sbin/LCDd", "-c", self._config], env=self.env)

    def connect(self) -> socket.socket:
        """Return a client's connection, once the server listens."""
        client = socket.socket()
        self._wait_until(lambda: client.connect_ex(("127.0.0.1", self.port)) == 0)
        return client
