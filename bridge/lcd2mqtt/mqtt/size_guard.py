"""A paho client that cannot be made to hold a huge message in memory.

MQTT allows a message of 256 MB. paho would keep all of it, and has no setting for a limit. So
`_sock_recv` is overridden to drop the excess. That method and `_in_packet` are private to paho,
which is why pyproject.toml allows only the releases that were tested. All else here is public API.
"""

import threading
from collections.abc import Callable

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion, MQTTErrorCode

# More than the largest allowed payload plus the longest topic, so a cut message is still refused.
_LARGEST_KEPT = 2 * 1024 * 1024 + 128 * 1024
_READ_SIZE = 64 * 1024


class GuardedClient(Client):
    """A client for one connection. It calls `on_turn` on its thread, at least once a second."""

    def __init__(self, client_id: str) -> None:
        super().__init__(CallbackAPIVersion.VERSION2, client_id)
        self.read_error: OSError | None = None  # paho itself does not say why a read failed
        self.on_turn: Callable[[], None] | None = None
        self._loop_ended = threading.Event()

    def serve(self) -> None:
        """Run the network thread until it is stopped, and then close the socket."""
        self.loop_start()
        self._loop_ended.wait()
        if (sock := self.socket()) is not None:
            sock.close()
        # The callbacks make a reference cycle, which would keep paho's other sockets open.
        self.on_socket_open = self.on_connect = self.on_subscribe = self.on_turn = None
        self.on_message = self.on_disconnect = None

    def loop_forever(
        self, timeout: float = 1.0, retry_first_connection: bool = False
    ) -> MQTTErrorCode:
        """Run paho's loop, and tell `serve` when it ends."""
        try:
            return super().loop_forever(timeout, retry_first_connection)
        finally:
            self._loop_ended.set()

    def loop_misc(self) -> MQTTErrorCode:
        """Call `on_turn`, and keep the connection alive."""
        if self.on_turn is not None:
            self.on_turn()
        return super().loop_misc()

    def _sock_recv(self, bufsize: int) -> bytes:
        del self._in_packet["packet"][_LARGEST_KEPT:]
        try:
            return super()._sock_recv(min(bufsize, _READ_SIZE))
        except BlockingIOError:
            raise
        except OSError as error:
            self.read_error = error
            raise
