"""The repair that moves a missing display's pages and menus to another."""

from typing import Any

from homeassistant.components.repairs import RepairsFlow
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.helpers import selector

from .compat import vol
from .const import CONF_ALLOW_UNLOCKING, CONF_DISPLAYS
from .pages.orphans import pages_on

_DISPLAY = "display"


class _MovePages(RepairsFlow):
    def __init__(self, entry_id: str, display_id: str) -> None:
        self._entry_id = entry_id
        self._gone = display_id

    async def async_step_init(self, user_input: dict[str, Any] | None = None) -> Any:
        return await self.async_step_move()

    async def async_step_move(self, user_input: dict[str, Any] | None = None) -> Any:
        entry = self.hass.config_entries.async_get_entry(self._entry_id)
        if not (entry and entry.state is ConfigEntryState.LOADED and entry.runtime_data.displays):
            return self.async_abort(reason="no_displays")
        displays, pages = entry.runtime_data.displays, pages_on(entry, self._gone)
        if user_input and (chosen := user_input[_DISPLAY]) in displays:
            for page in pages:
                moved = (chosen if key == self._gone else key for key in page.data[CONF_DISPLAYS])
                data = {**page.data, CONF_DISPLAYS: list(dict.fromkeys(moved))}
                if data.get(CONF_ALLOW_UNLOCKING):
                    data[CONF_ALLOW_UNLOCKING] = user_input.get(CONF_ALLOW_UNLOCKING, False)
                self.hass.config_entries.async_update_subentry(entry, page, data=data)
            return self.async_create_entry(data={})
        options = [
            selector.SelectOptionDict(value=key, label=display.label)
            for key, display in displays.items()
        ]
        # A display without pages is probably the same display under a new id.
        likeliest = min(displays, key=lambda key: bool(pages_on(entry, key)))
        choice = selector.SelectSelector(selector.SelectSelectorConfig(options=options))
        fields: dict[Any, Any] = {vol.Required(_DISPLAY, default=likeliest): choice}
        if any(page.data.get(CONF_ALLOW_UNLOCKING) for page in pages):
            fields[vol.Required(CONF_ALLOW_UNLOCKING, default=False)] = selector.BooleanSelector()
        return self.async_show_form(
            step_id="move",
            data_schema=vol.Schema(fields),
            description_placeholders={
                "bridge": entry.title,
                "display": self._gone,
                "pages": ", ".join(page.title for page in pages),
            },
        )


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Start the flow that moves pages. No other repair has a form."""
    return _MovePages(data["entry_id"], data["display_id"])
