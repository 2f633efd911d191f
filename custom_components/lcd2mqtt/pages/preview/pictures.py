"""An open form's newest picture, and the two views that serve it.

An `img` element cannot log in, so a picture goes to whoever has its token.
"""

import asyncio
import secrets
from contextlib import suppress
from http import HTTPStatus

from aiohttp import hdrs, web
from homeassistant.helpers.http import HomeAssistantView
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN

ENTITY_ID = f"image._{DOMAIN}_preview"


class Stage:
    """It lasts as long as its form."""

    def __init__(self) -> None:
        self.token = secrets.token_hex()
        self.url = f"{StreamView.url}?token={self.token}"
        self.picture: bytes | None = None
        self.count = 0
        self.open = True
        self.changed = asyncio.Event()

    @property
    def still(self) -> str:
        """The address of this one picture."""
        return f"{PictureView.url}?token={self.token}&state={self.count}"

    def show(self, picture: bytes) -> None:
        """Take a new picture."""
        self.picture, self.count = picture, self.count + 1
        changed, self.changed = self.changed, asyncio.Event()
        changed.set()

    def close(self) -> None:
        """End its streams."""
        self.open = False
        self.changed.set()


STAGES: HassKey[dict[str, Stage]] = HassKey(f"{DOMAIN}_stages")
"""By the id of their flow."""


class _View(HomeAssistantView):
    requires_auth = False

    def __init__(self, stages: dict[str, Stage]) -> None:
        self._stages = stages

    def _stage(self, request: web.Request) -> Stage | None:
        token = request.query.get("token", "").encode(errors="replace")
        stages = self._stages.values()
        return next((s for s in stages if secrets.compare_digest(s.token.encode(), token)), None)


class PictureView(_View):
    """Answers where the form looks for an image entity's picture."""

    name = f"api:{DOMAIN}:preview"
    url = f"/api/image_proxy/{ENTITY_ID}"

    async def get(self, request: web.Request) -> web.Response:
        """Answer with the picture."""
        if (stage := self._stage(request)) is None or stage.picture is None:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        headers = {hdrs.CACHE_CONTROL: "no-store"}
        return web.Response(body=stage.picture, content_type="image/png", headers=headers)


class StreamView(_View):
    """Sends one picture after another, as a camera does, for the form's description."""

    name = f"api:{DOMAIN}:preview_stream"
    url = f"/api/{DOMAIN}/preview"

    async def get(self, request: web.Request) -> web.StreamResponse:
        """Answer until the form is closed."""
        if (stage := self._stage(request)) is None:
            return web.Response(status=HTTPStatus.NOT_FOUND)
        kind = "multipart/x-mixed-replace;boundary=frame"
        response = web.StreamResponse(
            headers={hdrs.CONTENT_TYPE: kind, hdrs.CACHE_CONTROL: "no-store"}
        )
        await response.prepare(request)
        with suppress(ConnectionError):
            while stage.open:
                changed = stage.changed
                if picture := stage.picture:
                    head = f"--frame\r\nContent-Type: image/png\r\nContent-Length: {len(picture)}"
                    # Twice, since Chromium shows a part only once the next has come.
                    await response.write((head.encode() + b"\r\n\r\n" + picture + b"\r\n") * 2)
                await changed.wait()
        return response
