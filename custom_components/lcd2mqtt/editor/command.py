"""Declares a command of the editor, and finds the bridge, display and page that it names."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from inspect import isawaitable
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ..client.display import Display
from ..compat import vol
from ..const import DOMAIN, SUBENTRY_PAGE
from ..errors import invalid
from ..pages.settings import describe
from ..pages.storage import displays_of

type Handler = websocket_api.const.WebSocketCommandHandler


@dataclass(frozen=True, slots=True)
class Call:
    """One message from the editor."""

    hass: HomeAssistant
    connection: websocket_api.ActiveConnection
    msg: dict[str, Any]

    def entry(self, key: str = "entry_id") -> ConfigEntry:
        """Return the bridge's entry, which need not be loaded."""
        entry = self.hass.config_entries.async_get_entry(self.msg[key])
        if entry is None or entry.domain != DOMAIN:
            raise invalid("bridge_deleted")
        return entry

    def display(self) -> Display:
        """Return the display. Its bridge must be online."""
        display = displays_of(self.entry()).get(self.msg["display_id"])
        if display is None or not display.reachable:
            raise invalid("bridge_offline")
        return display

    def page_if_stored(self) -> ConfigSubentry | None:
        """Return the page, or None if it is new or has been deleted."""
        page = self.entry().subentries.get(self.msg.get("page_id", ""))
        return page if page and page.subentry_type == SUBENTRY_PAGE else None

    def page(self) -> ConfigSubentry:
        """Return the page."""
        if (page := self.page_if_stored()) is None:
            raise invalid("page_deleted")
        return page

    def send(self, event: dict[str, Any]) -> None:
        """Send an event of a subscription."""
        self.connection.send_message(websocket_api.event_message(self.msg["id"], event))

    def on_unsubscribe(self, stop: CALLBACK_TYPE) -> None:
        """Make this call a subscription, which `stop` ends."""
        self.connection.subscriptions[self.msg["id"]] = stop


def command(
    name: str, optional: dict[str, Any] | None = None, /, **required: Any
) -> Callable[[Callable[[Call], Any]], Handler]:
    """Make a function the command `lcd2mqtt/editor/<name>`. What it returns is the result."""
    schema: dict[Any, Any] = {
        vol.Required("type"): f"{DOMAIN}/editor/{name}",
        **{vol.Required(key): check for key, check in required.items()},
        **{vol.Optional(key): check for key, check in (optional or {}).items()},
    }

    def decorate(function: Callable[[Call], Any]) -> Handler:
        @wraps(function)
        async def handle(
            hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
        ) -> None:
            # Home Assistant would log these errors, but they are only the user's mistakes.
            try:
                result = function(Call(hass, connection, msg))
                connection.send_result(msg["id"], await result if isawaitable(result) else result)
            except vol.Invalid as err:
                connection.send_error(msg["id"], websocket_api.ERR_INVALID_FORMAT, describe(err))
            except HomeAssistantError as err:
                connection.send_error(
                    msg["id"],
                    websocket_api.ERR_HOME_ASSISTANT_ERROR,
                    str(err),
                    err.translation_key,
                    err.translation_domain,
                    err.translation_placeholders,
                )

        declared = websocket_api.websocket_command(schema)(websocket_api.async_response(handle))
        return websocket_api.require_admin(declared)

    return decorate
