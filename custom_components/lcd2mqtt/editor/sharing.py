"""Copies a page, and turns it into YAML and back. None of these replaces a stored page."""

from itertools import count
from typing import Any

import yaml
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant
from homeassistant.util.yaml import dump

from ..client import protocol
from ..compat import vol
from ..const import CONF_DISPLAYS, CONF_ORDER
from ..pages import settings
from ..pages.sharing import export_page
from ..pages.storage import async_check_page, async_save_page, taken_names, unknown_entities
from .arranging import last_order
from .command import Call, command

_MAX_DEPTH = 32


def _add(
    hass: HomeAssistant, entry: ConfigEntry, display_id: str, page: dict[str, Any]
) -> dict[str, Any]:
    """Store a page as a display's last. If its name is taken, add a number to it."""
    name = page.get(CONF_NAME)
    if isinstance(name, str):
        taken, stem, numbers = taken_names(entry, display_id), name, count(2)
        while protocol.page_name(name[: settings.MAX_NAME]) in taken:
            name = f"{stem[: protocol.MAX_PAGE_NAME - 4]} {next(numbers)}"
    own = {CONF_DISPLAYS: [display_id], CONF_ORDER: last_order(entry, [display_id])}
    title, data = async_check_page(hass, entry, page | own | {CONF_NAME: name})
    async_save_page(hass, entry, title, data)
    return {"name": title, "missing": unknown_entities(hass, settings.entity_ids(data))}


def _read(text: str) -> dict[str, Any]:
    """Read a shared page. It may come from a stranger, so it cannot include files or secrets."""
    if len(text) > settings.MAX_BYTES:
        raise vol.Invalid(f"A page can take at most {settings.MAX_BYTES // 1024} KiB")
    try:
        depth = 0
        for event in yaml.parse(text, yaml.SafeLoader):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > _MAX_DEPTH:
                raise vol.Invalid(f"A page can be nested at most {_MAX_DEPTH} deep")
            if isinstance(event, yaml.AliasEvent):  # A few of these can stand for gigabytes.
                raise vol.Invalid("A page cannot use YAML's aliases, such as *name")
        page = yaml.safe_load(text)
    # A tag such as `!!int` with an unsuitable value makes PyYAML raise Python's own errors.
    except (yaml.YAMLError, ValueError, LookupError, AttributeError, OverflowError) as err:
        raise vol.Invalid(f"This is not valid YAML: {err}") from err
    if isinstance(page, dict) and page.keys() == {"page"}:  # the response of `export_page`
        page = page["page"]
    if not isinstance(page, dict):
        raise vol.Invalid("A page has keys, such as `name` and `parts`")
    return page


@command("copy", entry_id=str, page_id=str, to_entry_id=str, to_display_id=str)
def ws_copy(call: Call) -> dict[str, Any]:
    """Copy a page to a display of any bridge, or to its own."""
    page = export_page(call.page())
    return _add(call.hass, call.entry("to_entry_id"), call.msg["to_display_id"], page)


@command("export", entry_id=str, page_id=str)
def ws_export(call: Call) -> dict[str, str]:
    """Return a page as YAML."""
    return {"yaml": dump(export_page(call.page()))}


@command("import", entry_id=str, display_id=str, yaml=str)
async def ws_import(call: Call) -> dict[str, Any]:
    """Add a page from YAML. Return its name, and its entities that this home does not have."""
    page = await call.hass.async_add_executor_job(_read, call.msg["yaml"])
    return _add(call.hass, call.entry(), call.msg["display_id"], page)
