"""The forms that add, change and remove a display."""

import re

import pytest
from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from custom_components.lcd2mqtt.repairs import async_create_fix_flow
from tests.integration.bridge import Setup
from tests.integration.test_folder import WORDS


class Forms:
    """Each step and each end must have its words."""

    def __init__(self, home, entry):
        self.home, self.entry, self.entries = home, entry, home.hass.config_entries

    async def add(self):
        self.flows, self.words = self.entries.subentries, WORDS["config_subentries"]["display"]
        handler = (self.entry.entry_id, "display")
        return await self.take(self.flows.async_init(handler, context={"source": "user"}))

    async def change(self):
        self.flows, self.words = self.entries.options, WORDS["options"]
        return await self.take(self.flows.async_init(self.entry.entry_id))

    async def send(self, **answers):
        return await self.take(self.flows.async_configure(self.now["flow_id"], answers))

    async def take(self, step):
        self.now = await self.home.finish(step)
        name = self.now.get("step_id") or self.now["reason"]
        assert name in self.words["step" if "step_id" in self.now else "abort"]
        if "step_id" in self.now:
            words = self.words["step"][name]
            assert set(self.now.get("menu_options", ())) <= words.get("menu_options", {}).keys()
            assert set(re.findall(r"{(\w+)}", str(words))) <= set(
                self.now["description_placeholders"] or ()
            )
        return name

    async def go(self, *answers):
        return [await self.send(**each) for each in answers]

    def said(self, key):
        return self.now["description_placeholders"][key]


@pytest.fixture(autouse=True)
def setup(bridge):
    return Setup(bridge, 0x27)


@pytest.fixture
def forms(home, setup, entry):
    return Forms(home, entry)


@pytest.fixture
async def den(forms):
    await forms.add()
    await forms.go({}, {}, {}, {"name": "Den"}, {"start_from": "clock"})


async def test_a_display_is_found_by_looking(hass, home, bridge, setup, forms, hass_client_no_auth):
    await home.set("sensor.inside", "21", device_class="temperature", unit_of_measurement="°C")
    assert await forms.add() == "kind"
    assert setup.trying is None
    assert await forms.go({}, {"size": "1"}) == ["size", "look"]
    picture = await (await hass_client_no_auth()).get(forms.said("picture")[4:-1])
    assert await picture.read() == b"PNG"
    assert await forms.send(looks="blank") == "advice"
    assert (forms.said("advice"), forms.now["menu_options"]) == (
        "Turn the screw",
        ["try", "start_over"],
    )
    assert await forms.go({"next_step_id": "try"}, {"looks": "letters"}, {}) == [
        "look",
        "look",
        "name",
    ]
    await forms.send(name=" ")
    assert (forms.now["errors"], setup.saved) == ({"name": "bad_name"}, {})
    assert await forms.send(name="Desk") == "first_page"
    assert setup.saved == {
        "desk_2": {"size": "20x4", "address": 0x27, "rom": "A02", "name": "Desk"}
    }
    await forms.send(start_from="weather")
    assert forms.now["errors"] == {"start_from": "no_such_entity"}
    assert await forms.send() == "added"
    assert "21 °C" in bridge["desk_2"].contents["Home"]


async def test_of_several_things_one_is_chosen_and_an_odd_one_must_be_named(setup, forms):
    setup.addresses.append(0x3C)
    assert await forms.add() == "place"
    assert await forms.send(place="1") == "kind"
    with pytest.raises(Exception, match="kind"):
        forms.now["data_schema"]({})
    assert await forms.send(kind="1") == "look"


async def test_nothing_found_says_what_to_check_and_looks_again(setup, forms):
    setup.addresses.clear()
    assert (await forms.add(), forms.said("cause")) == ("nothing", r"Bus 3 is \[odd\]")
    setup.addresses.append(0x27)
    assert await forms.send() == "kind"


@pytest.mark.parametrize("reason", ["older_bridge", "setup_closed", "bridge_offline"])
async def test_a_bridge_that_cannot_be_set_up_says_why(home, bridge, setup, forms, reason):
    setup.open, bridge.setup = False, None if reason == "older_bridge" else setup
    bridge.stop() if reason == "bridge_offline" else bridge.report()
    await home.settle()
    assert (await forms.add(), await forms.change()) == (reason, reason)


