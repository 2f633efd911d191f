"""The displays that were added over MQTT: their limits, and the file that stores them.

Anybody who can publish is trusted less than the person who can edit the configuration. So these
displays can use only the I2C addresses that their module can have, or the screen of a node.
"""

import json
import logging
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips.family import Keys
from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.common.files import set_aside, write_atomically
from lcd2mqtt.common.text import decode, one_line
from lcd2mqtt.common.validation import explain
from lcd2mqtt.config import Config
from lcd2mqtt.config.claims import check_claims
from lcd2mqtt.config.display import parse_display
from lcd2mqtt.config.nodes import check_names
from lcd2mqtt.config.schema import display_id
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c, OwnBacklight

_LOGGER = logging.getLogger(__name__)

VERSION = 1
MOST_DISPLAYS = 32
_FILE = vol.Schema({"version": VERSION, "displays": {str: dict}}, required=True)
_ONLY_IN_THE_FILE = "can be given only in the bridge's configuration"


def checked(
    config: Config, name: str, settings: object, others: Iterable[DisplayConfig]
) -> DisplayConfig:
    """Return a display that is within the limits and has no conflict, or raise `PayloadError`."""
    try:
        display = parse_display(display_id(name), settings)
        wiring = display.connection
        if not (isinstance(wiring, OnI2c) or display.node):
            raise vol.Invalid(
                f"anything but I2C or a node's screen {_ONLY_IN_THE_FILE}", ["connection", "type"]
            )
        if display.screen and display.screen.touch and display.screen.touch.device:
            raise vol.Invalid(f"a device {_ONLY_IN_THE_FILE}", ["touch"])
        for key in ("connection", "backlight"):
            address = getattr(getattr(display, key), "address", None)
            if address is not None and not _is_meant(settings, key, address):
                cause = "give the address as a scan does; this chip cannot have the one given"
                raise vol.Invalid(cause, [key, "address"])
        for key in ("reset", "chip"):
            if getattr(wiring, key, None) is not None:
                raise vol.Invalid(f"a pin {_ONLY_IN_THE_FILE}", ["connection", key])
        if not isinstance(display.backlight, OwnBacklight | None):
            raise vol.Invalid(f"a pin, PWM channel or entity {_ONLY_IN_THE_FILE}", ["backlight"])
        for key in ("keys", "encoder"):
            if (inputs := getattr(display, key)) and not getattr(inputs, "own", False):
                raise vol.Invalid(f"a pin or entity {_ONLY_IN_THE_FILE}", [key])
        check_names(display, config.nodes)
        check_claims([*others, display])
    except vol.Invalid as error:
        raise PayloadError(explain(error)) from None
    return replace(display, locale=config.locale)


def _is_meant(settings: Any, key: str, address: int) -> bool:
    """Return whether exactly this address was given. A configuration also reads 0x48 as 0x24."""
    given = settings.get(key, {}).get("address")
    if isinstance(given, int):
        return given == address
    spellings = (f"{address}", f"{address:x}", f"0x{address:x}")
    return given is None or str(given).strip().lower() in spellings


class AddedDisplays:
    """The file of added displays. An entry that cannot be used, as after a conflict, is kept."""

    def __init__(self, config: Config) -> None:
        self.settings: Mapping[str, Keys] = {}
        self.exists = False
        self._config = config
        self._unreadable: str | None = None

    def load(self) -> list[DisplayConfig]:
        """Read the file, and return the displays that can run."""
        if (path := self._config.added_file) is None:
            return []
        try:
            data, self.exists = path.read_bytes(), True
            self.settings = _FILE(json.loads(decode(data)))["displays"]
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            self._unreadable = f"its file of displays cannot be read: {error.strerror}"
            _LOGGER.warning("%s cannot be read: %s", path, error.strerror)
        except (ValueError, RecursionError, vol.Invalid) as error:
            if not set_aside(path, error):
                self._unreadable = "its file of displays is damaged, and cannot be moved"
        own = self._config.displays
        displays: list[DisplayConfig] = []
        for name, settings in self.settings.items():
            try:
                if any(display.id == name for display in own):
                    raise PayloadError("the configuration has a display with this id")
                displays.append(checked(self._config, name, settings, [*own, *displays]))
            except PayloadError as error:
                _LOGGER.warning(
                    "%s: left out, though it was added over MQTT: %s", one_line(name), error
                )
        return displays

    def write(self, settings: Mapping[str, Keys]) -> None:
        """Replace the file, or raise `PayloadError` and change nothing."""
        if self._unreadable or (path := self._config.added_file) is None:
            raise PayloadError(f"the bridge saves nothing, since {self._unreadable}")
        if settings == self.settings and self.exists:
            return
        try:
            write_atomically(path, json.dumps({"version": VERSION, "displays": settings}, indent=1))
        except OSError as error:
            raise PayloadError(
                f"the bridge cannot write its file of displays ({error.strerror}), so nothing was "
                "changed; free some space on its disk, or see that it may write there"
            ) from None
        self.settings, self.exists = settings, True
