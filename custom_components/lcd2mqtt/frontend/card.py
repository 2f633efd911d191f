"""The commands of the dashboard card: a display's pictures, and touches on them."""

import base64
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv

from ..actions.targets import display_of
from ..client.live_pictures import NoPicture
from ..client.protocol import Ability
from ..compat import vol
from ..const import DOMAIN

_SHARE = vol.All(vol.Coerce(float), vol.Range(0, 1))


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/watch", vol.Required("entity_id"): cv.entity_id}
)
@callback
def ws_watch(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a picture whenever the screen changes, until the card unsubscribes."""
    if not connection.user.permissions.check_entity(msg["entity_id"], POLICY_READ):
        raise Unauthorized(entity_id=msg["entity_id"], permission=POLICY_READ)
    if (display := display_of(hass, msg["entity_id"])) is None:
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such display is online")
        return
    abilities = display.info.abilities
    takes = {"keys": Ability.PRESS in abilities, "touch": Ability.TOUCH in abilities}

    def show(picture: bytes | NoPicture) -> None:
        event: dict[str, Any] = {**takes, "confirms": display.menu_confirms}
        if isinstance(picture, NoPicture):
            event["no_picture"] = picture.value
        else:
            event["picture"] = base64.b64encode(picture).decode()
        connection.send_message(websocket_api.event_message(msg["id"], event))

    connection.send_result(msg["id"])
    connection.subscriptions[msg["id"]] = display.live.async_subscribe(show)


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/touch",
        vol.Required("entity_id"): cv.entity_id,
        vol.Required("x"): _SHARE,
        vol.Required("y"): _SHARE,
        vol.Inclusive("to_x", "end"): _SHARE,
        vol.Inclusive("to_y", "end"): _SHARE,
    }
)
@websocket_api.async_response
async def ws_touch(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send a tap or a swipe. It needs the same permission as the action `press`."""
    if not connection.user.permissions.check_entity(msg["entity_id"], POLICY_CONTROL):
        raise Unauthorized(entity_id=msg["entity_id"], permission=POLICY_CONTROL)
    if (display := display_of(hass, msg["entity_id"])) is None:
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such display is online")
    elif Ability.TOUCH not in display.info.abilities:
        connection.send_error(msg["id"], websocket_api.ERR_NOT_SUPPORTED, "It has no touch screen")
    else:
        await display.async_send("touch", {key: msg.get(key) for key in ("x", "y", "to_x", "to_y")})
        connection.send_result(msg["id"])
