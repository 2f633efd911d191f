"""The newest picture of each open form, and the two HTTP views that serve it.

An `img` element cannot log in, so a secret token in the URL gives access to the picture.
"""

import asyncio
import secrets
from collections.abc import Callable, Mapping
from contextlib import suppress
from http import HTTPStatus
from typing import Any

from aiohttp import hdrs, web
from homeassistant.helpers.http import HomeAssistantView
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from ..parts import Part

ENTITY_ID = f"image._{DOMAIN}_preview"


class FormPicture:
    """The newest picture of one form. It exists while that form is open."""

    def __init__(self) -> None:
        self.token = secrets.token_hex()
        self.url = f"{StreamView.url}?token={self.token}"
        self.picture: bytes | None = None
        self.count = 0
        self.open = True
        self.read_parts: Callable[[Mapping[str, Any]], list[Part]] = lambda _fields: []
        """Returns the page's parts with the form's present fields. It may raise `vol.Invalid`."""
        self.changed = asyncio.Event()

    @property
    def still_url(self) -> str:
        """The URL of the current picture, without later updates."""
        return f"{PictureView.url}?token={self.token}&state={self.count}"

    def show(self, picture: bytes) -> None:
        """Replace the picture."""
        self.picture, self.count = picture, self.count + 1
        changed, self.changed = self.changed, asyncio.Event()
        changed.set()

    def close(self) -> None:
        """End the streams of this picture."""
        self.open = False
        self.changed.set()


FORM_PICTURES: HassKey[dict[str, FormPicture]] = HassKey(f"{DOMAIN}_form_pictures")
"""The picture of each open form, by flow id."""


class _View(HomeAssistantView):
    requires_auth = False

    def __init__(self, forms: dict[str, FormPicture]) -> None:
        self._forms = forms

    def _form(self, request: web.Request) -> FormPicture | None:
        token = request.query.get("token", "").encode(errors="replace")
        forms = self._forms.values()
        return next((s for s in forms if secrets.compare_digest(s.token.encode(), token)), None)


class PictureView(_View):
    """Serves the picture at the URL where the form expects an image entity's picture."""

    name = f"api:{DOMAIN}:preview"
    url = f"/api/image_proxy/{ENTITY_ID}"

    async def get(self, request: web.Request) -> web.Response:
        """Respond with the picture."""
        if (form := self._form(request)) is None or form.picture is None:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        headers = {hdrs.CACHE_CONTROL: "no-store"}
        return web.Response(body=form.picture, content_type="image/png", headers=headers)


class StreamView(_View):
    """Sends one picture after another, as a camera does, for the form's description."""

    name = f"api:{DOMAIN}:preview_stream"
    url = f"/api/{DOMAIN}/preview"

    async def get(self, request: web.Request) -> web.StreamResponse:
        """Stream pictures until the form is closed."""
        if (form := self._form(request)) is None:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        kind = "multipart/x-mixed-replace;boundary=frame"
        response = web.StreamResponse(
            headers={hdrs.CONTENT_TYPE: kind, hdrs.CACHE_CONTROL: "no-store"}
        )
        await response.prepare(request)
        with suppress(ConnectionError):
            while form.open:
                changed = form.changed
                if picture := form.picture:
                    head = f"--frame\r\nContent-Type: image/png\r\nContent-Length: {len(picture)}"
                    # Send it twice, because Chromium shows a part only when the next one arrives.
                    await response.write((head.encode() + b"\r\n\r\n" + picture + b"\r\n") * 2)
                await changed.wait()
        return response
