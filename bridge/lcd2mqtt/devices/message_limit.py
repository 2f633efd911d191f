"""Learns the longest message that an I2C adapter accepts. Linux shows it only by refusing one."""

from lcd2mqtt.common.errors import DeviceError

# A CP2112 takes 61 bytes, and a CH341 under one of its drivers 26.
_STEPS = (61, 26, 16, 8, 2)
_LEAST_IN_DOUBT = 8


class TooLongError(DeviceError):
    """The device's `longest` has shrunk. The link must split its data again and resend it."""


class MessageLimit:
    """Learns one open device's limit. A wrong guess costs some speed until it is opened again."""

    def __init__(self, longest: int) -> None:
        self.longest = longest
        self._proven = 0

    def carried(self, size: int) -> None:
        """Record a message that was sent successfully."""
        self._proven = max(self._proven, size)

    def shrinks(self, size: int, *, certain: bool) -> bool:
        """Record a message that failed, and return whether a shorter one is worth trying.

        If `certain` is False, the same error could also mean that the chip did not answer.
        """
        shorter = next((step for step in _STEPS if step < size), 0)
        if size <= self._proven or shorter < (1 if certain else _LEAST_IN_DOUBT):
            return False
        self.longest = max(shorter, self._proven)
        return True
