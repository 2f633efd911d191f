"""The picture under the page editor, drawn by the bridge as the user types.

The form subscribes to `lcd2mqtt/start_preview` anew at each edit. Given a state whose domain is
`image`, it loads `/api/image_proxy/<entity id>?token=<access token>`. No entity is made for that,
since each keystroke would reach the recorder: a view answers under an id that no entity can have.
"""

import secrets
from http import HTTPStatus
from typing import Any

from aiohttp import hdrs, web
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import UnknownFlow
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.http import HomeAssistantView
from homeassistant.util.hass_dict import HassKey

from .compat import vol
from .const import CONF_DISPLAYS, CONF_TEMPLATE, DOMAIN, SECTION_SHOWING
from .display import Display
from .errors import failed
from .templating import Failure, async_track_markup

ENTITY_ID = f"image._{DOMAIN}_preview"
# Each open form's newest picture, by its token.
PICTURES: HassKey[dict[str, bytes]] = HassKey(f"{DOMAIN}_previews")


@callback
def async_setup_preview(hass: HomeAssistant) -> None:
    """Register the command and the view."""
    hass.data[PICTURES] = {}
    hass.http.register_view(PreviewView(hass.data[PICTURES]))
    websocket_api.async_register_command(hass, ws_start_preview)


class PreviewView(HomeAssistantView):
    """Serves a picture to whoever has its token: an `img` element cannot log in."""

    name = f"api:{DOMAIN}:preview"
    url = f"/api/image_proxy/{ENTITY_ID}"
    requires_auth = False

    def __init__(self, pictures: dict[str, bytes]) -> None:
        self._pictures = pictures

    async def get(self, request: web.Request) -> web.Response:
        """Answer with the picture."""
        if (picture := self._pictures.get(request.query.get("token", ""))) is None:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        headers = {hdrs.CACHE_CONTROL: "no-store"}
        return web.Response(body=picture, content_type="image/png", headers=headers)


class _Preview:
    """One draft, followed until the form unsubscribes."""

    def __init__(
        self, connection: websocket_api.ActiveConnection, message_id: int, display: Display
    ) -> None:
        self._connection = connection
        self._id = message_id
        self._display = display
        self._hass = display.bridge.hass
        self._token = secrets.token_hex()
        self._pictures_sent = 0
        self._next: str | Failure | None = None
        self._drawing = False
        self._open = True

    def start(self, source: str) -> None:
        untrack = async_track_markup(self._hass, source, None, self._rendered, quiet=True)

        @callback
        def stop() -> None:
            untrack()
            self._open, self._next = False, None
            self._hass.data[PICTURES].pop(self._token, None)

        self._connection.subscriptions[self._id] = stop

    def _rendered(self, outcome: str | Failure) -> None:
        self._next = outcome
        if not self._drawing:
            self._drawing = True
            # Closing the form does not cancel this, or the next draft would get its answer.
            self._display.bridge.entry.async_create_background_task(
                self._hass, self._async_draw(), "lcd2mqtt preview"
            )

    async def _async_draw(self) -> None:
        while (outcome := self._next) is not None:
            self._next = None
            if isinstance(outcome, Failure):
                self._send({"error": outcome.message})
                continue
            try:
                picture = await self._display.async_draw(outcome or " ")
            except HomeAssistantError as err:
                self._send({"error": str(err)})
            else:
                self._show(picture)
        self._drawing = False

    def _show(self, picture: bytes) -> None:
        if not self._open:
            return
        self._hass.data[PICTURES][self._token] = picture
        self._pictures_sent += 1
        attributes = {
            "access_token": self._token,
            "friendly_name": self._display.info.name,
            "icon": "mdi:card-text-outline",
        }
        # The state is part of the picture's address, so a new one makes the browser load it.
        state = str(self._pictures_sent)
        self._send(
            {"domain": "image", "entity_id": ENTITY_ID, "state": state, "attributes": attributes}
        )

    def _send(self, event: dict[str, Any]) -> None:
        if self._open:
            self._connection.send_message(websocket_api.event_message(self._id, event))


def _display_for(hass: HomeAssistant, flow_id: str, chosen: list[str]) -> Display:
    """Give the first chosen display that can draw, or the bridge's first while none is chosen."""
    try:
        entry_id, _ = hass.config_entries.subentries.async_get(flow_id)["handler"]
    except UnknownFlow:
        entry_id = ""
    entry = hass.config_entries.async_get_entry(entry_id)
    if entry and entry.domain == DOMAIN and entry.state is ConfigEntryState.LOADED:
        displays: dict[str, Display] = entry.runtime_data.displays
        for display_id in chosen or displays:
            if (display := displays.get(display_id)) and display.reachable:
                return display
    raise failed("no_preview")


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/start_preview",
        vol.Required("flow_id"): str,
        vol.Required("flow_type"): "config_subentries_flow",
        vol.Required("user_input"): vol.Schema(
            {
                vol.Optional(SECTION_SHOWING, default=dict): vol.Schema(
                    {vol.Optional(CONF_DISPLAYS): vol.Maybe([str])}, extra=vol.ALLOW_EXTRA
                ),
                vol.Optional(CONF_TEMPLATE): vol.Maybe(str),
            },
            extra=vol.ALLOW_EXTRA,
        ),
    }
)
@callback
def ws_start_preview(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send pictures of a draft, as its entities change, until the form unsubscribes."""
    draft = msg["user_input"]
    try:
        display = _display_for(
            hass, msg["flow_id"], draft[SECTION_SHOWING].get(CONF_DISPLAYS) or []
        )
    except HomeAssistantError as err:
        # Raising it would log an error at each keystroke.
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, str(err))
        return
    connection.send_result(msg["id"])
    _Preview(connection, msg["id"], display).start(draft.get(CONF_TEMPLATE) or "")
