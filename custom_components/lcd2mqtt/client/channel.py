"""The way to one bridge: its topic, whether it is there, and what it complains of.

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
    """Give the topic under which an entry's bridge lives."""
    return f"{entry.data[CONF_BASE_TOPIC]}/{entry.data[CONF_BRIDGE_ID]}"


class Channel:
    """What a display needs of its bridge."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, owner: str) -> None:
        self.hass = hass
        self.entry = entry
        self.owner = owner
        self.topic = entry_topic(entry)
        self.online = False
        self.arrivals = 0
        """Counts each `online`: at any of them the bridge may have lost or missed pages."""
        self._understood = True
        self._last_complaint: tuple[object, ...] = ()

    @property
    def available(self) -> bool:
        """Whether the bridge is there and speaks our protocol."""
        return self.online and self._understood

    async def async_follow(
        self, topic: str, receive: Callable[[bytes], None], *, skip_retained: float = 0
    ) -> CALLBACK_TYPE:
        """Hand a topic's payloads to `receive`, until the returned function is called.

        `skip_retained` is how many retained messages to pass over: `math.inf` for all of them.
        """
        following = True

        @callback
        def received(message: mqtt.ReceiveMessage) -> None:
            nonlocal skip_retained
            # Once MQTT has been reloaded, its new client keeps a subscription that we cancel.
            if not following:
                return
            if message.retain and skip_retained:
                skip_retained -= 1
                return
            try:
                receive(cast(bytes, message.payload))
            except protocol.MalformedError as err:
                self._complain("Ignoring a malformed message on %s: %s", topic, str(err))

        unsubscribe = await mqtt.async_subscribe(self.hass, topic, received, encoding=None)

        @callback
        def stop() -> None:
            nonlocal following
            following = False
            unsubscribe()

        return stop

    @callback
    def async_publish_soon(self, topic: str, payload: bytes) -> None:
        """Publish in the order of the calls, where nobody waits to hear of a failure."""

        async def publish() -> None:
            try:
                await mqtt.async_publish(self.hass, topic, payload)
            except HomeAssistantError as err:
                # The broker has gone, and everything is sent again when it returns.
                LOGGER.debug("Could not publish on %s: %s", topic, err)

        self.entry.async_create_task(self.hass, publish(), topic)

    def log_refusal(self, payload: bytes) -> None:
        """Log a message from an `error` topic."""
        self._complain(
            "The bridge had trouble with a message on %s: %s", *protocol.parse_refusal(payload)
        )

    def _complain(self, message: str, *arguments: str) -> None:
        """Warn, but not of the same thing twice running."""
        if (complaint := (message, *arguments)) != self._last_complaint:
            self._last_complaint = complaint
            LOGGER.warning(message, *map(protocol.one_line, arguments))
