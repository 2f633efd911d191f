"""Checks and stores pages. Each page is a subentry of its bridge's config entry."""

from collections.abc import Iterable, Iterator, Mapping
from heapq import merge
from itertools import count
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigEntryState, ConfigSubentry
from homeassistant.const import CONF_NAME
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..client import protocol
from ..client.display import Display
from ..compat import vol
from ..const import (
    CONF_CONDITION,
    CONF_DISPLAYS,
    CONF_ORDER,
    CONF_PARTS,
    CONF_PAUSED,
    CONF_TEMPLATE,
    SUBENTRY_PAGE,
)
from .settings import PageError, validate
from .template.tracking import Failure, Renderer

# The display on which a template is tested while the bridge is offline.
_ANY_DISPLAY = protocol.DisplayInfo("", "", None, 20, 4, None, None, frozenset())


def displays_of(entry: ConfigEntry) -> Mapping[str, Display]:
    """Return a bridge's displays by id. There are none while its entry is not loaded."""
    return entry.runtime_data.displays if entry.state is ConfigEntryState.LOADED else {}


def page_names(entry: ConfigEntry) -> dict[str, dict[str, str]]:
    """Map each display's id to its pages' names in rotation order, and those to subentry ids."""
    names: dict[str, dict[str, str]] = {}
    for subentry in entry.subentries.values():
        if subentry.subentry_type != SUBENTRY_PAGE:
            continue
        for display_id in dict.fromkeys(subentry.data[CONF_DISPLAYS]):
            taken = names.setdefault(display_id, {})
            name = stem = protocol.page_name(subentry.title)
            numbers = count(2)
            # The form refuses duplicate names, but a subentry can be renamed without the form.
            while name in taken:
                name = f"{stem[: protocol.MAX_PAGE_NAME - 4]} {next(numbers)}"
            taken[name] = subentry.subentry_id

    def place(page: tuple[str, str]) -> tuple[int, str]:
        return entry.subentries[page[1]].data[CONF_ORDER], page[0]

    return {key: dict(sorted(pages.items(), key=place)) for key, pages in names.items()}


def rotation(display: Display) -> list[str]:
    """Return the names of all pages on a display in rotation order, with our hidden ones too."""
    stored = display.bridge.entry.subentries

    def place(name: str) -> tuple[int, str]:
        # The bridge does not report the order of another publisher's page. It is usually 0.
        page = stored.get(display.configured_pages.get(name, ""))
        return page.data[CONF_ORDER] if page else 0, name

    listed = list(display.state.pages if display.state else ())
    hidden = [name for name in display.configured_pages if name not in listed]
    return list(merge(listed, hidden, key=place))


def taken_names(entry: ConfigEntry, display_id: str, *replaced: ConfigSubentry) -> set[str]:
    """Return the names of all pages on a display, except those that are about to be replaced."""
    own_ids = {page.subentry_id for page in replaced}
    taken = {n for n, key in page_names(entry).get(display_id, {}).items() if key not in own_ids}
    if (display := displays_of(entry).get(display_id)) and display.state:
        taken |= {n for n, owner in display.state.pages.items() if owner != display.bridge.owner}
    return taken


def unknown_entities(hass: HomeAssistant, entity_ids: Iterable[str]) -> list[str]:
    """Return the ids that Home Assistant has no entity for."""
    registry = er.async_get(hass)
    return [e for e in entity_ids if not hass.states.get(e) and not registry.async_get(e)]


def _template_errors(
    hass: HomeAssistant, entry: ConfigEntry, data: Mapping[str, Any]
) -> Iterator[PageError]:
    chosen = data.get(CONF_DISPLAYS, ())
    infos = {display.info for key, display in displays_of(entry).items() if key in chosen}
    places: dict[tuple[str | int, ...], tuple[str, str | None]] = {
        (CONF_PARTS, index, CONF_TEMPLATE): (part[CONF_TEMPLATE], None)
        for index, part in enumerate(data.get(CONF_PARTS, ()))
        if CONF_TEMPLATE in part
    }
    if data.get(CONF_TEMPLATE):
        places[CONF_TEMPLATE,] = data[CONF_TEMPLATE], None
    if CONF_CONDITION in data:
        places[CONF_CONDITION,] = "", data[CONF_CONDITION]
    for path, jinja in places.items():
        outcomes = (Renderer(hass, info, *jinja).render() for info in infos or [_ANY_DISPLAY])
        if failure := next((each for each in outcomes if isinstance(each, Failure)), None):
            yield PageError(f"{path[-1]}_failed", failure.message, *path)


@callback
def async_check_page(
    hass: HomeAssistant, entry: ConfigEntry, page: Any, *replaced: ConfigSubentry | None
) -> tuple[str, dict[str, Any]]:
    """Return the title and data to store for a page, which has `name` and `displays` too.

    `replaced` are the stored pages that it takes the place of. It stays paused if they are.
    Raise `vol.MultipleInvalid`, whose `errors` each have the `path` of a wrong setting.
    """
    old = [each for each in replaced if each]
    data, errors = validate(page)
    errors += _template_errors(hass, entry, data)
    title = data.pop(CONF_NAME, "")
    for display_id in data.get(CONF_DISPLAYS, ()):
        taken = taken_names(entry, display_id, *old)
        if title and protocol.page_name(title) in taken:
            message = f"The display {display_id} already has a page of this name"
            errors.append(PageError("name_taken", message, CONF_NAME))
        elif len(taken) >= protocol.MAX_PAGES:
            message = f"The display {display_id} already has {protocol.MAX_PAGES} pages"
            errors.append(PageError("too_many_pages", message, CONF_DISPLAYS))
    if errors:
        raise vol.MultipleInvalid(errors)
    if any(each.data.get(CONF_PAUSED) for each in old):
        data[CONF_PAUSED] = True
    return title, data


@callback
def async_save_page(
    hass: HomeAssistant,
    entry: ConfigEntry,
    title: str,
    data: Mapping[str, Any],
    stored: ConfigSubentry | None = None,
) -> ConfigSubentry:
    """Store what `async_check_page` returned, as a new page or in a stored one."""
    if stored:
        hass.config_entries.async_update_subentry(entry, stored, title=title, data=data)
        return stored
    new = ConfigSubentry(
        data=MappingProxyType(data), subentry_type=SUBENTRY_PAGE, title=title, unique_id=None
    )
    hass.config_entries.async_add_subentry(entry, new)
    return new


@callback
def async_pause_page(
    hass: HomeAssistant, entry: ConfigEntry, page: ConfigSubentry, *, paused: bool
) -> None:
    """Pause a page or let it show. This is stored, so a paused page never shows at a restart."""
    data = {key: value for key, value in page.data.items() if key != CONF_PAUSED}
    async_save_page(hass, entry, page.title, data | {CONF_PAUSED: True} if paused else data, page)
