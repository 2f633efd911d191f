"""Uses the terminal's arrows, Enter and Escape as a simulated display's keys."""

import os
import re
import select
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_KEYS = {"A": "up", "B": "down", "C": "right", "D": "left", "\n": "select", "\x1b": "back"}
_SEQUENCE = re.compile(r"\x1b[\[O][0-9;]*([@-~])|\r\n?|[\n\x1b]")


def keys_in(typed: str) -> list[str]:
    """Return the keys in what a terminal sent."""
    names = (
        _KEYS.get(found[1] or found[0][0].replace("\r", "\n"))
        for found in _SEQUENCE.finditer(typed)
    )
    return [name for name in names if name]


def has_keyboard() -> bool:
    """Return whether this process is in the foreground of a Unix terminal."""
    try:
        return os.tcgetpgrp(sys.stdin.fileno()) == os.getpgrp()
    except (AttributeError, OSError, ValueError):
        return False


@contextmanager
def keyboard(tap: Callable[[str], None]) -> Iterator[None]:
    """Call `tap` for each key as it is typed, if there is a keyboard."""
    if not has_keyboard():
        yield
        return
    import termios  # Windows has neither
    import tty

    terminal, (ended, end) = sys.stdin.fileno(), os.pipe()

    def read() -> None:
        with suppress(OSError):
            while ended not in select.select([terminal, ended], [], [])[0]:
                if not (typed := os.read(terminal, 1024)):
                    return
                for key in keys_in(typed.decode("latin-1")):
                    tap(key)

    before = termios.tcgetattr(terminal)
    tty.setcbreak(terminal, termios.TCSANOW)
    reader = threading.Thread(target=read, name="keyboard", daemon=True)
    reader.start()
    try:
        yield
    finally:
        os.close(end)
        reader.join()
        os.close(ended)
        with suppress(termios.error):  # the terminal has hung up
            termios.tcsetattr(terminal, termios.TCSANOW, before)
