"""The form that adds and edits a menu."""

from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntryState,
    ConfigSubentryFlow,
    SubentryFlowResult,
    UnknownEntry,
    UnknownSubEntry,
)
from homeassistant.const import CONF_ENTITIES
from homeassistant.helpers import selector

from ..client import protocol
from ..compat import vol
from ..const import CONF_ALLOW_UNLOCKING, CONF_DISPLAYS
from . import entries_of
from .entries import within_limits
from .titles import title_for


class MenuFlow(ConfigSubentryFlow):
    """Makes a menu from some entities."""

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Show the form for a new menu."""
        return self._step("user", user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Show the form for an existing menu."""
        return self._step("reconfigure", user_input)

    def _step(self, step_id: str, given: dict[str, Any] | None) -> SubentryFlowResult:
        try:
            entry = self._get_entry()
            menu = self._get_reconfigure_subentry() if self.source == SOURCE_RECONFIGURE else None
        except (UnknownEntry, UnknownSubEntry):
            return self.async_abort(reason="menu_gone")
        stored = dict(menu.data) if menu else {}
        displays = entry.runtime_data.displays if entry.state is ConfigEntryState.LOADED else {}
        able = {
            k: d.label for k, d in displays.items() if protocol.Ability.MENU in d.info.abilities
        }
        if not able and not stored:
            return self.async_abort(reason="no_menus" if displays else "no_displays")
        errors = {} if given is None else self._check(given)
        if given is not None and not errors:
            if menu:
                return self.async_update_and_abort(entry, menu, data=given)
            title = title_for(self.hass, entry, given[CONF_DISPLAYS]) or "Menu"
            return self.async_create_entry(title=title, data=given)
        options = [
            selector.SelectOptionDict(value=key, label=able.get(key, key))
            for key in dict.fromkeys([*able, *stored.get(CONF_DISPLAYS, ())])
        ]
        schema = vol.Schema(
            {
                vol.Required(CONF_DISPLAYS): selector.SelectSelector(
                    selector.SelectSelectorConfig(options=options, multiple=True)
                ),
                vol.Required(CONF_ENTITIES): selector.EntitySelector(
                    selector.EntitySelectorConfig(multiple=True, reorder=True)
                ),
                vol.Required(CONF_ALLOW_UNLOCKING, default=False): selector.BooleanSelector(),
            }
        )
        suggested = given or stored or {CONF_DISPLAYS: list(able)}
        return self.async_show_form(
            step_id=step_id,
            data_schema=self.add_suggested_values_to_schema(schema, suggested),
            errors=errors,
        )

    def _check(self, given: dict[str, Any]) -> dict[str, str]:
        entities = dict.fromkeys(given[CONF_ENTITIES], given[CONF_ALLOW_UNLOCKING])
        if not given[CONF_DISPLAYS]:
            return {CONF_DISPLAYS: "no_display_chosen"}
        if not entities:
            return {CONF_ENTITIES: "no_entity_chosen"}
        entries = entries_of(self.hass, entities) if len(entities) <= protocol.MAX_ITEMS else None
        if entries is None or len(within_limits(entries)) < len(entries):
            return {CONF_ENTITIES: "too_many_items"}
        return {}
