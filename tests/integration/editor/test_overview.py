"""The list of displays and pages, and what can be done there."""

import pytest
from homeassistant.helpers import device_registry as dr

from tests.integration.bridge import DESK, Bridge
from tests.integration.editor.panel import RefusedError


@pytest.fixture
async def pages(home, panel, entry):
    """The ids of three pages of the desk, by name. B is on the wall too."""
    places = {"A": ["desk"], "B": ["desk", "wall"], "C": ["desk"]}
    return {k: (await home.add_page(entry, k, k, on)).subentry_id for k, on in places.items()}


async def add_foreign(home, bridge, name):
    bridge["desk"].pages[name] = {"content": "Theirs", "owner": "shed"}
    bridge.report()
    await home.settle()


async def test_it_lists_every_page_and_why_it_is_hidden(hass, home, panel, bridge, entry, pages):
    await home.add_page(entry, "D", while_on="light.a")
    await panel.send("pause", page_id=pages["C"], paused=True)
    await add_foreign(home, bridge, "Boiler")
    desk = (await panel.displays())["desk"]
    assert [(page["title"], page.get("status", page.get("owner"))) for page in desk["pages"]] == [
        ("A", "showing"),
        ("B", "showing"),
        ("Boiler", "shed"),
        ("C", "paused"),
        ("D", "condition"),
    ]
    assert (desk["online"], desk["entity_id"], desk["size"]) == (True, "notify.desk", "16 × 2")
    device = dr.async_get(hass).async_get(desk["device_id"])
    assert device.configuration_url == "homeassistant://lcd2mqtt"

    await home.unload(entry)
    desk = (await panel.displays())["desk"]
    assert not desk["reachable"]
    assert [page["status"] for page in desk["pages"]] == ["offline", "offline", "paused", "offline"]


async def test_only_a_display_that_changes_is_sent_again(home, panel, bridge, entry, pages):
    await panel.call("lcd2mqtt/editor/overview")
    await home.wait(5)
    await home.rename_page(entry, entry.subentries[pages["A"]], "Z")
    await home.wait(0.1)
    bridge["wall"].online = False
    bridge.report()
    await home.settle()
    await home.wait(1)
    changed = [[each["display_id"] for each in event["changed"]] for event in await panel.events()]
    assert changed == [["desk", "wall"], ["desk"], ["wall"]]


async def test_it_knows_the_page_on_the_screen_while_that_is_watched(home, panel, broker, entry):
    await panel.call("lcd2mqtt/watch", entity_id="notify.desk")
    broker.publish(f"lcd2mqtt/hall/desk/preview/{entry.runtime_data.owner}-live/page", "A")
    await home.settle()
    assert (await panel.displays())["desk"]["showing"] == "A"
    await panel.call("unsubscribe_events", subscription=1)
    assert (await panel.displays())["desk"]["showing"] is None


async def test_pages_move_also_around_another_publishers(home, panel, bridge, pages):
    await add_foreign(home, bridge, "x")
    for order in ("CABx", "xBCA", "BxAC", "AxCB"):
        await panel.send("reorder", display_id="desk", names=list(order))
        assert bridge["desk"].state["pages"] == list(order)
        assert [page["name"] for page in (await panel.displays())["desk"]["pages"]] == list(order)
    with pytest.raises(RefusedError, match="have just changed"):
        await panel.send("reorder", display_id="desk", names=["A", "A", "B"])


async def test_showing_a_page_keeps_the_display_rotating_or_held(home, panel, bridge, pages):
    await panel.send("show", display_id="desk", name="B")
    assert bridge["desk"].state["held_page"] is None
    await home.call("select.select_option", "select.desk_page", option="A")
    await panel.send("show", display_id="desk", name="B")
    assert bridge["desk"].state["held_page"] == "B"
    await panel.send("show", display_id="desk")
    assert home.state("select.desk_page") == "auto"
    with pytest.raises(RefusedError):
        await panel.send("show", display_id="desk", name="next")


@pytest.mark.parametrize("name", ["A", "B"])
async def test_undo_brings_back_the_same_page(panel, bridge, entry, pages, name):
    def stored():
        page = entry.subentries[pages[name]]
        return page.title, {**page.data, "displays": sorted(page.data["displays"])}

    await panel.send("pause", page_id=pages["A"], paused=True)
    before, place = stored(), {"display_id": "desk", "page_id": pages[name]}
    await panel.send("delete", **place)
    assert name not in [page["name"] for page in (await panel.displays())["desk"]["pages"]]
    assert list(bridge["wall"].pages) == ["B"]
    await panel.send("restore", **place)
    assert stored() == before


