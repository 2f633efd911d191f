"""Key events, sleep, `press`, `ask` and the card's pictures."""

import asyncio
import base64
import json

import pytest
import voluptuous as vol
from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.integration.bridge import DESK, Display, keyed

D = "lcd2mqtt/hall/desk"
NOTHING = {"answer": None, "display": None}


@pytest.fixture
def ask(hass, home, keyed_bridge, entry):
    async def ask(context=None, **more):
        data = {
            "entity_id": ["notify.desk", "notify.wall"],
            "message": "Close?",
            "answers": [True, "Later"],
        }
        call = hass.services.async_call(
            "lcd2mqtt", "ask", data | more, True, context, return_response=True
        )
        task = asyncio.ensure_future(call)
        await home.settle()
        return task

    return ask


@pytest.fixture
def answer(home, broker, bridge):
    async def answer(display, choice, at=0):
        question = bridge[display].notifications.pop(at)
        broker.publish(
            f"lcd2mqtt/hall/{display}/answer", json.dumps({"id": question["id"], "answer": choice})
        )
        await home.settle()

    return answer


async def test_keys_and_sleep(hass, home, keyed_bridge, broker, entry):
    broker.publish(f"{D}/key", '{"key": "up", "event": "single_press"}')
    broker.publish(f"{D}/key", '{"key": "down", "event": "nonsense"}')
    await home.call("number.set_value", "number.desk_sleep_after", value=60)
    await home.call("lcd2mqtt.press", "notify.desk", key="Wake")
    assert hass.states.get("event.desk_up_key").attributes["event_type"] == "single_press"
    assert (home.state("event.desk_down_key"), home.state("number.desk_sleep_after")) == (
        "unknown",
        "60",
    )
    assert keyed_bridge["desk"].presses == ["wake"]


@pytest.mark.parametrize(
    ("action", "data"), [("press", {"key": "up"}), ("ask", {"message": "?", "answers": "a"})]
)
async def test_an_older_bridge_is_named(home, entry, action, data):
    with pytest.raises(ServiceValidationError, match="too old"):
        await home.call(f"lcd2mqtt.{action}", "notify.desk", **data)


async def test_the_first_answer_wins_and_two_questions_keep_apart(ask, answer, bridge):
    first, second = await ask(), await ask()
    await answer("wall", "Later", 1)
    assert await second == {"answer": "Later", "display": "notify.wall"}
    await answer("wall", None)
    assert (first.done(), len(bridge["desk"].notifications)) == (False, 1)
    await answer("desk", "yes")
    assert await first == {"answer": "yes", "display": "notify.desk"}


async def test_it_returns_at_its_deadline_whatever_is_forged(home, ask, answer, bridge):
    task = await ask()
    await answer("desk", "forged")
    await home.wait(59)
    assert not task.done()
    await home.wait(2)
    assert (await task, bridge["wall"].notifications) == (NOTHING, [])


async def test_it_returns_when_every_display_has_given_up(ask, answer):
    task = await ask()
    await answer("desk", None)
    await answer("wall", None)
    assert await task == NOTHING


async def test_a_question_with_its_id_takes_its_place(ask, answer, broker):
    first, second = await ask(id="q"), await ask(id="q")
    assert (await first, broker.take("lcd2mqtt/+/+/dismiss")) == (NOTHING, [])
    await answer("desk", "yes")
    assert (await second)["answer"] == "yes"


async def test_a_bridge_that_restarts_is_asked_again(home, ask, answer, bridge):
    task = await ask()
    bridge.stop(forget=True)
    await home.wait(20)
    bridge.connect()
    await home.settle()
    assert bridge["desk"].notifications[0]["duration"] == 40
    await answer("desk", "yes")
    assert (await task)["answer"] == "yes"


async def test_it_returns_with_no_broker(home, ask, broker, expected_log):
    expected_log.append("Disconnected")
    task = await ask(duration=5)
    broker.stop()
    await home.wait(6)
    assert await task == NOTHING


@pytest.mark.parametrize("answers", [[], [*"123456789"], ["a", "a"], [""]])
async def test_bad_answers_are_refused(ask, answers):
    with pytest.raises(vol.Invalid, match="answer"):
        await (await ask(answers=answers))


async def test_only_who_may_control_a_display_asks(ask, hass_read_only_user):
    with pytest.raises(Unauthorized):
        await (await ask(Context(user_id=hass_read_only_user.id)))


async def test_the_card_costs_nothing_until_somebody_looks(
    home, keyed_bridge, entry, broker, hass_ws_client, hass_admin_user, expected_log
):
    expected_log.append("Unauthorized")

    def asked():
        return [json.loads(payload).get("watch") for _, payload in broker.take(f"{D}/preview/get")]

    socket = await hass_ws_client()
    assert asked() == []
    await socket.send_json({"id": 1, "type": "lcd2mqtt/watch", "entity_id": "notify.desk"})
    assert (await socket.receive_json())["success"]
    await home.settle()
    assert (
        base64.b64decode((await socket.receive_json())["event"]["picture"])
        == b"PNG of desk: the glass"
    )
    await socket.send_json({"id": 2, "type": "unsubscribe_events", "subscription": 1})
    assert (await socket.receive_json())["success"]
    await home.wait(21)
    assert asked() == [40, None]
    hass_admin_user.groups, hass_admin_user.is_owner = [], False
    hass_admin_user.invalidate_cache()
    await socket.send_json({"id": 3, "type": "lcd2mqtt/watch", "entity_id": "notify.desk"})
    assert (await socket.receive_json())["error"]["code"] == "unauthorized"


