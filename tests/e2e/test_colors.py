"""A Grove, from its discovery to a page and a notification in colour."""

import io

from PIL import Image

from tests.bridge.chips.kin import GROVE
from tests.support.bridge import Bridge
from tests.support.browser import PageForm, Wizard, logged_in
from tests.support.process import eventually


def test_a_notification_turns_a_grove_red_and_it_goes_back(home, broker, bridge_id, tmp_path):
    def previewed():
        image = (picture := form.picture()) and Image.open(io.BytesIO(picture)).convert("RGB")
        return image and max(image.getcolors(1 << 24))[1]

    with (
        Bridge(tmp_path, broker, bridge_id=bridge_id, spares=[GROVE]) as bridge,
        logged_in(home) as tab,
    ):
        wizard = Wizard(tab, bridge_id)
        wizard.answer("Something was found", "Grove LCD RGB v4")
        wizard.answer("Does it look like this?", "Yes")
        wizard.name("Flur")
        wizard.answer("A first page")
        home.wait_for_state("light.flur_backlight", "on")

        home.call("light.turn_on", entity_id="light.flur_backlight", color_name="blue")
        bridge.wait_for("flur", lambda glass: glass.color == [0, 0, 255])
        leak = {"message": "Wasser im Keller", "color": "red", "duration": 0}
        home.call("lcd2mqtt.notify", entity_id="notify.flur", **leak)
        assert bridge.wait_for("flur", "Wasser").color == [255, 0, 0]
        home.call("lcd2mqtt.dismiss", entity_id="notify.flur")
        assert bridge.wait_for("flur", lambda glass: "Wasser" not in glass.text).color == [
            0,
            0,
            255,
        ]

        tab.goto("/config/integrations/integration/lcd2mqtt")
        form = PageForm(tab, "Flur")
        form.replace_template("Müll rausbringen")
        form.dialog.get_by_text("Where and when it shows").click()
        form.dialog.get_by_text("Backlight color").click()
        tab.get_by_text("Yellow", exact=True).click()
        eventually(lambda: (rgb := previewed()) and min(rgb[:2]) > 2 * rgb[2], "a yellow preview")
        form.submit()
        assert bridge.wait_for("flur", "Müll").color == [255, 255, 0]
        assert bridge.faults == []