@pytest.mark.parametrize("cause", ["No space left", "did not answer", "is offline"])
async def test_trouble_at_the_end_saves_nothing_and_loses_no_answer(
    home, bridge, setup, forms, cause
):
    await forms.add()
    await forms.go({}, {}, {"looks": "letters"}, {})
    setup.error, bridge.deaf = cause, cause == "did not answer"
    if cause == "is offline":
        bridge.stop()
        await home.settle()
    assert await forms.send(name="Den") == "trouble"
    assert (cause in forms.said("cause"), setup.saved) == (True, {})
    setup.error, bridge.deaf = None, False
    bridge.connect()
    await home.settle()
    assert await forms.go({"next_step_id": "again"}, {"start_from": "none"}) == [
        "first_page",
        "added",
    ]
    assert setup.saved["den"]["rom"] == "A02"


async def test_an_abandoned_flow_ends_its_try(home, setup, forms):
    await forms.add()
    await forms.go({}, {})
    assert setup.trying
    forms.flows.async_abort(forms.now["flow_id"])
    await home.settle()
    assert setup.trying is None


async def test_entities_and_pages_survive_a_change(hass, home, bridge, setup, forms, den):
    before = er.async_get(hass).async_get("notify.den").id
    assert await forms.change() == "init"
    steps = await forms.go({}, {"action": "scan"}, {}, {"size": "1"}, {}, {"name": "Den"})
    assert steps == ["change", "kind", "size", "look", "name", "changed"]
    await forms.change()
    steps = await forms.go({}, {"action": "check"}, {"looks": "letters"}, {}, {"name": "Lair"})
    assert steps[-1] == "changed"
    assert setup.saved == {"den": {"size": "20x4", "address": 0x27, "rom": "A02", "name": "Lair"}}
    assert er.async_get(hass).async_get("notify.den").id == before
    assert list(bridge["den"].contents) == ["Clock"]


async def test_a_display_is_removed_and_no_page_is_lost(hass, home, setup, entry, forms, den):
    shared = await home.add_page(entry, displays=["den", "desk"])
    await forms.change()
    assert await forms.go({}, {"action": "remove"}, {}) == ["change", "remove_used", "removed"]
    assert (setup.saved, hass.states.get("notify.den")) == ({}, None)
    assert shared.data["displays"] == ["desk"]
    assert [issue.translation_placeholders["pages"] for issue in home.issues] == ["Clock"]
    assert await forms.change() == "kind"


@pytest.fixture
async def door_menu(hass, home, entry, den):
    await home.set("lock.door", "locked")
    data = {"displays": ["den"], "entities": ["lock.door"], "allow_unlocking": True}
    menu = ConfigSubentry(data=data, subentry_type="menu", title="Menu of Den", unique_id=None)
    hass.config_entries.async_add_subentry(entry, menu)
    await home.settle()
    return menu


async def test_removal_offers_to_delete_what_only_that_display_has(
    hass, home, entry, forms, door_menu
):
    device_id = er.async_get(hass).async_get("notify.den").device_id
    dr.async_get(hass).async_update_device(device_id, name_by_user="Study")
    shared = await home.add_page(entry, displays=["den", "desk"])
    await forms.change()
    await forms.go({}, {"action": "remove"})
    assert forms.said("pages") == "Clock, Menu of Study"
    assert await forms.send(delete=True) == "removed"
    assert (list(entry.subentries.values()), home.issues) == ([shared], [])
    await forms.add()
    await forms.go({}, {}, {}, {"name": "Den"}, {"start_from": "none"})
    assert hass.states.get("notify.den").name == "Den"


async def test_a_new_display_inherits_nothing_with_an_old_name(
    home, bridge, setup, forms, door_menu
):
    await forms.change()
    await forms.go({}, {"action": "remove"}, {"delete": False})
    await forms.add()
    await forms.go({}, {}, {}, {"name": "Den"}, {"start_from": "none"})
    await home.wait(1)
    [new] = (bridge[key] for key in setup.saved)
    assert (new.pages, new.menu, door_menu.data["allow_unlocking"]) == ({}, [], False)
    await forms.change()
    assert await forms.go({}, {"action": "remove"}, {}) == ["change", "remove", "removed"]


