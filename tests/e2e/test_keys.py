"""A knob, a real broker and the devices of Home Assistant's own demo."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

from lcd2mqtt.mqtt import menus
from tests.support.browser import logged_in
from tests.support.client import Client
from tests.support.keyed import KeyedBridge
from tests.support.process import eventually

LIGHT = "light.ceiling_lights"


@pytest.fixture
def bridge(broker, bridge_id):
    with KeyedBridge(broker, bridge_id) as running:
        yield running
    assert running.module.faults == []


@pytest.fixture
def client(broker):
    with Client(broker) as running:
        yield running


@pytest.fixture
def topic(bridge_id):
    return f"lcd2mqtt/{bridge_id}/desk"


@pytest.fixture
def add(home, entry, client, topic):
    def add(*entities, **more):
        client.clear()
        home.add_menu(entry, *entities, **more)
        menu = client.wait_for(f"{topic}/menu/set")
        client.publish(f"{topic}/preview/get")  # which the bridge answers after it has the menu
        client.wait_for(f"{topic}/preview/text")
        return menu

    return add


def test_an_encoder_alone_dims_a_light_and_answers_a_question(home, bridge, add):
    home.call("light.turn_on", entity_id=LIGHT, brightness_pct=50)
    add(LIGHT)
    bridge.push()
    bridge.shows(">Ceiling")
    bridge.push()
    bridge.shows(">On/Off")
    bridge.turn(1)
    bridge.shows(">Brightness")
    bridge.push()
    bridge.shows("   50 %   ")
    bridge.turn(-6)
    bridge.shows("20 %")
    bridge.push()
    bridge.shows(">Brightness     20 %")
    assert home.request("GET", f"/api/states/{LIGHT}")["attributes"]["brightness"] == 51
    said = 'menu: "Brightness: 20" was chosen with its keys'
    eventually(
        lambda: any(row.get("message") == said for row in home.request("GET", "/api/logbook")),
        "the logbook",
    )
    assert (
        home.request("GET", "/api/states/event.desk_select_key")["attributes"]["event_type"]
        == "single_press"
    )

    question = {
        "entity_id": "notify.desk",
        "message": "Garage is open. Close it?",
        "answers": ["Yes", "No"],
    }
    with ThreadPoolExecutor() as pool:
        asked = pool.submit(
            home.request, "POST", "/api/services/lcd2mqtt/ask?return_response", question
        )
        bridge.shows("[Yes]")
        bridge.turn(1)
        bridge.shows("[No]")
        bridge.push()
        assert asked.result()["service_response"] == {"answer": "No", "display": "notify.desk"}


def test_a_forger_gets_only_what_the_menu_offers(home, add, client, topic, entry):
    def forge(item, value=None, **more):
        client.publish(f"{topic}/chosen", {"id": item, "value": value, "source": "key"}, **more)

    def handled(state):
        forge("switch.ac", state == "on")
        home.wait_for_state("switch.ac", state)

    home.call("light.turn_off", entity_id=[LIGHT, "light.bed_light"])
    home.call("switch.turn_off", entity_id="switch.ac")
    forge(f"{LIGHT}/turn_on", True, retain=True)
    add(LIGHT, "lock.front_door", "cover.garage_door", "switch.ac")
    client.clear()
    home.request("POST", f"/api/config/config_entries/entry/{entry}/reload")
    client.wait_for(f"{topic}/menu/set", lambda menu: menu.payload)
    forge("light.bed_light/turn_on", True)
    forge(f"{LIGHT}/brightness_pct", 101)
    forge("lock.front_door/unlock")
    forge("cover.garage_door/open_cover")
    handled("on")
    states = [
        home.state(each)
        for each in (LIGHT, "light.bed_light", "lock.front_door", "cover.garage_door")
    ]
    assert states == ["off", "off", "locked", "closed"]


def test_every_entity_of_the_demo_makes_items_that_the_bridge_takes(home, add, client, topic):
    entities = sorted(state["entity_id"] for state in home.request("GET", "/api/states"))
    entities = [each for each in entities if "desk" not in each]
    kinds = {}
    for at in range(0, len(entities), 30):
        sent = add(*entities[at : at + 30], allow_unlocking=True)
        for item in menus.menu(sent.payload).items:
            kinds.setdefault(item.id.partition(".")[0], set()).update(
                part.type for part in item.items or [item]
            )
        (entry,) = home.command("config_entries/get", domain="lcd2mqtt")
        (menu,) = home.command("config_entries/subentries/list", entry_id=entry["entry_id"])
        home.command(
            "config_entries/subentries/delete",
            entry_id=entry["entry_id"],
            subentry_id=menu["subentry_id"],
        )
        client.wait_for(f"{topic}/menu/set", "")
    assert kinds["sensor"] == {"info"}
    assert kinds["light"] == {"toggle", "number"}
    assert kinds["timer"] == kinds["button"] == {"action"}
    assert kinds["media_player"] >= {"toggle", "number", "choice", "action"}
    assert kinds["climate"] >= {"number", "choice"}
    assert kinds["fan"] >= {"toggle", "choice"}


def test_the_card_is_live_and_its_keys_work(home, bridge, add, client, topic):
    add("switch.ac")
    cards = [{"type": "custom:lcd2mqtt-card", "entity": "notify.desk"}]
    home.command("lovelace/dashboards/create", url_path="lcd-test", title="LCD")
    home.command("lovelace/config/save", url_path="lcd-test", config={"views": [{"cards": cards}]})
    with logged_in(home, width=420) as tab:
        tab.goto("/lcd-test/0")
        card = tab.locator("lcd2mqtt-card")
        before = card.get_by_role("img", name="Desk").get_attribute("src")
        card.get_by_role("button", name="Select").click()
        bridge.shows(">AC")
        expect(card.locator("img")).not_to_have_attribute("src", before)
        expect(card.get_by_role("heading")).to_have_text("Desk")
        expect(card.get_by_text("cannot confirm")).to_be_hidden()
        assert "lcd2mqtt-card" in tab.evaluate("customCards.map((card) => card.type)")
        assert tab.evaluate(
            "customElements.get('lcd2mqtt-card').getStubConfig(document.querySelector('home-assistant').hass)"
        ) == {"entity": "notify.desk"}
        client.clear()
        card.evaluate("(card) => { card.style.display = 'none'; }")
        client.wait_for(
            f"{topic}/preview/get", lambda asked: "watch" not in json.loads(asked.payload)
        )


def test_the_card_says_what_it_cannot_do_and_outlives_a_reload(
    home, bridge, add, entry, client, topic
):
    add("lock.front_door", allow_unlocking=True)
    cards = [{"type": "custom:lcd2mqtt-card", "entity": "notify.desk", "title": "Hall"}]
    home.command("lovelace/dashboards/create", url_path="lcd-lock", title="Lock")
    home.command("lovelace/config/save", url_path="lcd-lock", config={"views": [{"cards": cards}]})
    with logged_in(home, width=420) as tab:
        tab.goto("/lcd-lock/0")
        card = tab.locator("lcd2mqtt-card")
        card.get_by_role("heading", name="Hall").wait_for()
        card.get_by_role("img", name="Desk").wait_for()
        client.clear()
        home.request("POST", f"/api/config/config_entries/entry/{entry}/reload")
        home.wait_for_state("light.desk_backlight", "on")
        client.wait_for(f"{topic}/menu/set", lambda menu: menu.payload)  # Select needs the menu.
        card.get_by_role("button", name="Select").click()
        card.get_by_text("cannot confirm").wait_for()

        answers = ["Yes", "No"]
        with ThreadPoolExecutor() as pool:
            asked = []
            for message in ("First?", "Second?"):
                question = {"entity_id": "notify.desk", "message": message, "answers": answers}
                path = "/api/services/lcd2mqtt/ask?return_response"
                asked.append(pool.submit(home.request, "POST", path, question))
                bridge.shows("First?")
            bridge.clock.skipped += 1
            card.get_by_role("button", name="Select").dblclick()
            bridge.shows("Second?")
            bridge.turn(1)
            bridge.shows("[No]")
            bridge.push()
            assert [each.result()["service_response"]["answer"] for each in asked] == answers
