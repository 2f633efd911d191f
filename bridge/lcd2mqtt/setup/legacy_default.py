"""The display that the app's first release had in its default options.

The Supervisor stores only the options that a user has changed. So when the default lost that
display, so would everybody who had never touched it. It becomes an added display instead, where
the state file or the broker shows that it was running.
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
    """Once there is a file of added displays, even an empty one, the matter is settled."""

    _config: Config
    _added: AddedDisplays

    def __init__(self, name: str, settings: dict[str, object]) -> None:
        self._name = name
        self._settings = settings

    def at_start(
        self, config: Config, added: AddedDisplays, saved: Collection[str], start: Start
    ) -> None:
        """Look at the options, and at the displays of the state file."""
        self._config, self._added = config, added
        if config.displays:
            self._settle({}, start)
        elif self._name in saved:
            self._settle({self._name: self._settings}, start)

    def on_old_info(self, payload: bytes, start: Start) -> None:
        """Look at the retained `info`: a display that had only notifications has no state."""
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
            self._added.settings, self._added.exists = displays, True  # for this run
        for name, settings in displays.items():
            _LOGGER.info("%s: kept from the earlier default options", name)
            start(checked(self._config, name, settings, ()))
