"""Sends the editor pictures of a page, as a bridge draws them for one display."""

import base64
from typing import Any

from ..pages.preview.draft import Draft
from ..pages.preview.notes import MAX_NOTES, content_notes
from .command import Call, command
from .drafts import read_draft


@command("preview", {"page_id": str, "page": dict, "animate": bool}, entry_id=str, display_id=str)
def ws_preview(call: Call) -> None:
    """Send pictures of a draft or of a stored page, until the editor unsubscribes."""
    display, animate = call.display(), call.msg.get("animate", False)
    source, color = read_draft(call.msg["page"] if "page" in call.msg else call.page().data)
    sent: dict[str, Any] = {}

    def changed() -> None:
        nonlocal sent
        event: dict[str, Any] = {"notes": [*notes, *draft.mistakes][:MAX_NOTES]}
        if draft.error:
            event["error"] = draft.error
        elif not draft.content.visible:
            event["empty"] = True
        if draft.picture and not draft.error:
            event["picture"] = base64.b64encode(draft.picture).decode()
        if event != sent:
            sent = event
            call.send(event)

    draft = Draft(display, source, color, changed, animate=animate)
    notes = content_notes(call.hass, [draft.tracker]) if animate else []
    call.on_unsubscribe(draft.stop)
