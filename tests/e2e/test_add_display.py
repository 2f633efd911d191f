"""From a discovered, empty bridge to a live page, in a real browser."""

from tests.support.bridge import UNCOMMON, Bridge
from tests.support.browser import Wizard, logged_in
from tests.support.process import eventually

PATTERN = "1 \\à °äß ---------->"


def test_a_display_is_found_by_looking_and_only_its_name_is_typed(
    home, broker, bridge_id, tmp_path
):
    with (
        Bridge(tmp_path, broker, bridge_id=bridge_id, spares=[UNCOMMON]) as bridge,
        logged_in(home) as tab,
    ):
        home.set_state(
            "sensor.aa_inside", 21.5, device_class="temperature", unit_of_measurement="°C"
        )
        wizard = Wizard(tab, bridge_id)
        wizard.answer("Something was found", "the usual kind")
        wizard.answer("How large is it?", "20 × 4")
        wizard.picture.wait_for()
        assert not any("-->" in glass.text for glass in bridge.every_frame)
        wizard.answer("Does it look like this?", "It is blank")
        wizard.choose("That changed nothing")
        eventually(lambda: "4 ---" in bridge.every_frame[-1].text, "the next pinout")
        assert "°äß" not in bridge.every_frame[-1].text
        wizard.answer("Does it look like this?", "The letters after the 1")
        eventually(lambda: bridge.every_frame[-1].rows[0] == PATTERN, "the next ROM")
        wizard.answer("Does it look like this?", "Yes")
        wizard.name("Küche")
        wizard.answer("A first page")
        wizard.dialog.get_by_text("Küche has been added").wait_for()

        bridge.wait_for("kuche", "21.5°C")
        home.set_state("sensor.aa_inside", 22, device_class="temperature", unit_of_measurement="°C")
        bridge.wait_for("kuche", "22°C")
        bridge.stop()
        bridge.start()
        assert bridge.wait_for("kuche", "22°C").faults == []
        home.wait_for_state("light.kuche_backlight", "on")
    home.request("DELETE", "/api/states/sensor.aa_inside")
