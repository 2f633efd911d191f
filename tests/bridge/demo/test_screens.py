"""The demo's pages suit every module, on any day."""

import json
from datetime import timedelta

from lcd2mqtt.demo.screens import DOORBELL, screens
from lcd2mqtt.layout import Layout
from lcd2mqtt.layout.views import Blocks
from lcd2mqtt.mqtt import payloads
from lcd2mqtt.schema.blocks import blocks
from tests.bridge.layout.rig import FIVE, NOW, check, draw, on, reading_time


@on(FIVE)
def test_no_page_has_a_mistake_or_a_missing_value(surface):
    layout = Layout(surface)
    for days in range(0, 365, 40):
        now = NOW + timedelta(days=days, seconds=days)
        pages = screens(now)
        assert list(pages) == ["clock", "weather", "energy", "home", "now-playing"]
        for page in pages.values():
            mistakes = []
            drawing = layout.draw(Blocks(blocks(page, mistakes)), 0, now)
            check(surface, drawing, None)
            assert mistakes == []
            assert "--" not in "".join(drawing.text)


@on(FIVE)
def test_the_doorbell_is_a_notification_that_is_soon_read(surface):
    notice = payloads.notification(json.dumps(DOORBELL)).view
    assert reading_time(surface, notice, NOW) <= DOORBELL["duration"]
    assert "Doorbell" in draw(surface, notice).text[0]
