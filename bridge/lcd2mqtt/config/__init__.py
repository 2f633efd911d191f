"""The configuration file: reading it, checking it, and the values it gives."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import voluptuous as vol

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.common.validation import explain
from lcd2mqtt.config.document import read_document
from lcd2mqtt.config.model import Config
from lcd2mqtt.config.schema import build

__all__ = ["Config", "load_config", "parse_config"]


def load_config(path: Path) -> Config:
    """Read a file. A `ConfigError` names the file, the line and the cause."""
    document = read_document(path)
    try:
        return replace(build(document.data, path.parent), warnings=document.warnings)
    except vol.Invalid as error:
        raise ConfigError(f"{document.place(error.path)}: {explain(error)}") from None


def parse_config(data: Mapping[str, object], folder: Path) -> Config:
    """Check a configuration that is given as plain data. Relative paths start at `folder`."""
    try:
        return build(data, folder)
    except vol.Invalid as error:
        raise ConfigError(explain(error)) from None
