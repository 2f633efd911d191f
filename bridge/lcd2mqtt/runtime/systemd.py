"""systemd's readiness and watchdog protocol (sd_notify): a datagram to a socket that it names."""

import contextlib
import math
import os
import socket


def notify(message: str) -> None:
    """Tell the service manager, if there is one."""
    if address := os.environ.get("NOTIFY_SOCKET"):
        with contextlib.suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as sock:
            sock.setblocking(False)
            sock.sendto(message.encode(), "\0" + address[1:] if address[0] == "@" else address)


def watchdog_interval() -> float:
    """Return the seconds between watchdog messages, which is half of systemd's timeout."""
    microseconds = os.environ.get("WATCHDOG_USEC", "")
    return int(microseconds) / 2e6 if microseconds.isdecimal() and int(microseconds) else math.inf
