"""paho, with its reading changed in three ways that it has no setting for.

It would hold a 256 MB message whole, it forgets why a read failed, and it makes four system
calls for each message, at any of which a busy worker can keep the interpreter for 5 ms. This
reaches into paho, so pyproject.toml admits only the releases that it has been tested with.
"""

from paho.mqtt.client import Client
from paho.mqtt.enums import MQTTErrorCode

# Above every limit on a payload plus the longest topic, so a cut message is still refused.
_LARGEST_KEPT = 2 * 1024 * 1024 + 128 * 1024
_READ_SIZE = 64 * 1024


class Paho(Client):
    """Call `forget_connection` when a socket opens."""

    read_error: OSError | None = None
    _ahead = memoryview(b"")
    _has_read = False

    def forget_connection(self) -> None:
        """Drop what is left of the last connection."""
        self.read_error, self._ahead = None, memoryview(b"")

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
