"""Files that the configuration names."""

import os
from pathlib import Path

import voluptuous as vol

from lcd2mqtt.common.text import decode


def path_of(name: str, folder: Path) -> Path:
    """Return a file's path. A relative one starts at `folder`."""
    return folder / os.path.expanduser(name)  # noqa: PTH111  (Path's own raises for an unknown ~user)


def read_secret(name: str, folder: Path, secret: str) -> str:
    """Return the text of the file that holds a `secret`, such as a password, without its line end.

    The error leaves out the file's name, since that may be the secret, typed under the wrong key.
    """
    try:
        with path_of(name, folder).open("rb") as file:
            return decode(file.read(4096)).rstrip("\r\n")
    except OSError as error:
        raise vol.Invalid(
            f"the file cannot be read: {error.strerror}. If this is the {secret} itself, "
            f"give it under `{secret}` instead"
        ) from None
