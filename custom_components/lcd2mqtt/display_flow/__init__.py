"""The forms that add, change and remove displays. The bridge stores their settings."""

from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentryFlow, OptionsFlow
from homeassistant.const import CONF_NAME
from homeassistant.helpers import selector

from ..compat import vol
from ..pages.orphans import async_forget_display, only_on
from .forms import choice
from .steps import Answers, DisplaySteps

_ACTION, _DELETE = "action", "delete"


class AddDisplayFlow(DisplaySteps, ConfigSubentryFlow):
    """The flow behind the **Add display** button."""

    @property
    def _entry(self) -> ConfigEntry:
        return self._get_entry()

    async def async_step_user(self, user_input: Answers = None) -> Any:
        """Start by scanning for displays."""
        return await self._async_refusal() or await self.async_step_scan()


class DisplaysFlow(DisplaySteps, OptionsFlow):
    """The bridge's options flow, which changes or removes a display."""

    @property
    def _entry(self) -> ConfigEntry:
        return self.config_entry

    async def async_step_init(self, user_input: Answers = None) -> Any:
        """Ask the user to choose a display."""
        if refusal := await self._async_refusal():
            return refusal
        bridge = self._entry.runtime_data
        labels = {k: d.label for k, d in bridge.displays.items() if k in bridge.setup.displays}
        if not labels:
            return await self.async_step_scan()
        if user_input is None or user_input["display"] not in labels:
            schema = choice("display", labels.items(), next(iter(labels)))
            return self.async_show_form(step_id="init", data_schema=schema, last_step=False)
        self._id = user_input["display"]
        self._name = bridge.displays[self._id].name
        return await self.async_step_change()

    async def async_step_change(self, user_input: Answers = None) -> Any:
        """Ask what to do with the display."""
        steps = {
            "check": self.async_step_check,
            "scan": self.async_step_scan,
            "remove": self.async_step_remove,
        }
        if user_input is not None:
            return await steps[user_input[_ACTION]]()
        # This is a form and not a menu, because the frontend does not fill in placeholders in the
        # title of an options flow's menu.
        return self.async_show_form(
            step_id="change",
            data_schema=choice(
                _ACTION, ((key, key) for key in steps), "check", translation_key="change"
            ),
            description_placeholders={CONF_NAME: self._name},
            last_step=False,
        )

    async def async_step_check(self, user_input: Answers = None) -> Any:
        """Show the test pattern with the display's current settings."""

        async def got(reply: dict[str, Any]) -> Any:
            self._settings = reply["settings"]
            return await self.async_step_try()

        return await self._async_ask(got, "get", display=self._id)

    async def async_step_remove(self, user_input: Answers = None) -> Any:
        """Ask for confirmation, then remove the display from the bridge."""
        named = {CONF_NAME: self._name}
        if user_input is not None:
            return await self.async_step_remove_used({_DELETE: False})
        if used := only_on(self._entry, str(self._id)):
            return self.async_show_form(
                step_id="remove_used",
                data_schema=vol.Schema(
                    {vol.Required(_DELETE, default=False): selector.BooleanSelector()}
                ),
                description_placeholders=named | {"pages": ", ".join(each.title for each in used)},
            )
        return self.async_show_form(step_id="remove", description_placeholders=named)

    async def async_step_remove_used(self, user_input: dict[str, Any]) -> Any:
        """Remove the display, and delete or keep the pages and menus that no other display has."""

        async def removed(_reply: dict[str, Any]) -> Any:
            async_forget_display(self.hass, self._entry, str(self._id), delete=user_input[_DELETE])
            return self.async_abort(
                reason="removed", description_placeholders={CONF_NAME: self._name}
            )

        return await self._async_ask(removed, "remove", display=self._id)
