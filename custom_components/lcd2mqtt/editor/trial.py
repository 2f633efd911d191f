"""Shows a draft on a real display for a minute, as a page of its own that takes over."""

from datetime import datetime

from homeassistant.core import CALLBACK_TYPE, HassJob, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..client.display import Display
from ..client.protocol import Ability
from ..const import DOMAIN
from ..errors import invalid
from ..pages.content import ContentTracker
from .command import Call, command
from .drafts import read_draft

SECONDS = 60
_NAME = "lcd2mqtt trial"
_TIMERS: HassKey[dict[str, CALLBACK_TYPE]] = HassKey(f"{DOMAIN}_trials")
"""Cancels the end of each running trial, by its display's topic."""


def trial_owner(display: Display) -> str:
    """Return the owner of a trial. With the usual owner, it would be removed as an unknown page."""
    return f"{display.bridge.owner}-trial"


@command("try", {"page": dict}, entry_id=str, display_id=str)
async def ws_try(call: Call) -> dict[str, int]:
    """Start a trial, and return how long it lasts. With no page, end it."""
    hass, display = call.hass, call.display()
    timers, leaf = hass.data.setdefault(_TIMERS, {}), f"page/{_NAME}/set"

    @callback
    def end(_now: datetime | None = None) -> None:
        if cancel := timers.pop(display.topic, None):
            cancel()
            display.bridge.async_publish_soon(f"{display.topic}/{leaf}", b"")

    if "page" not in call.msg:
        end()
        return {"seconds": 0}
    source, color = read_draft(call.msg["page"])
    if not (page := ContentTracker(hass, display.info, source).render().fields(display.info)):
        raise invalid("nothing_to_try")
    # With `expire_after`, the bridge ends the trial even if Home Assistant stops first.
    wanted = {Ability.TAKE_OVER: True, Ability.EXPIRE_AFTER: SECONDS}
    page |= {key.value: value for key, value in wanted.items() if key in display.info.abilities}
    page |= {"owner": trial_owner(display), "duration": SECONDS}
    await display.async_send(leaf, page | display.locale | display.color_field(color))
    if cancel := timers.get(display.topic):
        cancel()
    timers[display.topic] = async_call_later(hass, SECONDS, HassJob(end, cancel_on_shutdown=True))
    if Ability.TAKE_OVER not in display.info.abilities:
        await display.async_send("show/set", _NAME)
    return {"seconds": SECONDS}
