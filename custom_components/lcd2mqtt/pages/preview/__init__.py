"""The preview under the page editor. The bridge draws it while the user types.

The form subscribes to `lcd2mqtt/start_preview` again at each edit. When it gets a state in the
`image` domain, it loads `/api/image_proxy/<entity id>?token=<access token>`. A real entity would
write to the recorder at each keystroke. So our own view answers that URL, under an id that no
entity can have.
"""

from collections.abc import Callable
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.data_entry_flow import UnknownFlow
from homeassistant.exceptions import HomeAssistantError

from ...client.display import Display
from ...compat import vol
from ...const import (
    CONF_COLOR,
    CONF_CONDITION,
    CONF_DISPLAYS,
    CONF_TEMPLATE,
    DOMAIN,
    SECTION_PART,
    SECTION_SHOWING,
)
from ...errors import failed
from ...formatting.colors import color
from ..content import Source
from ..settings import describe
from .combine import combine_pictures
from .draft import Draft
from .notes import MAX_NOTES, condition_notes, content_notes
from .pictures import ENTITY_ID, FORM_PICTURES, FormPicture, PictureView, StreamView

_MAX_DISPLAYS = 6


@callback
def async_setup_preview(hass: HomeAssistant) -> None:
    """Register the command and the views."""
    hass.data[FORM_PICTURES] = {}
    for view in (PictureView, StreamView):
        hass.http.register_view(view(hass.data[FORM_PICTURES]))
    websocket_api.async_register_command(hass, ws_start_preview)


class _Preview:
    """The preview of one draft on its displays. It runs until the form unsubscribes."""

    def __init__(
        self, hass: HomeAssistant, send: Callable[[dict[str, Any]], None], form: FormPicture
    ) -> None:
        self._hass = hass
        self._send = send
        self._form = form
        self._drafts: list[Draft] = []
        self._notes: list[str] = []
        self._stale = self._working = False

    def start(self, displays: list[Display], source: Source, showing: dict[str, Any]) -> None:
        try:
            backlight_color = color(showing.get(CONF_COLOR))
        except vol.Invalid:
            backlight_color, self._notes = None, ["That color is not known."]
        self._drafts = [
            Draft(display, source, backlight_color, self._changed) for display in displays
        ]
        self._notes += content_notes(self._hass, [draft.tracker for draft in self._drafts])
        if isinstance(condition := showing.get(CONF_CONDITION), str):
            self._notes += condition_notes(self._hass, displays[0].info, condition)

    @callback
    def stop(self) -> None:
        while self._drafts:
            self._drafts.pop().stop()
        self._form.picture = None

    def _changed(self) -> None:
        self._stale = True
        if not self._working:
            self._working = True
            self._hass.async_create_background_task(self._async_show(), "lcd2mqtt preview")

    async def _async_show(self) -> None:
        while self._stale and (drafts := self._drafts):
            self._stale = False
            pictures = [draft.picture for draft in drafts if draft.picture]
            if error := next((draft.error for draft in drafts if draft.error), None):
                self._send({"error": error})
            elif len(pictures) == len(drafts):
                picture = await self._hass.async_add_executor_job(combine_pictures, pictures)
                if self._drafts:
                    self._form.show(picture)
                    self._send(self._as_entity())
        self._working = False

    def _as_entity(self) -> dict[str, Any]:
        notes = [*self._notes, *dict.fromkeys(m for draft in self._drafts for m in draft.mistakes)]
        if not any(draft.content.visible for draft in self._drafts):
            notes.append("It has nothing to show now, so it is left out of the rotation.")
        # The name is the only text that the form shows beside a picture.
        name = ", ".join(draft.display.name for draft in self._drafts)
        attributes = {
            "access_token": self._form.token,
            "friendly_name": f"{name}: {' '.join(notes[:MAX_NOTES])}" if notes else name,
            "icon": "mdi:alert-outline" if notes else "mdi:card-text-outline",
        }
        # The state is part of the picture's address, so a new one makes the browser load it.
        state = str(self._form.count)
        return {"domain": "image", "entity_id": ENTITY_ID, "state": state, "attributes": attributes}


def _displays_for(hass: HomeAssistant, flow_id: str, chosen: list[str]) -> list[Display]:
    """Return the chosen displays that can draw, or the bridge's first while none is chosen."""
    try:
        entry_id, _ = hass.config_entries.subentries.async_get(flow_id)["handler"]
    except UnknownFlow:
        entry_id = ""
    entry = hass.config_entries.async_get_entry(entry_id)
    if entry and entry.domain == DOMAIN and entry.state is ConfigEntryState.LOADED:
        displays: dict[str, Display] = entry.runtime_data.displays
        wanted = [displays[key] for key in dict.fromkeys(chosen or displays) if key in displays]
        if able := [display for display in wanted if display.reachable]:
            return able[: _MAX_DISPLAYS if chosen else 1]
        if chosen and not wanted and entry.runtime_data.available:
            raise failed("display_gone", display=chosen[0])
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
                vol.Optional(SECTION_PART): dict,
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
        displays = _displays_for(
            hass, msg["flow_id"], draft[SECTION_SHOWING].get(CONF_DISPLAYS) or []
        )
    except HomeAssistantError as err:
        # Raising it would log an error at each keystroke.
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, str(err))
        return
    form = hass.data[FORM_PICTURES].setdefault(msg["flow_id"], FormPicture())
    template = draft.get(CONF_TEMPLATE) or ""
    try:
        source = Source(template, () if template.strip() else form.read_parts(draft))
    except vol.Invalid as err:
        connection.send_error(msg["id"], websocket_api.ERR_INVALID_FORMAT, describe(err))
        return
    connection.send_result(msg["id"])
    preview = _Preview(
        hass,
        lambda event: connection.send_message(websocket_api.event_message(msg["id"], event)),
        form,
    )
    connection.subscriptions[msg["id"]] = preview.stop
    preview.start(displays, source, draft[SECTION_SHOWING])
