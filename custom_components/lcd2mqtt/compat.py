"""The one name that differs between the supported releases of Home Assistant."""

from typing import TYPE_CHECKING

# Newer releases serve probatio under the name voluptuous, and their own types name probatio.
if TYPE_CHECKING:
    import probatio as vol
else:
    import voluptuous as vol

__all__ = ["vol"]
