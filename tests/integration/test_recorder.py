"""A display at work writes nothing to the database."""

import pytest
from homeassistant.components import camera
from homeassistant.components.recorder.db_schema import Events, States
from homeassistant.components.recorder.util import session_scope
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """Have the database ready before Home Assistant starts."""


async def test_rotation_clocks_and_live_pages_are_not_recorded(
    recorder_mock, hass, home, bridge, entry
):
    def count():
        with session_scope(hass=hass, read_only=True) as session:
            return session.query(States).count(), session.query(Events).count()

    async def rows():
        await async_wait_recording_done(hass)
        return await recorder_mock.async_add_executor_job(count)

    await home.add_page(entry, "Clock", "<clock %H:%M:%S>")
    await home.add_page(entry, "Live", "{{ now().minute }}")
    states, events = await rows()
    contents = set()
    # Just short of five minutes, when Home Assistant renews the token of every camera.
    for _ in range(9):
        await home.wait(30)
        await camera.async_get_image(hass, "camera.desk_screen")
        bridge.connect()  # Even saying everything again changes nothing.
        contents.add(bridge["desk"].contents["Live"])
    assert len(contents) >= 4
    assert await rows() == (states, events)

    await home.call("text.set_value", "text.desk_text", value="This is recorded")
    states += 1 + 2  # The text, and the switches of the two pages that it covers.
    assert (await rows())[0] == states
    await home.wait(31)
    assert (await rows())[0] == states + len(hass.states.async_entity_ids("camera"))
