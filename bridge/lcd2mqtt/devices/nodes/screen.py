"""A node's screen and its touches. esphome/lcd2mqtt-screen.yaml describes the requests."""

import re
import time
import zlib
from typing import NamedTuple

import aioesphomeapi as api
from PIL import Image, ImageChops

from lcd2mqtt.devices.base import Edge, Inputs
from lcd2mqtt.devices.nodes.connection import SCREEN_ACTION, Node
from lcd2mqtt.devices.nodes.entities import NodeLight
from lcd2mqtt.devices.queued import QueuedInputs
from lcd2mqtt.devices.screens import ScreenFacts, require_size
from lcd2mqtt.devices.screens.coding import pieces
from lcd2mqtt.devices.screens.pixels import changes

PROTOCOL = 1

_PACKAGE = "esphome/lcd2mqtt-screen.yaml"
_ABOUT = re.compile(rf"{PROTOCOL}" + r" (-?\d{1,10})" * 7 + r" (\w+) (\w+) (.*)", re.A)
_TOUCH = re.compile(r"\d+" + r" (-?\d{1,9})" * 4, re.A)
_BINARY, _FEWEST_LETTERS = 1, 256
_MISTAKES = {
    "failed": "has a display that did not start; check its model and its pins, and see its log",
    "depth": "has a display that would draw nothing; take `color_depth` and `byte_order` out of "
    "its `display:`, and flash it",
    "update_interval": "lacks the line `update_interval: never` under its `display:`; add it, "
    "and flash it",
    "lambda": "would show a test card; add the line `lambda: return;` under its `display:`, "
    "and flash it",
    "auto_clear": "lacks the line `auto_clear_enabled: false` under its `display:`; add it, "
    "and flash it",
}


class _About(NamedTuple):
    """The answer to `lcd2mqtt_screen`."""

    width: int
    height: int
    type: int
    rows: int
    letters: int
    picture: int
    sleeps: int
    kind: str
    mistake: str
    light: str


def _number(picture: Image.Image) -> int:
    """Return a picture's number, which the node keeps for as long as it shows that picture."""
    return zlib.crc32(picture.tobytes()) >> 1 or 1


class NodeScreen:
    """A `Screen` on a node. `epaper` is for a panel that the node does not know to be e-paper."""

    def __init__(self, node: Node, *, epaper: bool) -> None:
        self._node = node
        self._epaper = epaper
        self._about: _About | None = None
        self._light: tuple[str, NodeLight] | None = None

    def facts(self) -> ScreenFacts:
        """Ask the node about its screen."""
        about = self._about = self._read(self._call(SCREEN_ACTION))
        if about.mistake != "none":
            unknown = "has a display that is set up wrongly; see docs/screens.md"
            raise self._node.failure(_MISTAKES.get(about.mistake, unknown))
        size = about.width, about.height
        require_size(f"node '{self._node.config.name}'", size)
        # Where white is ink, any shade of a colour would come out black.
        colors = about.type != _BINARY and about.kind != "ink"
        return ScreenFacts(size, colors, about.kind in ("paper", "ink"), bool(about.sleeps))

    def shows(self, picture: Image.Image, *, thorough: bool = False) -> bool:
        """Return whether the node had this picture when it last answered."""
        return self._about is not None and self._about.picture == _number(picture)

    def show(self, picture: Image.Image, before: Image.Image | None) -> bool:
        """Send what differs from `before`, or all of it if the node turns out to have another."""
        about = self._about
        assert about is not None
        set_is_ink = self._epaper and about.kind == "plain" and about.type == _BINARY
        sent = ImageChops.invert(picture) if about.kind == "ink" or set_is_ink else picture
        expected = before and _number(before)
        for box in changes(picture, before):
            for piece in pieces(sent, box, about.rows, about.letters):
                status, _, drawn_over = self._call("lcd2mqtt_draw", **piece._asdict()).partition(
                    " "
                )
                if status == "busy":
                    return False
                if status != "ok":
                    refusal = f"refuses a rectangle; flash it with this release's {_PACKAGE}"
                    raise self._node.failure(_MISTAKES.get(status, refusal))
                if expected and drawn_over != str(expected):
                    return self.show(picture, None)
                expected = None
        self._about = about = about._replace(picture=_number(picture))
        self._call("lcd2mqtt_show", picture=about.picture)
        return True

    def light(self, level: float) -> bool:
        """Set the light that the package names as `lcd2mqtt_backlight`."""
        name = self._about.light if self._about else ""
        if self._light is None or self._light[0] != name:
            self.close()
            for entity, info in self._node.session().entities.items():
                if name and info.name == name and isinstance(info, api.LightInfo | api.SwitchInfo):
                    self._light = name, NodeLight(self._node, entity)
                    break
            else:
                return False
        self._light[1].set(level)
        return True

    def let_sleep(self) -> None:
        """Let the node sleep, once its panel has finished."""
        self._call("lcd2mqtt_sleep")

    def close(self) -> None:
        """Release the light. The node owns the connection."""
        if self._light is not None:
            self._light[1].close()
            self._light = None

    def _call(self, action: str, **fields: int | str) -> str:
        session = self._node.session()
        if action not in session.actions:
            older = "only the package for I2C displays, and " * bool(session.hertz)
            lack = f"has {older}no package for a screen; add {_PACKAGE} to it, and flash it"
            raise self._node.failure(lack)
        return self._node.call(session, action, fields)

    def _read(self, answer: str) -> _About:
        protocol = answer[:9].partition(" ")[0]
        if protocol.isdecimal() and int(protocol) > PROTOCOL:
            raise self._node.failure(f"has a newer {_PACKAGE}; upgrade lcd2mqtt")
        if found := _ABOUT.fullmatch(answer[:1024]):
            words = found.groups()
            about = _About._make((*map(int, words[:7]), *words[7:]))
            if about.rows in (1, 2, 4, 8) and about.letters >= _FEWEST_LETTERS:
                return about
        raise self._node.failure(
            "describes its screen wrongly; lcd2mqtt_rows must be 2, 4 or 8, lcd2mqtt_letters at "
            f"least {_FEWEST_LETTERS}, and {_PACKAGE} this release's"
        )


def touches(node: Node) -> Inputs:
    """Return the node's touches as the edges that `Board.touches` describes."""
    fresh = False

    def take(entity: str, state: api.EntityState | None) -> None:
        nonlocal fresh
        if entity != "lcd2mqtt_touch":
            return
        # The first state of each connection is an old touch.
        was_fresh, fresh = fresh, state is not None
        text = state.state if isinstance(state, api.TextSensorState) else ""
        if was_fresh and (found := _TOUCH.fullmatch(text)):
            x, y, end_x, end_y = (int(each) / 1000 for each in found.groups())
            for line, value in zip(("x", "y", "down") * 2, (x, y, 1, end_x, end_y, 0), strict=True):
                inputs.put(Edge(line, value, time.monotonic()))

    inputs = QueuedInputs(lambda: node.unfollow(take))
    node.follow(take)
    return inputs
