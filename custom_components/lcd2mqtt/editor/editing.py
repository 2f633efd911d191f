"""Opens, checks and saves one page. None of this needs the bridge."""

from hashlib import sha256
from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers.json import json_bytes_sorted

from ..compat import vol
from ..const import CONF_DISPLAYS, CONF_ORDER, CONF_PAUSED
from ..pages.settings import PageError, describe
from ..pages.sharing import export_page
from ..pages.storage import async_check_page, async_save_page
from .arranging import last_order
from .command import Call, command


def revision(page: ConfigSubentry) -> str:
    """Return a text that changes when a page is edited. Moving or pausing it does not count."""
    edited = {k: v for k, v in page.data.items() if k not in (CONF_ORDER, CONF_PAUSED)}
    return sha256(json_bytes_sorted([page.title, edited])).hexdigest()[:16]


def _mistake(error: vol.Invalid) -> dict[str, Any]:
    return {
        "path": [step if isinstance(step, int) else str(step) for step in error.path],
        "key": error.key if isinstance(error, PageError) else None,
        "message": error.msg,
        "description": describe(error),
    }


@command("get", entry_id=str, page_id=str)
def ws_get(call: Call) -> dict[str, Any]:
    """Return a page's settings and their revision."""
    page = call.page()
    settings = export_page(page) | {CONF_DISPLAYS: page.data[CONF_DISPLAYS]}
    return {"page": settings, "revision": revision(page)}


@command("check", {"page_id": str}, entry_id=str, page=dict)
def ws_check(call: Call) -> dict[str, Any]:
    """Return the mistakes in a draft."""
    try:
        async_check_page(call.hass, call.entry(), call.msg["page"], call.page_if_stored())
    except vol.MultipleInvalid as err:
        return {"mistakes": [_mistake(each) for each in err.errors]}
    return {"mistakes": []}


@command("save", {"page_id": str, "revision": str}, entry_id=str, page=dict)
def ws_save(call: Call) -> dict[str, Any]:
    """Store a draft, unless it has mistakes or somebody has changed the page since `revision`."""
    entry, stored = call.entry(), call.page_if_stored()
    if "revision" in call.msg and call.msg["revision"] != (stored and revision(stored)):
        return {"mistakes": [], "conflict": "changed" if stored else "deleted"}
    try:
        title, data = async_check_page(call.hass, entry, call.msg["page"], stored)
    except vol.MultipleInvalid as err:
        return {"mistakes": [_mistake(each) for each in err.errors]}
    data[CONF_ORDER] = stored.data[CONF_ORDER] if stored else last_order(entry, data[CONF_DISPLAYS])
    saved = async_save_page(call.hass, entry, title, data, stored)
    return {"mistakes": [], "page_id": saved.subentry_id}