async def test_undo_brings_back_a_page_that_fails(home, panel, entry, expected_log):
    expected_log.append("fails")
    page = await home.add_page(entry, "Broken", "{{ 1 + }}")
    for command in ("delete", "restore"):
        await panel.send(command, display_id="desk", page_id=page.subentry_id)
    assert list(entry.subentries.values()) == [page]
    with pytest.raises(RefusedError, match="has been deleted"):
        await panel.send("restore", display_id="desk", page_id="other")


async def test_a_copy_never_replaces_a_page(home, panel, broker, bridge, entry, pages):
    shed = Bridge(broker, "lcd2mqtt/shed", door=DESK)
    other = await home.add_bridge("lcd2mqtt/shed")
    shed.connect()
    await home.settle()
    for to, display_id in ((entry, "desk"), (other, "door")):
        target = {"to_entry_id": to.entry_id, "to_display_id": display_id}
        await panel.send("copy", page_id=pages["A"], **target)
    assert bridge["desk"].state["pages"] == ["A", "B", "C", "A 2"]
    assert shed["door"].contents == {"A": "A"}
    with pytest.raises(RefusedError, match="bridge has been deleted"):
        await panel.send("copy", page_id=pages["A"], to_entry_id="gone", to_display_id="desk")


async def test_an_export_can_be_imported(home, panel, entry):
    parts = [{"kind": "entities", "entities": ["sensor.gone"], "hide_when": ["off"]}]
    conditions = [{"condition": "time", "after": "22:30:00"}]
    page = await home.add_page(entry, "Küche", parts=parts, conditions=conditions)
    text = (await panel.send("export", page_id=page.subentry_id))["yaml"]
    assert text.startswith("name: Küche\n")
    added = await panel.send("import", display_id="wall", yaml=text.replace("\n", "\r\n"))
    assert added == {"name": "Küche", "missing": ["sensor.gone"]}
    *_, copy = entry.subentries.values()
    assert (copy.data["parts"], copy.data["conditions"]) == (parts, conditions)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "A page has keys"),
        ("name: [", "not valid YAML"),
        ("name: !secret password", "not valid YAML"),
        ("name: !!bool maybe", "not valid YAML"),
        ("name: 2026-13-45", "not valid YAML"),
        ("a: &a [1]\nb: [*a, *a]", "aliases"),
        ("[" * 100, "nested at most"),
        pytest.param("a" * 300_000, "at most 256 KiB", id="long"),
        ("page: {name: A, parts: [{kind: nope}]}", "part 1, kind"),
    ],
)
async def test_a_bad_import_says_why(panel, entry, text, cause):
    with pytest.raises(RefusedError, match=cause):
        await panel.send("import", display_id="desk", yaml=text)
    assert not entry.subentries


async def test_the_card_sends_touches_only_where_it_may(
    home, panel, bridge, broker, hass_admin_user, expected_log
):
    expected_log += ["Unauthorized", "value must be at most 1"]
    tap = {"entity_id": "notify.desk", "x": 0.25, "y": 1}
    with pytest.raises(RefusedError, match="not_supported"):
        await panel.call("lcd2mqtt/touch", **tap)
    bridge["desk"].info["abilities"].append("touch")
    bridge.report()
    await home.settle()
    bridge.deaf = True
    await panel.call("lcd2mqtt/touch", **tap)
    await panel.call("lcd2mqtt/touch", **tap, to_x=0, to_y=0.5)
    with pytest.raises(RefusedError, match="invalid_format"):
        await panel.call("lcd2mqtt/touch", **tap | {"x": 2})
    hass_admin_user.groups, hass_admin_user.is_owner = [], False
    hass_admin_user.invalidate_cache()
    with pytest.raises(RefusedError, match="unauthorized"):
        await panel.call("lcd2mqtt/touch", **tap)
    assert [each[1] for each in broker.sent if each[0].endswith("/touch")] == [
        b'{"x":0.25,"y":1.0}',
        b'{"x":0.25,"y":1.0,"to_x":0.0,"to_y":0.5}',
    ]
