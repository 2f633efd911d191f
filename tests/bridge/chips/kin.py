"""Modules that are an HD44780 and something more, driven from a topic's payload to the chip."""

import json
from pathlib import Path

from lcd2mqtt.config import parse_config
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.layout import frame_text
from lcd2mqtt.mqtt.requests import parse
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach

GROVE = {"module": "rgb1602", "connection": {"type": "i2c"}, "backlight": {"address": "0x62"}}
PLATE = {"module": "adafruit-plate", "connection": {"type": "mcp23017"}}
ST7032 = {"module": "st7032", "size": "16x2", "volts": 3.3, "connection": {"type": "i2c"}}


class Kit:
    """Nothing is sent to the module before the first `send` or `wait`."""

    def __init__(self, keys, **more):
        (self.config,) = parse_config({"displays": {"lcd": keys | more}}, Path()).displays
        self.board = SimulatedBoard(SimulatedClock())
        self.clock, self.bus = self.board.clock, self.board.bus(1)
        self.module = attach(self.board, self.config)
        self.display = Display(Capabilities.of(self.config), self.board, None)

    def send(self, topic, payload):
        text = payload if isinstance(payload, str) else json.dumps(payload)
        self.display.apply(
            parse(self.display.capabilities, topic.split("/"), text.encode(), retained=False)
        )
        self.display.draw()

    def wait(self, seconds):
        end = self.clock.monotonic() + seconds
        while (due := self.display.draw()) < end:
            self.clock.sleep(due - self.clock.monotonic())
        self.clock.sleep(end - self.clock.monotonic())
        self.display.draw()

    def rows(self):
        return [
            row.strip()
            for row in frame_text(self.display.capabilities.surface, self.module.screen())
        ]
