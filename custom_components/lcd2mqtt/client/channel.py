"""The MQTT connection to one bridge: subscribing, publishing and logging its errors.

Every subscription names one exact topic. Home Assistant's MQTT client finds those by lookup and
subscribes to them in bulk, so a message costs the same however many bridges there are.
"""

from collections.abc import Callable
from typing import cast

from homeassistant.components import mqtt
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import CONF_BASE_TOPIC, CONF_BRIDGE_ID, LOGGER
from . import protocol


def entry_topic(entry: ConfigEntry) -> str:
    """Return the topic under which an entry's bridge lives."""
    return f"{entry.data[CONF_BASE_TOPIC]}/{entry.data[CONF_BRIDGE_ID]}"


class Channel:
    """The part of `Bridge` that displays use. It is separate to avoid a circular import."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, owner: str) -> None:
        self.hass = hass
        self.entry = entry
        self.owner = owner
        self.topic = entry_topic(entry)
        self.online = False
        self.online_count = 0
        """How often the bridge has reported `online`. Each time, it may have lost its pages."""
        self._protocol_supported = True
        self._last_warning: tuple[object, ...] = ()

    @property
    def available(self) -> bool:
        """Whether the bridge is online and uses a protocol version that we support."""
        return self.online and self._protocol_supported

    async def async_follow(
        self, topic: str, receive: Callable[[bytes], None], *, skip_retained: float = 0
    ) -> CALLBACK_TYPE:
        """Call `receive` with each payload on a topic, until the returned function is called.

        `skip_retained` is the number of retained messages to ignore. Use `math.inf` for all.
        """
        following = True

        @callback
        def received(message: mqtt.ReceiveMessage) -> None:
            nonlocal skip_retained
            # After the MQTT integration is reloaded, its new client keeps subscriptions that we
            # cancel.
            if not following:
                return
            if message.retain and skip_retained:
                skip_retained -= 1
                return
            try:
                receive(cast(bytes, message.payload))
            except protocol.MalformedError as err:
                self._warn("Ignoring a malformed message on %s: %s", topic, str(err))

        unsubscribe = await mqtt.async_subscribe(self.hass, topic, received, encoding=None)

        @callback
        def stop() -> None:
            nonlocal following
            following = False
            unsubscribe()

        return stop

    @callback
    def async_publish_soon(self, topic: str, payload: bytes) -> None:
        """Publish in the background, in the order of the calls. A failure is only logged."""

        async def publish() -> None:
            try:
                await mqtt.async_publish(self.hass, topic, payload)
            except HomeAssistantError as err:
                # The broker is offline. Everything is sent again when it returns.
                LOGGER.debug("Could not publish on %s: %s", topic, err)

        self.entry.async_create_task(self.hass, publish(), topic)

    def log_refusal(self, payload: bytes) -> None:
        """Log a message from an `error` topic."""
        self._warn(
            "The bridge had trouble with a message on %s: %s", *protocol.parse_refusal(payload)
        )

    def _warn(self, message: str, *arguments: str) -> None:
        """Log a warning, unless it is the same as the last one."""
        if (warning := (message, *arguments)) != self._last_warning:
            self._last_warning = warning
            LOGGER.warning(message, *map(protocol.one_line, arguments))
