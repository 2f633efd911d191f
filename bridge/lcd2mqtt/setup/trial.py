"""Keeps the test pattern on one display while the user looks at it."""

import base64
from dataclasses import asdict
from typing import Any

from lcd2mqtt.chips import family_of
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.family import Keys
from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.devices.base import Board
from lcd2mqtt.layout import Drawing, frame_text
from lcd2mqtt.model.frames import CharacterFrame
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.mqtt.setup_requests import LONGEST_TRY
from lcd2mqtt.setup.pattern import pattern_output, pattern_with_letters
from lcd2mqtt.setup.screens import measured


class Trial:
    """A test pattern on one display. Creating it draws nothing.

    It `ends` after `timeout` seconds, unless it is renewed.
    """

    def __init__(self, board: Board, display: DisplayConfig, timeout: float = LONGEST_TRY) -> None:
        display = measured(board, display)
        self.capabilities = Capabilities.of(display)
        self.panel = Panel(board, display)
        self._clock = board.clock
        self._timeout = timeout
        self._latest_end = board.clock.monotonic() + LONGEST_TRY
        self._frame = pattern_with_letters(self.capabilities)
        self.renew()

    def renew(self) -> None:
        """Start the timeout again."""
        self.ends = min(self._clock.monotonic() + self._timeout, self._latest_end)

    def drawing(self) -> Drawing:
        """Return the pattern, for a preview. On a graphic module it has no rows of text."""
        frame = self._frame
        text = (
            frame_text(self.capabilities.surface, frame)
            if isinstance(frame, CharacterFrame)
            else ()
        )
        return Drawing(frame, text, None)

    def show(self) -> float:
        """Show or refresh the pattern, and return when to call this again."""
        output = pattern_output(self.capabilities.config, self._frame)
        return min(self.panel.update(output), self.ends)

    def blank(self) -> None:
        """Turn the display and its light off, and release them."""
        self.panel.update(Output(self._frame, backlight=0.0, power=False, urgent=True))
        self.panel.close()

    def question(self, keys: Keys) -> dict[str, Any]:
        """Return a picture of the correct pattern, and the remedies for a wrong one."""
        from lcd2mqtt.layout.preview_image import preview_image  # loads Pillow, which is large

        display = self.capabilities.config
        remedies = family_of(display.module).remedies(display, keys)
        return {
            "picture": base64.b64encode(
                preview_image(self.capabilities.surface, self._frame)
            ).decode(),
            "remedies": [asdict(remedy) for remedy in remedies],
        }
