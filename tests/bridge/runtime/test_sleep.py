"""A display that is asleep, as a client of the broker sees it."""

from tests.support.keyed import KeyedBridge

D = "lcd2mqtt/hall/desk"


def test_the_state_tells_of_sleep_and_a_live_on_ends_it(broker, client):
    with KeyedBridge(broker, sleep_after=600) as desk:
        for topic in ("power/set", "backlight/set"):
            desk.clock.skipped += 601
            client.publish(f"{D}/text/set", "Text does not wake it")
            client.wait_for(f"{D}/state", lambda state: state.json["asleep"])
            client.clear()
            client.publish(f"{D}/{topic}", "ON")
            awake = client.wait_for(f"{D}/state", lambda state: not state.json["asleep"]).json
            assert awake["power"] == awake["backlight"]["state"] == "ON"
