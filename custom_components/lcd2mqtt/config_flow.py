"""The forms that add a bridge, or find it again under another topic."""

from typing import Any

from homeassistant.components import mqtt
from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    SOURCE_USER,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    FlowType,
)
from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import selector
from homeassistant.helpers.service_info.mqtt import MqttServiceInfo

from .client import protocol
from .client.retained import async_connected, async_retained
from .compat import vol
from .const import (
    CONF_BASE_TOPIC,
    CONF_BRIDGE_ID,
    DEFAULT_BASE_TOPIC,
    DOMAIN,
    LOGGER,
    SUBENTRY_DISPLAY,
    SUBENTRY_MENU,
    SUBENTRY_PAGE,
)
from .display_flow import AddDisplayFlow, DisplaysFlow
from .menu.flow import MenuFlow
from .pages.flow import PageFlow


class BridgeFlow(ConfigFlow, domain=DOMAIN):
    """Adds a bridge."""

    # These versions also cover the data of the subentries.
    VERSION = 1
    MINOR_VERSION = 2

    _base: str
    _bridge_id: str
    _displays: str
    _empty = False
    _found: dict[str, bytes]

    @classmethod
    @callback
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        """Offer pages, menus and displays."""
        return {SUBENTRY_PAGE: PageFlow, SUBENTRY_MENU: MenuFlow, SUBENTRY_DISPLAY: AddDisplayFlow}

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> DisplaysFlow:
        """Return the flow that changes and removes displays."""
        return DisplaysFlow()

    async def async_on_create_entry(self, result: ConfigFlowResult) -> ConfigFlowResult:
        """Go on to add the first display. Older Home Assistant releases do not call this."""
        if self._empty:
            flow = await self.hass.config_entries.subentries.async_init(
                (result["result"].entry_id, SUBENTRY_DISPLAY), context={"source": SOURCE_USER}
            )
            if flow["type"] is not FlowResultType.ABORT:
                result["next_flow"] = FlowType.CONFIG_SUBENTRIES_FLOW, flow["flow_id"]
        return result

    async def async_step_mqtt(self, discovery_info: MqttServiceInfo) -> ConfigFlowResult:
        """Offer a bridge that has announced itself."""
        if not discovery_info.payload:
            return self.async_abort(reason="bridge_gone")
        self._base, self._bridge_id, _ = discovery_info.topic.rsplit("/", 2)
        await self.async_set_unique_id(f"{self._base}/{self._bridge_id}")
        self._abort_if_unique_id_configured(reload_on_update=False)
        try:
            displays = protocol.parse_info(discovery_info.payload).displays
        except protocol.NewerProtocolError:
            displays = {}  # Still offer it. Confirming then tells the user what to update.
        except protocol.MalformedError as err:
            LOGGER.warning("Ignoring a malformed message on %s: %s", discovery_info.topic, err)
            return self._malformed(err)
        self._displays = ", ".join(display.name for display in displays.values()) or "-"
        self.context["title_placeholders"] = {"name": self._bridge_id}
        return await self.async_step_confirm()

    async def async_step_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add the discovered bridge, if it is still there."""
        if user_input is None:
            self._set_confirm_only()
            return self.async_show_form(
                step_id="confirm",
                description_placeholders={"name": self._bridge_id, "displays": self._displays},
            )
        if not await async_connected(self.hass):
            return self.async_abort(reason="mqtt_not_ready")
        self._found = await async_retained(self.hass, self._base, self._bridge_id, "info")
        if not self._found:
            return self.async_abort(reason="bridge_gone")
        return await self._async_finish(self._bridge_id)

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Look for bridges under a base topic."""
        return await self._async_step_search("user", DEFAULT_BASE_TOPIC, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Move the entry to a new base topic or bridge id, and keep its entities and pages."""
        base = self._get_reconfigure_entry().data[CONF_BASE_TOPIC]
        return await self._async_step_search("reconfigure", base, user_input)

    async def async_step_bridge(self, user_input: dict[str, Any] | None = None) -> ConfigFlowResult:
        """Ask the user to choose one of the bridges that were found."""
        if user_input is not None:
            return await self._async_finish(user_input[CONF_BRIDGE_ID])
        choice = selector.SelectSelector(selector.SelectSelectorConfig(options=sorted(self._found)))
        return self.async_show_form(
            step_id="bridge", data_schema=vol.Schema({vol.Required(CONF_BRIDGE_ID): choice})
        )

    async def _async_step_search(
        self, step_id: str, base: str, user_input: dict[str, Any] | None
    ) -> ConfigFlowResult:
        if not await async_connected(self.hass):
            return self.async_abort(reason="mqtt_not_ready")
        errors = {}
        if user_input is not None:
            base = self._base = user_input[CONF_BASE_TOPIC].strip().rstrip("/")
            try:
                mqtt.valid_publish_topic(base)
            except vol.Invalid:
                errors[CONF_BASE_TOPIC] = "invalid_topic"
            else:
                if found := await async_retained(self.hass, base, "+", "info"):
                    return await self._async_offer(found)
                errors["base"] = "no_bridges"
        schema = vol.Schema({vol.Required(CONF_BASE_TOPIC, default=base): selector.TextSelector()})
        return self.async_show_form(step_id=step_id, data_schema=schema, errors=errors)

    async def _async_offer(self, found: dict[str, bytes]) -> ConfigFlowResult:
        taken = self._async_current_ids(include_ignore=False)
        if self.source == SOURCE_RECONFIGURE:
            taken.discard(self._get_reconfigure_entry().unique_id)
        self._found = {
            key: info for key, info in found.items() if f"{self._base}/{key}" not in taken
        }
        if not self._found:
            return self.async_abort(reason="already_configured")
        # Moving an entry to the wrong bridge would remove its devices, so always ask first.
        if len(self._found) == 1 and self.source != SOURCE_RECONFIGURE:
            return await self._async_finish(*self._found)
        return await self.async_step_bridge()

    async def _async_finish(self, bridge_id: str) -> ConfigFlowResult:
        try:
            self._empty = not protocol.parse_info(self._found[bridge_id]).displays
        except protocol.NewerProtocolError as err:
            return self.async_abort(
                reason="newer_protocol", description_placeholders={"error": str(err)}
            )
        except protocol.MalformedError as err:
            return self._malformed(err)
        unique_id = f"{self._base}/{bridge_id}"
        await self.async_set_unique_id(unique_id, raise_on_progress=False)
        data = {CONF_BASE_TOPIC: self._base, CONF_BRIDGE_ID: bridge_id}
        if self.source != SOURCE_RECONFIGURE:
            self._abort_if_unique_id_configured(reload_on_update=False)
            return self.async_create_entry(
                title=bridge_id, data=data, description="empty" if self._empty else None
            )

        entry = self._get_reconfigure_entry()
        if unique_id != entry.unique_id:
            self._abort_if_unique_id_configured(reload_on_update=False)
        # The bridge was probably also discovered under its new id. Close that discovery.
        for flow in self._async_in_progress(match_context={"unique_id": unique_id}):
            self.hass.config_entries.flow.async_abort(flow["flow_id"])
        title = bridge_id if entry.title == entry.data[CONF_BRIDGE_ID] else entry.title
        return self.async_update_and_abort(entry, unique_id=unique_id, title=title, data=data)

    def _malformed(self, error: protocol.MalformedError) -> ConfigFlowResult:
        return self.async_abort(
            reason="malformed_info", description_placeholders={"error": str(error)}
        )
