"""Moves, pauses, shows and deletes the pages of a display."""

from collections import deque
from collections.abc import Iterable

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.util.hass_dict import HassKey

from ..client import protocol
from ..compat import vol
from ..const import CONF_DISPLAYS, CONF_ORDER, DOMAIN, MAX_ORDER
from ..errors import invalid
from ..pages.storage import async_pause_page, async_save_page, page_names
from .command import Call, command

_STEP = 10
_MAX_DELETED = 20
_DELETED: HassKey[deque[ConfigSubentry]] = HassKey(f"{DOMAIN}_deleted_pages")
_NAMES = vol.All([str], vol.Length(max=2 * protocol.MAX_PAGES))


def last_order(entry: ConfigEntry, display_ids: Iterable[str]) -> int:
    """Return an order that puts a new page after all others of these displays."""
    names = page_names(entry)
    keys = (key for display_id in display_ids for key in names.get(display_id, {}).values())
    orders: list[int] = [entry.subentries[key].data[CONF_ORDER] for key in keys]
    return min(max([0, *orders]) + _STEP, MAX_ORDER)


def _orders(present: list[int], ahead: int | None) -> list[int]:
    """Return rising orders for some pages. `ahead` of them go before other publishers' pages.

    Those have the order 0, unless their publisher gives one. The present numbers are used again if
    they can be, so that a page that is on other displays too moves as little as possible there.
    """
    kept, negative = sorted(set(present)), sum(order < 0 for order in present)
    if len(kept) == len(present) and (ahead is None or (ahead == negative and 0 not in kept)):
        return kept
    before = negative if ahead is None else ahead
    return [_STEP * (at - before + (at >= before)) for at in range(len(present))]


@command("reorder", entry_id=str, display_id=str, names=_NAMES)
def ws_reorder(call: Call) -> None:
    """Put a display's pages in the order of `names`, which may name other publishers' too."""
    entry, names = call.entry(), call.msg["names"]
    own = page_names(entry).get(call.msg["display_id"], {})
    if sorted(name for name in names if name in own) != sorted(own):
        raise invalid("pages_changed")
    pages = [entry.subentries[own[name]] for name in names if name in own]
    ahead = next((at for at, name in enumerate(names) if name not in own), None)
    orders = _orders([page.data[CONF_ORDER] for page in pages], ahead)
    for page, order in zip(pages, orders, strict=True):
        async_save_page(call.hass, entry, page.title, {**page.data, CONF_ORDER: order}, page)


@command("pause", entry_id=str, page_id=str, paused=bool)
def ws_pause(call: Call) -> None:
    """Pause a page, or let it show again."""
    async_pause_page(call.hass, call.entry(), call.page(), paused=call.msg["paused"])


@command("show", {"name": str}, entry_id=str, display_id=str)
async def ws_show(call: Call) -> None:
    """Turn to a page. A display that was held stays held. With no name, let the pages rotate."""
    display, name = call.display(), call.msg.get("name")
    was_held = display.hold is not None
    if name is not None:
        if not display.state or name not in display.state.pages:
            raise invalid("page_is_hidden", name=name[: protocol.MAX_PAGE_NAME])
        await display.async_send("show/set", name)
    if name is None or not was_held:
        await display.async_send("show/set", protocol.AUTO)
        display.hold = None
        display.async_changed()


@command("delete", entry_id=str, display_id=str, page_id=str)
def ws_delete(call: Call) -> None:
    """Take a page off one display, and delete it if that was its last."""
    entry, page = call.entry(), call.page()
    if others := [key for key in page.data[CONF_DISPLAYS] if key != call.msg["display_id"]]:
        async_save_page(call.hass, entry, page.title, {**page.data, CONF_DISPLAYS: others}, page)
    else:
        call.hass.config_entries.async_remove_subentry(entry, page.subentry_id)
        call.hass.data.setdefault(_DELETED, deque(maxlen=_MAX_DELETED)).appendleft(page)


@command("restore", entry_id=str, display_id=str, page_id=str)
def ws_restore(call: Call) -> None:
    """Undo `delete`. The page is not checked, so one that has a mistake comes back too."""
    entry, page_id = call.entry(), call.msg["page_id"]
    if page := call.page_if_stored():
        displays = list(dict.fromkeys([*page.data[CONF_DISPLAYS], call.msg["display_id"]]))
        async_save_page(call.hass, entry, page.title, {**page.data, CONF_DISPLAYS: displays}, page)
        return
    deleted = (each for each in call.hass.data.get(_DELETED, ()) if each.subentry_id == page_id)
    if (page := next(deleted, None)) is None:
        raise invalid("page_deleted")
    call.hass.config_entries.async_add_subentry(entry, page)
