"""What the dialogs, the script editor and the card say, in a real browser."""

import re
import signal

import pytest
from playwright.sync_api import expect

from tests.support.bridge import DESK, Bridge
from tests.support.browser import PageForm, Wizard, logged_in

INTEGRATION = "/config/integrations/integration/lcd2mqtt"
UNTRANSLATED = re.compile(r"formatjs|MISSING_VALUE|component\.lcd2mqtt|\{[a-z_]+\}")


@pytest.fixture
def bridge(broker, bridge_id, tmp_path):
    with Bridge(tmp_path, broker, bridge_id=bridge_id, spares=[DESK]) as running:
        yield running


def test_every_dialog_has_its_words(home, bridge, bridge_id):
    def sees(words):
        tab.get_by_text(words).locator("visible=true").first.wait_for()
        expect(tab.get_by_text(UNTRANSLATED)).to_have_count(0)

    def answer(title, option=None):
        sees(title)
        wizard.answer(title, option)

    def open_cog():
        tab.goto(INTEGRATION)
        tab.get_by_role("button", name="Configure", exact=True).first.click()
        answer("Change a display")
        sees("What do you want to do?")
        expect(wizard.dialog.get_by_text("Den", exact=True)).to_be_visible()

    with logged_in(home) as tab:
        wizard = Wizard(tab, bridge_id)
        answer("Something was found")
        answer("How large is it?")
        answer("Does it look like this?", "It is blank")
        sees("Try this")
        wizard.choose("Go back")
        answer("Something was found")
        answer("How large is it?", "20 × 4")
        answer("Does it look like this?")
        sees("Name the display")
        wizard.name("Den")
        answer("A first page")
        sees("Den has been added")

        tab.goto(INTEGRATION)
        PageForm(tab, "Den", "Clock")
        sees("Where and when it shows")
        for button, title in (("Add menu", "Add a menu"), ("Add display", "No new display")):
            tab.goto(INTEGRATION)
            tab.get_by_role("button", name=button).first.click()
            sees(title)

        open_cog()
        answer("What do you want to do?")
        sees("Does it look like this?")
        bridge.stop()
        wizard.answer("Does it look like this?", "The letters after the 1")
        sees("That did not work")
        bridge.start()
        home.wait_for_state("light.den_backlight", "on")

        open_cog()
        answer("What do you want to do?", "Remove it")
        sees("Remove Den?")
        sees("Delete them too")
        wizard.dialog.get_by_role("button", name="Remove").click()
        sees("Den has been removed")

        tab.goto("/config/repairs")
        tab.get_by_role("listitem").filter(has_text="no longer has the display den").click()
        sees("no display to move them to")


def test_a_script_from_the_editor_runs_and_names_its_priorities(home, broker, bridge_id, tmp_path):
    with Bridge(tmp_path, broker, bridge_id=bridge_id) as bridge, logged_in(home) as tab:
        home.confirm_discovery(bridge_id)
        home.wait_for_state("light.desk_backlight", "on")
        step = {
            "action": "lcd2mqtt.notify",
            "target": {"entity_id": "notify.desk"},
            "data": {"message": "Saved", "priority": "high"},
        }
        home.request("POST", "/api/config/script/config/tell", {"sequence": [step]})
        automation = {"alias": "Tell", "triggers": [], "actions": [{"action": "script.tell"}]}
        home.request("POST", "/api/config/automation/config/tell", automation)
        home.wait_for_state("script.tell", "off")
        home.wait_for_state("automation.tell", "on")
        home.call("automation.trigger", entity_id="automation.tell")
        bridge.wait_for("desk", "Saved")

        tab.goto("/config/script/edit/tell")
        tab.locator("ha-automation-action-row").get_by_text("Show notification").click()
        tab.get_by_text("Priority", exact=True).wait_for()
        expect(tab.get_by_text("Urgent", exact=True)).to_be_visible()


def test_the_card_says_that_its_bridge_hangs(home, broker, bridge_id, tmp_path):
    cards = [{"type": "custom:lcd2mqtt-card", "entity": "notify.desk"}]
    home.command("lovelace/dashboards/create", url_path="lcd-hung", title="Hung")
    home.command("lovelace/config/save", url_path="lcd-hung", config={"views": [{"cards": cards}]})
    with Bridge(tmp_path, broker, bridge_id=bridge_id) as bridge, logged_in(home) as tab:
        home.confirm_discovery(bridge_id)
        home.wait_for_state("light.desk_backlight", "on")
        bridge.process.send_signal(signal.SIGSTOP)
        try:
            tab.goto("/lcd-hung/0")
            tab.get_by_text("The bridge of Desk does not answer").wait_for()
        finally:
            bridge.process.send_signal(signal.SIGCONT)
        tab.locator("lcd2mqtt-card").get_by_role("img", name="Desk").wait_for()
