"""The Displays panel in a real browser. The full check runs this on the oldest release too."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.bridge import DESK, SCREEN, Bridge
from tests.support.browser import Editor, logged_in
from tests.support.client import Client
from tests.support.process import eventually


@pytest.fixture
def bridge(broker, bridge_id, tmp_path):
    with Bridge(tmp_path, broker, {"desk": DESK, "wall": SCREEN}, bridge_id=bridge_id) as running:
        yield running


def test_a_page_is_made_and_edited_after_a_cold_load(home, bridge, entry):
    home.set_state("sensor.pond", 12.5, friendly_name="Pond", unit_of_measurement="°C")
    with logged_in(home, path="/lcd2mqtt") as tab:
        editor, asked = Editor(tab), []
        tab.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
        editor.display("Desk").get_by_role("link", name="Add page").first.click()
        editor.choose_part("Clock")
        editor.add_entity("Pond")
        tab.get_by_title("Options of this entity").click()
        tab.get_by_role("spinbutton", name="Decimal places").fill("9")
        expect(tab.locator("lcd2mqtt-entity-row")).to_contain_text("a whole number from 0 to 6")
        expect(editor.preview.get_by_role("img", name="Desk")).to_be_hidden()
        tab.get_by_role("spinbutton", name="Decimal places").fill("2")
        editor.preview.get_by_role("img", name="Desk").wait_for()
        tab.get_by_role("button", name="Try it on the display").click()
        bridge.wait_for("desk", "12.50")

        tab.get_by_role("button", name="Time", exact=True).click()
        tab.locator("ha-automation-condition-row").get_by_text(re.compile("7:00")).wait_for()
        tab.get_by_role("link", name="Back to the displays").click()
        editor.name.fill("<b>Pond</b>")
        assert ["not saved" in each for each in asked] == [True]
        editor.save.click()
        editor.display("Desk").get_by_role("link", name="Edit <b>Pond</b>").click()

        page = {"entry_id": entry, "page_id": tab.url.rpartition("/")[2]}
        editor.name.fill("Mine")
        theirs = home.command("lcd2mqtt/editor/get", **page)["page"]
        assert theirs["parts"] == [
            {"kind": "clock", "entities": [{"entity": "sensor.pond", "decimals": 2}]}
        ]
        home.command("lcd2mqtt/editor/save", **page, page=theirs | {"name": "Theirs"})
        editor.save.click()
        tab.get_by_role("button", name="Load their version").click()
        expect(editor.name).to_have_value("Theirs")


def test_pages_are_arranged_and_a_screen_is_touched(home, broker, bridge, bridge_id, entry):
    for name in ("One", "Two", "Three"):
        page = {"name": name, "displays": ["desk"], "template": f"Page {name}", "duration": 0}
        home.command("lcd2mqtt/editor/save", entry_id=entry, page=page)

    def rotates(*names):
        def options():
            return home.request("GET", "/api/states/select.desk_page")["attributes"]["options"]

        eventually(lambda: options() == ["auto", *names], f"the order {names}")
        expect(tab.locator("lcd2mqtt-page-tile h3")).to_have_text(list(names))

    with logged_in(home, path="/lcd2mqtt") as tab, Client(broker) as client:
        editor = Editor(tab)
        tab.get_by_role("button", name="Move One").press("ArrowRight")
        rotates("Two", "One", "Three")
        tab.keyboard.press("ArrowRight")
        rotates("Two", "Three", "One")
        tab.get_by_role("button", name="Move One").drag_to(tab.get_by_role("img", name="Two"))
        rotates("One", "Two", "Three")

        editor.act_on("Three", "Show now")
        bridge.wait_for("desk", "Page Three")
        expect(tab.locator("lcd2mqtt-page-tile[showing] h3")).to_have_text("Three")
        expect(tab.get_by_text("It stays on")).to_be_hidden()
        asked = [each.json for each in client.messages(f"lcd2mqtt/{bridge_id}/desk/preview/get")]
        assert all("watch" in each for each in asked if each["id"].endswith("-live"))
        editor.act_on("Two", "Delete")
        rotates("One", "Three")
        tab.get_by_role("button", name="Undo").click()
        rotates("One", "Two", "Three")

        tab.get_by_role("link", name="Edit Two").click()
        tab.locator("ha-code-editor").first.get_by_role("textbox").fill("Hi\n{{ 1 + }}")
        expect(tab.get_by_role("alert").filter(has_text="line 2")).to_contain_text("{{ 1 + }}")

        view = {"cards": [{"type": "custom:lcd2mqtt-card", "entity": "notify.wall"}]}
        home.command("lovelace/dashboards/create", url_path="lcd-touch", title="Touch")
        home.command("lovelace/config/save", url_path="lcd-touch", config={"views": [view]})
        tab.on("dialog", lambda dialog: dialog.accept())
        tab.locator("ha-sidebar a[href='/lcd-touch']").click()
        picture = tab.locator("lcd2mqtt-card").get_by_role("img", name="Wall")
        box = picture.bounding_box()
        picture.click(position={"x": box["width"] / 4, "y": box["height"] / 2})
        touch = client.wait_for(f"lcd2mqtt/{bridge_id}/wall/touch").json
        assert touch == pytest.approx({"x": 0.25, "y": 0.5}, abs=0.01)
        client.clear()
        picture.drag_to(picture, target_position={"x": box["width"] / 10, "y": box["height"] / 2})
        swipe = client.wait_for(f"lcd2mqtt/{bridge_id}/wall/touch").json
        assert swipe == pytest.approx({"x": 0.5, "y": 0.5, "to_x": 0.1, "to_y": 0.5}, abs=0.01)
