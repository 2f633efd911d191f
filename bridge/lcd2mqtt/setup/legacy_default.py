"""Keeps a display running that only the default options of the app's version 0.1 define.

The Supervisor stores only the options that a user has changed, and today's defaults have no
display. So a user who kept the defaults would lose the display in an upgrade. If the state file or
the broker shows that it was in use, it is saved as an added display.
"""

import json
import logging
from collections.abc import Callable, Collection

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.config import Config
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.setup.added import AddedDisplays, checked

_LOGGER = logging.getLogger(__name__)

Start = Callable[[DisplayConfig], object]


class LegacyDefaultDisplay:
    """Saves that display once. It does nothing if the file of added displays exists, even empty."""

    _config: Config
    _added: AddedDisplays

    def __init__(self, name: str, settings: dict[str, object]) -> None:
        self._name = name
        self._settings = settings

    def at_start(
        self, config: Config, added: AddedDisplays, saved: Collection[str], start: Start
    ) -> None:
        """Save the display if the options have none and the state file has an entry for it."""
        self._config, self._added = config, added
        if config.displays:
            self._settle({}, start)
        elif self._name in saved:
            self._settle({self._name: self._settings}, start)

    def on_old_info(self, payload: bytes, start: Start) -> None:
        """Check the retained `info` too: a display with only notifications has no state."""
        try:
            info = json.loads(payload)
            ran = "setup" not in info and self._name in info["displays"]
        except (ValueError, RecursionError, LookupError, TypeError):
            return
        if ran and self._config.setup:
            self._settle({self._name: self._settings}, start)

    def _settle(self, displays: dict[str, dict[str, object]], start: Start) -> None:
        if self._added.exists:
            return
        try:
            self._added.write(displays)
        except PayloadError as error:
            _LOGGER.warning("%s", error)
            self._added.settings, self._added.exists = displays, True  # keep it for this run anyway
        for name, settings in displays.items():
            _LOGGER.info("%s: kept from the earlier default options", name)
            start(checked(self._config, name, settings, ()))
