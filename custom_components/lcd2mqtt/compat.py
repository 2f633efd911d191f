"""Imports that differ between the supported releases of Home Assistant."""

from typing import TYPE_CHECKING

# Newer releases provide probatio under the name voluptuous, but their type hints use probatio.
if TYPE_CHECKING:
    import probatio as vol
else:
    import voluptuous as vol

__all__ = ["vol"]
