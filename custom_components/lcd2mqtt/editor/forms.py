"""Describes the editor's forms, so that a new kind of part needs no change in the browser."""

from typing import Any

from homeassistant.helpers import config_validation as cv

from ..client import protocol
from ..const import (
    CONF_COLOR,
    CONF_DURATION,
    CONF_TAKE_OVER,
    CONF_WHILE_ON,
    DEFAULT_DURATION,
)
from ..formatting import colors
from ..pages import parts
from .command import Call, command

# Home Assistant's own preview of a template does not know `lcd`, and would show an error.
_TEMPLATE = {"template": {"preview": False}}
_SECONDS = {"min": 0, "max": protocol.MAX_DURATION, "step": "any", "unit_of_measurement": "s"}
_COLORS = {"options": list(colors.OFFERED), "translation_key": CONF_COLOR, "custom_value": True}
_SHOWING = [
    {
        "name": CONF_DURATION,
        "selector": {"number": _SECONDS | {"mode": "box"}},
        "default": DEFAULT_DURATION,
    },
    {"name": CONF_COLOR, "selector": {"select": _COLORS | {"mode": "dropdown"}}},
    {"name": CONF_WHILE_ON, "selector": {"entity": {}}},
    {"name": CONF_TAKE_OVER, "selector": {"boolean": {}}, "default": False},
]
_GROUPS = ("labels", "areas", "device_classes")


def _kind(kind: str) -> dict[str, Any]:
    """Split a kind's form into its entity picker, its options, and the fields that find more."""
    fields = {field["name"]: field for field in parts.form(kind)}
    entities = fields.pop("entities", None)
    picker = entities and entities["selector"]["entity"] | {"multiple": False, "reorder": False}
    return {
        "picker": picker and {"entity": picker},
        "options": [
            field | {"selector": _TEMPLATE} if "template" in field["selector"] else field
            for name, field in fields.items()
            if name not in _GROUPS
        ],
        "groups": [field for name, field in fields.items() if name in _GROUPS],
    }


@command("forms")
def ws_forms(_call: Call) -> dict[str, Any]:
    """Return the form of each kind of part, and the form of when a page shows."""
    return {
        "kinds": {kind: _kind(kind) for kind in parts.KINDS},
        "showing": _SHOWING,
        "template": _TEMPLATE,
        "max_parts": parts.MAX_PARTS,
    }


@command("entity_form", entity_id=cv.entity_id)
def ws_entity_form(call: Call) -> list[dict[str, Any]]:
    """Return the form of one entity's options."""
    return parts.entity_form(call.msg["entity_id"])


@command("gallery")
async def ws_gallery(call: Call) -> list[dict[str, Any]]:
    """Return a part of each kind with this home's entities, and a name for its page."""
    gallery: list[dict[str, Any]] = []
    for kind in parts.KINDS:
        found = await parts.async_suggest(call.hass, kind)
        if found and found.part["kind"] == kind:
            gallery.append({"part": found.part, "name": found.name})
        else:
            gallery.append({"part": {"kind": kind}, "name": None})
    return gallery
