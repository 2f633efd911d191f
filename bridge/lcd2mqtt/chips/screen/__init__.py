"""Any display that takes pixels and that something else drives: an ESPHome node, or Linux."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver, ReadStatus
from lcd2mqtt.chips.family import Connector, Family, Keys, Remedy, RemedyHint
from lcd2mqtt.common.validation import (
    boolean,
    choice,
    is_boolean,
    is_off,
    line,
    number,
    section,
)
from lcd2mqtt.devices.base import Board
from lcd2mqtt.devices.screens import ScreenConnection
from lcd2mqtt.model.catalogue import Appearance, Module, Size
from lcd2mqtt.model.screens import ScreenSettings, Touchpad
from lcd2mqtt.model.wiring import DisplayConfig, OwnBacklight

_TOUCH = section({"device": line, **dict.fromkeys(("swap_xy", "mirror_x", "mirror_y"), boolean)})
# Where the pattern's top is seen, and the further turn that puts it right.
_TURNS = (
    ("top_right", "TOP is at the right edge", 270),
    ("top_left", "TOP is at the left edge", 90),
    ("top_bottom", "It is upside down", 180),
)
_COLORS = (
    "In the node's `display:`, change `invert_colors` if the background is white, or "
    "`color_order` if red and blue are swapped. Then flash the node."
)
_DARK = "In the node's YAML, check the display's model and pins, and that its backlight is on."
_DESKTOP = "Check that this is the screen's own device, and that no desktop is running on it."


def _on_node(value: object, _: Size) -> ScreenConnection:
    return ScreenConnection(**section({vol.Required("node"): line})(value))


def _on_framebuffer(value: object, _: Size) -> ScreenConnection:
    return ScreenConnection(**section({vol.Optional("device", default="/dev/fb0"): line})(value))


def _touch(value: object) -> Touchpad | bool:
    if is_boolean(value):
        return boolean(value)
    return Touchpad(**_TOUCH(value if isinstance(value, Mapping) else {"device": value}))


def colors(value: object) -> bool:
    """Validate `full` or `mono`, and return whether there are colours."""
    return choice(("full", "mono"))(value) == "full"


class ScreenFamily(Family):
    """Screens. Their device says what size they are, so the settings need not."""

    name = "screen"
    modules = (
        Module(
            "screen",
            "A colour screen or e-paper of any size",
            "screen",
            (320, 240),
            ("esphome", "framebuffer"),
            Appearance((6, 8, 12), (6, 8, 12), (225, 238, 255), (0.2, 0.2)),
            graphic=True,
            glows=True,
            any_size=True,
        ),
    )
    connectors = (
        Connector("esphome", "on an ESPHome node", _on_node, {"node": "kitchen"}),
        Connector("framebuffer", "on a Linux framebuffer", _on_framebuffer, {"device": "/dev/fb0"}),
    )
    settings: Mapping[str, Any] = {
        "colors": colors,
        "epaper": boolean,
        "min_interval": number(0, 86_400),
        "theme": choice(("dark", "light")),
        "scale": number(0.5, 4),
        "touch": _touch,
    }

    def own_backlight(self, value: object) -> OwnBacklight | None:
        """Parse `backlight`. Unless it says otherwise, a screen uses its own."""
        named = isinstance(value, Mapping) and "device" in (str(key).casefold() for key in value)
        if named:
            return OwnBacklight(dims=True, **section({"device": line})(value))
        usual = value is None or (is_boolean(value) and not is_off(value))
        return OwnBacklight(dims=True) if usual else None

    def completed(self, display: DisplayConfig, size: Size | None) -> DisplayConfig:
        """Gather the screen's keys."""
        link, light, keys = display.connection, display.backlight, dict(display.own)
        assert isinstance(link, ScreenConnection)
        touch = keys.pop("touch", link.node is not None)
        touch = Touchpad() if touch is True else touch or None
        if touch and not touch.device and not link.node:
            raise vol.Invalid("give its device, such as /dev/input/event0", ["touch"])
        if isinstance(light, OwnBacklight):
            if light.device and link.node:
                raise vol.Invalid("is only for a framebuffer", ["backlight", "device"])
            keys |= {"lit": True, "light": light.device}
        settings = ScreenSettings(size, touch=touch, **keys)
        return replace(display, screen=settings, own={}).knowing(None)

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        """Open the screen's device."""
        from lcd2mqtt.chips.screen.driver import ScreenDriver

        return ScreenDriver(display.open_screen(board), board.clock, display)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        """Return the ways in which the test pattern can look wrong, and what to change for each."""
        return [
            (each.seen, each.advice or f"set rotation to {(each.settings or {})['rotation']}")
            for each in self.remedies(display, {})
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        """Return those symptoms with the settings to try next."""
        remedies = [
            Remedy(symptom, seen, settings=keys | {"rotation": (display.rotation + turn) % 360})
            for symptom, seen, turn in _TURNS
        ]
        if display.node and display.screen and display.screen.facts.colors:
            remedies.append(Remedy("wrong_colors", "The colours differ from the picture", _COLORS))
        seen = "The screen is dark, or shows no pattern"
        return [*remedies, Remedy("no_picture", seen, _DARK if display.node else _DESKTOP)]

    def who_answered(self, display: DisplayConfig, answer: ReadStatus) -> str:
        """Say what the device has reported."""
        assert display.screen is not None
        (width, height), in_color, epaper, sleeps = display.screen.facts
        kind = f"{'a colour' if in_color else 'a one-colour'} {'e-paper' if epaper else 'screen'}"
        return f"It is {kind} of {width}x{height} pixels{', and its node sleeps' * sleeps}."


FAMILY = ScreenFamily()