@pytest.mark.parametrize("allow", [False, True])
async def test_a_menu_that_is_moved_unlocks_only_if_asked(hass, home, bridge, door_menu, allow):
    del bridge.displays["den"]  # as by a change to the bridge's configuration
    bridge.report()
    await home.settle()
    [issue] = home.issues
    repair = await async_create_fix_flow(hass, issue.issue_id, issue.data)
    repair.hass = hass
    defaults = (await repair.async_step_init())["data_schema"]({})
    assert defaults == {"display": "desk", "allow_unlocking": False}
    await repair.async_step_move(defaults | {"allow_unlocking": allow})
    await home.settle()
    assert (door_menu.title, door_menu.data["allow_unlocking"]) == ("Menu of Desk", allow)


async def test_a_new_name_replaces_the_one_given_to_the_device(hass, forms, door_menu):
    devices, device_id = dr.async_get(hass), er.async_get(hass).async_get("notify.den").device_id
    devices.async_update_device(device_id, name_by_user="Study")
    await forms.change()
    await forms.send()
    assert (forms.said("name"), door_menu.title) == ("Study", "Menu of Study")
    assert (await forms.go({}, {}, {"name": "Lair"}))[-1] == "changed"
    assert (hass.states.get("notify.den").name, door_menu.title) == ("Lair", "Menu of Lair")


async def test_there_is_a_way_back_from_the_wrong_kind(setup, forms):
    await forms.add()
    setup.error = "An OLED does not answer like that"
    assert await forms.send(kind="1") == "trouble"
    setup.error = None
    assert await forms.go({"next_step_id": "start_over"}, {"kind": "1"}) == ["kind", "look"]
    assert (await forms.send(looks="other_kind"), setup.trying) == ("kind", None)
    steps = await forms.go({}, {}, {"looks": "blank"}, {"next_step_id": "start_over"})
    assert steps == ["size", "look", "advice", "kind"]


@pytest.mark.parametrize("end", ["saved", "closed", "ended by the bridge"])
async def test_the_pattern_is_renewed_only_while_its_form_is_open(home, setup, forms, end):
    await forms.add()
    await forms.go({}, {}, {"looks": "letters"})
    for _ in range(3):
        await home.wait(10.1)
    assert (setup.timeout, setup.renewals) == (30, 3)
    if end == "saved":
        await forms.go({}, {"name": "Den"})
    elif end == "closed":
        forms.flows.async_abort(forms.now["flow_id"])
    else:
        setup.trying = None
        await home.wait(10.1)
    await home.settle()
    setup.renewals = 0
    await home.wait(30)
    assert (setup.trying, setup.renewals) == (None, 0)


async def test_an_older_bridge_is_not_asked_to_renew(home, bridge, setup, forms):
    setup.renews = False
    bridge.report()
    await home.settle()
    await forms.add()
    assert await forms.go({}, {}) == ["size", "look"]
    await home.wait(30)
    assert (setup.timeout, setup.renewals) == (None, 0)


async def test_a_screen_is_listed_by_its_size_and_needs_no_kind(setup, forms):
    settings = {"module": "screen", "connection": {"type": "esphome", "node": "den"}}
    kinds = [{"looks": "A colour screen", "settings": [settings]}]
    screen = {"node": "den", "address": 0, "screen": "320x240", "modules": ["screen"]}
    module = setup.found(0x27)
    setup.addresses, setup.found = [module, screen | {"kinds": kinds, "used_by": None}], dict

    def options(field):
        return forms.now["data_schema"].schema[field].config["options"]

    assert await forms.add() == "place"
    assert [each["label"] for each in options("place")] == ["0x27 (I2C 1)", "320 × 240 (den)"]
    assert (await forms.send(place="1"), setup.trying) == ("look", settings)
    assert "other_kind" not in [each["value"] for each in options("looks")]
    await forms.send(looks="blank")
    assert forms.now["menu_options"] == ["try"]
