"""The page editor, in a real browser."""

import uuid

import pytest
from playwright.sync_api import expect

from tests.support.bridge import EVERY_SIZE, Bridge
from tests.support.browser import PageForm, logged_in
from tests.support.client import Client
from tests.support.process import eventually

TEMPLATE = "Inside<fill>{{ states('sensor.room') }}"


def test_a_page_is_previewed_while_typed_then_shown(home, broker, bridge, bridge_id, entry):
    def expect_preview_of(markup):
        topic, request = f"lcd2mqtt/{bridge_id}/desk/preview", uuid.uuid4().hex
        client.publish(f"{topic}/get", {"id": request, "content": markup})
        drawn = client.wait_for(f"{topic}/{request}/png").payload
        eventually(lambda: form.picture() == drawn, f"a preview of {markup!r}", timeout=90)
        return drawn

    home.set_state("sensor.room", "21.5")
    with Client(broker) as client, logged_in(home) as tab:
        form = PageForm(tab, "Desk")
        form.name.fill("Climate")

        form.replace_template("{{ 1 + }}")
        form.submit()
        form.dialog.get_by_text("This does not work").wait_for()

        form.replace_template(TEMPLATE)
        before = expect_preview_of("Inside<fill>21.5")
        tab.keyboard.type(" deg")
        assert expect_preview_of("Inside<fill>21.5 deg") != before
        assert not any("Inside" in glass.text for glass in bridge.frames("desk"))

        form.submit()
        bridge.wait_for("desk", lambda glass: glass.text == "Inside      21.5 deg")


@pytest.mark.parametrize("size", [(1280, 900), (390, 844)], ids=["desk", "phone"])
def test_two_submits_put_a_page_on_every_display(home, broker, bridge_id, tmp_path, size):
    displays = {key: EVERY_SIZE[key] for key in ("hall", "desk", "wall")}
    with Bridge(tmp_path, broker, displays, bridge_id=bridge_id) as bridge:
        home.confirm_discovery(bridge_id)
        home.wait_for_state("light.desk_backlight", "on")
        with logged_in(home) as tab:
            tab.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
            form = PageForm(tab, "Hall, Desk, Wall", "Timers")
            expect(form.top_preview).to_be_in_viewport(ratio=1)
            expect(form.name).to_have_value("Timer")
            first = form.top_preview.screenshot()
            eventually(lambda: form.top_preview.screenshot() != first, "the preview to run")
            form.submit()
            for display in ("hall", "desk"):
                bridge.wait_for(display, "Laundr")
            bridge.wait_for("wall", lambda glass: glass.text.count("#") > 500)
        export = "/api/services/lcd2mqtt/export_page?return_response"
        answer = home.request("POST", export, {"entity_id": "notify.desk", "name": "Timer"})
        assert [part["kind"] for part in answer["service_response"]["page"]["parts"]] == ["timers"]
        assert home.state("switch.timer_page") == "on"
