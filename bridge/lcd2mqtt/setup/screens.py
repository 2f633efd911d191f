"""Asks a screen what it is, and remembers that, so that it can start while its node is away."""

import json
import logging
import threading
from contextlib import closing, suppress
from pathlib import Path

import voluptuous as vol

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.common.files import set_aside, write_atomically
from lcd2mqtt.common.text import decode
from lcd2mqtt.devices.base import Board
from lcd2mqtt.devices.screens import LONGEST_SIDE, SHORTEST_SIDE, ScreenFacts
from lcd2mqtt.model.wiring import DisplayConfig

_LOGGER = logging.getLogger(__name__)

VERSION = 1


def measured(board: Board, display: DisplayConfig) -> DisplayConfig:
    """Return a screen with what its device reports. Drawing on it will name any error."""
    if display.screen is not None:
        with suppress(DeviceError), closing(display.open_screen(board)) as screen:
            return display.knowing(screen.facts())
    return display


class ScreenMemory:
    """The file beside the state file that has each screen's facts. Any thread may use it."""

    def __init__(self, state_file: Path | None) -> None:
        self._path = state_file and state_file.with_name(f"{state_file.stem}.screens.json")
        self._known: dict[str, ScreenFacts] | None = None
        self._lock = threading.Lock()

    def recall(self, display: DisplayConfig) -> DisplayConfig:
        """Return a screen with what its device reported last. Any other display stays as it is."""
        if display.screen is None or display.screen.found is not None:
            return display
        with self._lock:
            return display.knowing(self._load().get(display.screen_place))

    def remember(self, display: DisplayConfig, found: ScreenFacts) -> None:
        """Write what a screen's device has reported, if that is new."""
        with self._lock:
            known = self._load()
            if known.get(display.screen_place) == found:
                return
            known[display.screen_place] = found
            screens = {place: facts._asdict() for place, facts in known.items()}
            try:
                if self._path is not None:
                    text = json.dumps({"version": VERSION, "screens": screens}, indent=1)
                    write_atomically(self._path, text)
            except OSError as error:
                _LOGGER.warning("%s cannot be written: %s", self._path, error.strerror)

    def _load(self) -> dict[str, ScreenFacts]:
        if self._known is None:
            self._known = {}
            try:
                self._known = _parse(self._path.read_bytes()) if self._path else {}
            except (FileNotFoundError, NotADirectoryError):
                pass
            except (OSError, ValueError, RecursionError, vol.Invalid) as error:
                self._path = self._path if self._path and set_aside(self._path, error) else None
        return self._known


def _parse(data: bytes) -> dict[str, ScreenFacts]:
    side = vol.All(int, vol.Range(SHORTEST_SIDE, LONGEST_SIDE))
    size = vol.All(vol.ExactSequence([side, side]), vol.Coerce(tuple))
    entry = {"size": size, "colors": bool, "epaper": bool, "sleeps": bool}
    schema = vol.Schema({"version": VERSION, "screens": {str: entry}}, required=True)
    screens = schema(json.loads(decode(data)))["screens"]
    return {place: ScreenFacts(**facts) for place, facts in screens.items()}
