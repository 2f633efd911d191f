"""The page editor, in a real browser."""

import uuid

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
