"""One bridge: its status and its displays, as reported over MQTT."""

import asyncio
from collections.abc import Callable

from homeassistant.components import mqtt
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN, LOGGER
from . import protocol
from .channel import Channel
from .display import Display

type BridgeEntry = ConfigEntry[Bridge]


def _model(info: protocol.DisplayInfo) -> str:
    """Return a part number, or a generic module's name with its size."""
    if info.manufacturer:
        return info.module
    return f"{info.module} {info.width or info.columns}x{info.height or info.rows}"


class Bridge(Channel):
    """Follows a bridge's status and its list of displays."""

    def __init__(self, hass: HomeAssistant, entry: BridgeEntry, owner: str) -> None:
        super().__init__(hass, entry, owner)
        self.version: str | None = None
        self.setup: protocol.SetupInfo | None = None
        self.ready = asyncio.Event()
        """Set once the bridge is online and has sent its `info`."""
        self.displays: dict[str, Display] = {}
        self._logged_offline = False
        self._display_listeners: list[Callable[[Display], None]] = []
        self._info_listeners: list[Callable[[], None]] = []
        self._issue_id = f"info_{entry.entry_id}"

    async def async_start(self) -> None:
        """Start following the bridge, until the entry unloads."""
        self.entry.async_on_unload(self._stop)
        self.entry.async_on_unload(
            mqtt.async_subscribe_connection_status(self.hass, self._broker_changed)
        )
        for leaf, receive in (
            ("error", self.log_refusal),
            # Subscribe now, so that the subscription is active before a flow sends a request.
            ("reply", lambda _payload: None),
            ("status", self._receive_status),
            ("info", self._receive_info),
        ):
            self.entry.async_on_unload(await self.async_follow(f"{self.topic}/{leaf}", receive))

    @callback
    def _stop(self) -> None:
        for display in self.displays.values():
            display.async_stop()
        ir.async_delete_issue(self.hass, DOMAIN, self._issue_id)

    @callback
    def async_for_each_display(self, listener: Callable[[Display], None]) -> None:
        """Call `listener` with each display as it appears. Call this before `async_start`.

        A display that changes is stopped, and appears again as a new `Display` with the same id.
        """
        self._display_listeners.append(listener)

    @callback
    def async_on_info(self, listener: Callable[[], None]) -> None:
        """Call `listener` each time that the bridge has listed its displays."""
        self._info_listeners.append(listener)

    @callback
    def _broker_changed(self, connected: bool) -> None:
        if not connected:
            for display in self.displays.values():
                display.async_forget()
            self._receive_status(b"")

    def _receive_status(self, payload: bytes) -> None:
        self.online = payload == protocol.ONLINE.encode()
        self.online_count += self.online
        if self.online == self._logged_offline:
            self._logged_offline = not self.online
            LOGGER.info("Bridge %s is %s", self.topic, "back online" if self.online else "offline")
        self._changed()

    def _changed(self) -> None:
        if self.available and self.version is not None:
            self.ready.set()
        for display in self.displays.values():
            display.async_changed()

    def _receive_info(self, payload: bytes) -> None:
        if not payload:
            # The retained message was cleared. That does not mean that the displays are gone.
            return
        try:
            info = protocol.parse_info(payload)
        except protocol.MalformedError as err:
            self._report("malformed_info", err)
            return
        except protocol.NewerProtocolError as err:
            self._report("newer_protocol", err)
            self._protocol_supported = False
        else:
            ir.async_delete_issue(self.hass, DOMAIN, self._issue_id)
            self._protocol_supported = True
            self._apply(info)
        self._changed()

    def _report(self, key: str, error: Exception) -> None:
        self._warn("Cannot use the bridge's description on %s/info: %s", self.topic, str(error))
        ir.async_create_issue(
            self.hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=key,
            translation_placeholders={
                "bridge": self.entry.title,
                "topic": f"{self.topic}/info",
                "error": str(error),
            },
        )

    def _apply(self, info: protocol.BridgeInfo) -> None:
        for display in list(self.displays.values()):
            # Entities and pages depend on a display's info, so a changed display is recreated.
            if info.displays.get(display.id) != display.info:
                display.async_stop()
                del self.displays[display.id]
        self.version, self.setup = info.version, info.setup
        registry = dr.async_get(self.hass)
        for display_id, display_info in info.displays.items():
            device = registry.async_get_or_create(
                config_entry_id=self.entry.entry_id,
                identifiers={(DOMAIN, f"{self.entry.entry_id}/{display_id}")},
                name=display_info.name,
                manufacturer=display_info.manufacturer,
                model=_model(display_info),
                sw_version=info.version,
                configuration_url=f"homeassistant://{DOMAIN}",
            )
            if display_id not in self.displays:
                self._add(Display(self, display_id, display_info, device.id))
        present = {display.device_id for display in self.displays.values()}
        for device in dr.async_entries_for_config_entry(registry, self.entry.entry_id):
            if device.id not in present:
                registry.async_remove_device(device.id)
        for listener in self._info_listeners:
            listener()

    def _add(self, display: Display) -> None:
        self.displays[display.id] = display
        for listener in self._display_listeners:
            listener(display)
        self.entry.async_create_task(self.hass, display.async_subscribe(), display.topic)
