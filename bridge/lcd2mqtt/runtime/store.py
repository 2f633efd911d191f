"""The state file. A problem with it must never stop the bridge or destroy the file."""

import json
import logging
import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import voluptuous as vol

from lcd2mqtt.common.clock import Clock
from lcd2mqtt.common.files import set_aside, write_atomically
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.common.text import decode
from lcd2mqtt.content import Snapshot
from lcd2mqtt.content.commands import FilePage
from lcd2mqtt.model.frames import ColorFrame
from lcd2mqtt.runtime.state_format import VERSION, from_entry, to_entry

_LOGGER = logging.getLogger(__name__)

# The first change after a quiet period is written at once. Later ones wait, to spare an SD card.
WRITE_INTERVAL = 30.0
# New content of a page that its publisher keeps fresh waits longer, since it will be sent again.
RARE_INTERVAL = 3600.0


class Store:
    """Loads and saves the state. Entries of unconfigured displays are kept, in case they return."""

    def __init__(self, path: Path | None, clock: Clock) -> None:
        self._path = path
        self._clock = clock
        self._log_throttle = LogThrottle(clock)
        self._wanted: dict[str, Snapshot] = {}
        self._interval = math.inf  # from the last write to the next; infinite if all is saved
        self._written_at = -math.inf

    def load(self) -> Mapping[str, Snapshot]:
        """Return what was saved. A file that cannot be used is set aside."""
        if self._path is None:
            return {}
        try:
            self._wanted = _parse(self._path.read_bytes())
        except (FileNotFoundError, NotADirectoryError):
            pass
        except OSError as error:
            _LOGGER.warning(
                "%s cannot be read, so nothing is saved: %s", self._path, error.strerror
            )
            self._path = None
        except (ValueError, RecursionError, vol.Invalid) as error:
            self._path = self._path if set_aside(self._path, error) else None
        return dict(self._wanted)

    def remember(self, display: str, snapshot: Snapshot) -> None:
        """Note a display's state, to be written when that is due."""
        published = (page for page in snapshot.pages if not isinstance(page, FilePage))
        snapshot = replace(snapshot, pages=tuple(published))
        before = self._wanted.get(display, Snapshot())
        if snapshot != before:
            self._wanted[display] = snapshot
            can_wait = _without_live_content(snapshot) == _without_live_content(before)
            self._interval = min(self._interval, RARE_INTERVAL if can_wait else WRITE_INTERVAL)

    def forget(self, display: str) -> None:
        """Drop the entry of a display that was removed."""
        if self._wanted.pop(display, None) is not None:
            self._interval = WRITE_INTERVAL

    def write_if_due(self) -> float:
        """Write if it is time, and return the seconds until it will be."""
        if (
            self._interval < math.inf
            and self._clock.monotonic() >= self._written_at + self._interval
        ):
            self.write()
        if self._interval == math.inf:
            return math.inf
        return self._written_at + self._interval - self._clock.monotonic()

    def write(self) -> None:
        """Write any changes now. After a failure they stay due."""
        if self._interval == math.inf:
            return
        self._written_at = self._clock.monotonic()
        if self._path is not None:
            displays = {name: to_entry(snapshot) for name, snapshot in self._wanted.items()}
            text = json.dumps({"version": VERSION, "displays": displays}, ensure_ascii=False)
            try:
                write_atomically(self._path, text)
            except OSError as error:
                if self._log_throttle.should_log("write"):
                    _LOGGER.warning(
                        "%s cannot be written (%s): the displays work, but a restart would "
                        "lose their content",
                        self._path,
                        error.strerror,
                    )
                return
        self._interval = math.inf


def _without_live_content(snapshot: Snapshot) -> Snapshot:
    """Leave out the content of pages that their publishers keep fresh."""
    pages = (
        replace(page, content="", blocks=(), color=None) if page.owner or page.stale_after else page
        for page in snapshot.pages
    )
    # A colour image is large, and a camera may send one after another.
    image = None if isinstance(snapshot.image, ColorFrame) else snapshot.image
    return replace(snapshot, pages=tuple(pages), image=image)


def _parse(data: bytes) -> dict[str, Snapshot]:
    document = json.loads(decode(data))
    version = vol.Schema({vol.Required("version"): int}, extra=True)(document)["version"]
    if not 1 <= version <= VERSION:
        raise ValueError(
            f"it has version {version}, and this release reads up to version {VERSION}"
        )
    schema = vol.Schema({"version": int, "displays": {str: from_entry}}, required=True)
    displays: dict[str, Snapshot] = schema(document)["displays"]
    return displays
