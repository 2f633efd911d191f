"""paho, for a single connection, with its reading changed in ways that it has no setting for.

It would hold a 256 MB message whole, it forgets why a read failed, and it makes four system
calls for each message, at any of which a busy worker can keep the interpreter for 5 ms. This
reaches into paho, so pyproject.toml admits only the releases that it has been tested with.
"""

from collections.abc import Callable

from paho.mqtt.enums import MQTTErrorCode

from lcd2mqtt.mqtt.lean import Client

# Above every limit on a payload plus the longest topic, so a cut message is still refused.
_LARGEST_KEPT = 2 * 1024 * 1024 + 128 * 1024
_READ_SIZE = 64 * 1024


class GuardedClient(Client):
    """`on_turn` is called on the network thread, at least once a second."""

    read_error: OSError | None = None
    on_turn: Callable[[], None] | None = None
    _ahead = memoryview(b"")
    _has_read = False

    def serve(self) -> None:
        """Run the network thread until it is stopped, and then drop the socket."""
        self.loop_start()
        if (thread := self._thread) is not None:
            thread.join()
        self._sock_close()
        # They tie it to its owner in a circle, which would keep its other sockets open for long.
        self.on_socket_open = self.on_connect = self.on_subscribe = self.on_turn = None
        self.on_message = self.on_disconnect = None

    def loop_misc(self) -> MQTTErrorCode:
        """Keep the connection alive, and give the owner a turn."""
        if self.on_turn is not None:
            self.on_turn()
        return super().loop_misc()

    def loop_read(self, max_packets: int = 1) -> MQTTErrorCode:
        """Take all that one read brings, and no more: under a flood, writes need a turn too."""
        self._has_read = False
        while not (result := super().loop_read(max_packets)) and self._ahead:
            pass
        return result

    def _sock_recv(self, bufsize: int) -> bytes:
        if not self._ahead:
            if self._has_read:
                raise BlockingIOError
            self._has_read = True
            del self._in_packet["packet"][_LARGEST_KEPT:]
            try:
                self._ahead = memoryview(super()._sock_recv(_READ_SIZE))
            except BlockingIOError:
                raise
            except OSError as error:
                self.read_error = error
                raise
        data, self._ahead = self._ahead[:bufsize], self._ahead[bufsize:]
        return bytes(data)