@pytest.mark.parametrize("change", ["renamed", "removed"])
async def test_only_the_display_that_changes_is_replaced(
    hass, home, ask, answer, bridge, broker, entry, change
):
    bridge.displays["door"] = Display(keyed(DESK) | {"name": "Door"})
    bridge.report()
    hass.states.async_set("sensor.a", "1")
    menu = {"displays": ["wall"], "entities": ["sensor.a"], "allow_unlocking": False}
    hass.config_entries.async_add_subentry(
        entry, ConfigSubentry(data=menu, subentry_type="menu", title="Menu", unique_id=None)
    )
    task = await ask(entity_id="notify.desk")
    await home.wait(1)
    changes = async_capture_events(hass, "state_changed")
    assert broker.take("lcd2mqtt/hall/wall/menu/set")
    bridge["door"].info |= {"name": "Porch"}
    if change == "removed":
        del bridge.displays["door"]
    bridge.report()
    await home.settle()
    await home.wait(1)
    assert {event.data["entity_id"].split(".")[1][:4] for event in changes} == {"door"}
    assert broker.take("lcd2mqtt/hall/#") == []
    await answer("desk", "yes")
    assert (await task)["answer"] == "yes"


@pytest.mark.parametrize("meanwhile", ["renamed", "reloaded", "unloaded"])
async def test_an_answer_outlives_its_display_and_entry(
    home, ask, answer, bridge, entry, meanwhile
):
    task = await ask()
    if meanwhile == "renamed":
        bridge["desk"].info |= {"name": "Study"}
        bridge.report()
        await home.settle()
    else:
        await home.unload(entry)
    if meanwhile == "reloaded":
        await home.load(entry)
    assert len(bridge["desk"].notifications) == 1
    await answer("desk", "yes")
    assert await task == {"answer": "yes", "display": "notify.desk"}
    assert bridge["wall"].notifications == []


async def test_a_question_ends_when_its_display_is_removed(home, ask, bridge):
    task = await ask(entity_id="notify.wall")
    del bridge.displays["wall"]
    bridge.report()
    await home.settle()
    assert task.result() == NOTHING


async def test_a_question_is_asked_again_when_the_broker_returns(home, ask, answer, bridge, broker):
    task = await ask()
    bridge["desk"].notifications.clear()
    broker.stop()
    await home.settle()
    broker.start()
    bridge.connect()
    broker.admit_home_assistant()
    await home.settle()
    await answer("desk", "yes")
    assert (await task)["answer"] == "yes"


async def test_the_card_is_told_why_it_has_no_picture(home, keyed_bridge, entry, hass_ws_client):
    async def event():
        return (await socket.receive_json())["event"]

    socket = await hass_ws_client()
    keyed_bridge.deaf = True
    await socket.send_json({"id": 1, "type": "lcd2mqtt/watch", "entity_id": "notify.desk"})
    assert (await socket.receive_json())["success"]
    await home.settle()
    keyed_bridge.deaf = False
    await home.wait(5.1)
    await home.wait(0.2)
    assert (await event())["no_picture"] == "silent"
    assert (await event())["picture"]
    await home.unload(entry)
    assert (await event())["no_picture"] == "ended"


@pytest.mark.parametrize("older", [False, True])
@pytest.mark.parametrize(
    ("action", "entity_id"),
    [
        ("light.turn_on", "light.desk_backlight"),
        ("switch.turn_on", "switch.desk_power"),
        ("button.press", "button.desk_wake"),
    ],
)
async def test_a_display_that_sleeps_is_woken(hass, home, bridge, entry, older, action, entity_id):
    desk = bridge["desk"]
    desk.info, desk.sleep_after, desk.asleep = keyed(DESK, older), 60, True
    bridge.report()
    await home.settle()
    if older:
        assert hass.states.get("binary_sensor.desk_asleep") is None
    else:
        assert home.state("binary_sensor.desk_asleep") == "on"
        assert home.state("light.desk_backlight") == "off"
    await home.call(action, entity_id)
    assert (desk.asleep, home.state("light.desk_backlight")) == (False, "on")


@pytest.mark.parametrize("older", [False, True])
async def test_dismiss_removes_a_picture_but_no_text(home, bridge, entry, older):
    wall = bridge["wall"]
    wall.info, wall.image = keyed(wall.info, older), b"PNG"
    bridge.report()
    await home.settle()
    await home.call("button.press", "button.wall_dismiss_notification")
    assert wall.image == b""
    await home.call("text.set_value", "text.wall_text", value="Stays")
    await home.call("button.press", "button.wall_dismiss_notification")
    assert wall.text == "Stays"
