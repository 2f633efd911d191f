"""Writes files safely. A power cut leaves the old or the new file, and a damaged file is kept."""

import logging
import os
from itertools import count
from pathlib import Path

from lcd2mqtt.common.text import one_line

_LOGGER = logging.getLogger(__name__)


def write_atomically(path: Path, text: str) -> None:
    """Replace a file with one that only its owner can read."""
    path = path.resolve()  # a link should stay a link
    path.parent.mkdir(parents=True, exist_ok=True)
    # The name is fixed, so that drafts left by power cuts cannot pile up.
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.unlink(missing_ok=True)
        with open(draft, "x", encoding="utf-8", opener=_private) as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    if os.name == "posix":  # the rename survives a power cut only after the folder is synced
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def set_aside(path: Path, trouble: Exception) -> bool:
    """Move a file that cannot be used out of the way, and return whether that worked."""
    cause = one_line(str(trouble))
    names = (path.with_name(f"{path.name}.unread-{n}") for n in count(1))
    aside = next(name for name in names if not name.exists())
    try:
        path.rename(aside)
    except OSError as error:
        _LOGGER.warning("%s cannot be used (%.200s), nor moved: %s", path, cause, error.strerror)
        return False
    _LOGGER.warning("%s cannot be used (%.200s); it is now %s", path, cause, aside.name)
    return True


def _private(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
