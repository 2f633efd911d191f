"""Updates pages and menus when an entity is renamed, and raises a repair when it is removed."""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from . import settings

_ISSUE = "entity_removed"


def _uses(data: Mapping[str, Any], entity_id: str) -> bool:
    # Finding the ids in a template is slow, so first look for the name anywhere.
    return entity_id.partition(".")[2] in str(data) and entity_id in settings.entity_ids(data)


def _users(hass: HomeAssistant, entity_id: str) -> Iterator[tuple[ConfigEntry, ConfigSubentry]]:
    for entry in hass.config_entries.async_entries(DOMAIN):
        yield from [
            (entry, page) for page in entry.subentries.values() if _uses(page.data, entity_id)
        ]


@callback
def async_clear_repairs(hass: HomeAssistant) -> None:
    """Remove each repair whose entity is back, or whose page no longer uses the entity."""
    for issue in list(ir.async_get(hass).issues.values()):
        if issue.domain == DOMAIN and issue.issue_id.startswith(_ISSUE):
            _, page_id, entity_id = issue.issue_id.split(" ")
            used = any(page.subentry_id == page_id for _, page in _users(hass, entity_id))
            if not used or er.async_get(hass).async_is_registered(entity_id):
                ir.async_delete_issue(hass, DOMAIN, issue.issue_id)


@callback
def async_follow_entities(hass: HomeAssistant) -> None:
    """Listen for renamed and removed entities. This also covers entries that are not loaded."""

    @callback
    def changed(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        data = event.data
        if data["action"] == "remove":
            _report(hass, data["entity_id"])
        elif data["action"] == "create":
            async_clear_repairs(hass)
        elif "old_entity_id" in data:
            _rename(hass, data["old_entity_id"], data["entity_id"])
            async_clear_repairs(hass)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, changed)


def _rename(hass: HomeAssistant, old: str, new: str) -> None:
    for entry, page in _users(hass, old):
        data = settings.renamed(page.data, old, new)
        hass.config_entries.async_update_subentry(entry, page, data=data)


def _report(hass: HomeAssistant, entity_id: str) -> None:
    for entry, page in _users(hass, entity_id):
        ir.async_create_issue(
            hass,
            DOMAIN,
            f"{_ISSUE} {page.subentry_id} {entity_id}",
            is_fixable=False,
            is_persistent=True,
            severity=ir.IssueSeverity.WARNING,
            translation_key=_ISSUE,
            translation_placeholders={
                "page": page.title,
                "bridge": entry.title,
                "entity": entity_id,
            },
        )
