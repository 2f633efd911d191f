"""Serves the dashboard card, and sends it a display's pictures."""

import base64
import hashlib
from pathlib import Path
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import frontend, websocket_api
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv

from ..actions.targets import display_of
from ..client.live_pictures import NoPicture
from ..client.protocol import Ability
from ..compat import vol
from ..const import DOMAIN

_MODULE = Path(__file__).with_name("lcd2mqtt-card.js")


async def async_setup_card(hass: HomeAssistant) -> None:
    """Load the card on every dashboard. Its URL has a hash, so that browsers get each update."""
    websocket_api.async_register_command(hass, ws_watch)
    if frontend.DOMAIN in hass.config.components:
        digest = hashlib.sha256(await hass.async_add_executor_job(_MODULE.read_bytes)).hexdigest()
        url = f"/{DOMAIN}/{digest[:12]}/{_MODULE.name}"
        await hass.http.async_register_static_paths([StaticPathConfig(url, str(_MODULE))])
        frontend.add_extra_js_url(hass, url)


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
    keys = Ability.PRESS in display.info.abilities

    def show(picture: bytes | NoPicture) -> None:
        event: dict[str, Any] = {"keys": keys, "confirms": display.menu_confirms}
        if isinstance(picture, NoPicture):
            event["no_picture"] = picture.value
        else:
            event["picture"] = base64.b64encode(picture).decode()
        connection.send_message(websocket_api.event_message(msg["id"], event))

    connection.send_result(msg["id"])
    connection.subscriptions[msg["id"]] = display.live.async_subscribe(show)
