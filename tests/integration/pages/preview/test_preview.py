"""The preview in the page editor."""

import io

import pytest
from homeassistant.setup import async_setup_component
from PIL import Image

from custom_components.lcd2mqtt.pages.preview.combine import combine_pictures
from tests.integration.forms import add, in_sections


class Browser:
    """Does what the frontend does at each edit."""

    def __init__(self, home, socket, http, flow_id):
        self.home, self.socket, self.http, self.flow_id = home, socket, http, flow_id
        self._subscription = None

    async def close(self):
        message = {"type": "unsubscribe_events", "subscription": self._subscription}
        await self.socket.send_json_auto_id(message)
        assert (await self.socket.receive_json())["success"]

    async def type(self, **fields):
        if self._subscription:
            await self.close()
        await self.socket.send_json_auto_id(
            {
                "type": "lcd2mqtt/start_preview",
                "flow_id": self.flow_id,
                "flow_type": "config_subentries_flow",
                "user_input": in_sections(fields),
            }
        )
        result = await self.socket.receive_json()
        self._subscription = result["success"] and result["id"]
        return result

    async def preview(self):
        event = (await self.home.finish(self.socket.receive_json()))["event"]
        if "error" in event:
            return event
        self.note = event["attributes"]["friendly_name"]
        token = event["attributes"]["access_token"]
        self.url = f"/api/image_proxy/{event['entity_id']}?token={token}&state={event['state']}"
        return await (await self.http.get(self.url)).text()


@pytest.fixture
async def browser(hass, home, editor, hass_ws_client, hass_client_no_auth):
    assert await async_setup_component(hass, "image", {})  # whose view has a similar address
    return Browser(home, await hass_ws_client(hass), await hass_client_no_auth(), editor["flow_id"])


async def test_the_preview_follows_the_typing_and_the_entities(hass, home, bridge, browser):
    states = hass.states.async_all()
    await browser.type(template="Hi", displays=["wall", "desk"], name="x")
    assert await browser.preview() == "PNG of wall: Hi"
    await browser.type(template="{{ '' }}")
    assert await browser.preview() == "PNG of desk:  "
    assert hass.states.async_all() == states

    await browser.type(template="<center>{{ states('sensor.a') }}")
    assert await browser.preview() == "PNG of desk: <center>--"
    first = browser.url
    await home.set("sensor.a", "<3")
    assert await browser.preview() == "PNG of desk: <center><lt>3"
    assert browser.url != first
    assert bridge["desk"].state["pages"] == []


async def test_a_picture_needs_its_token_and_goes_with_the_form(home, broker, browser):
    await browser.type(template="{{ states('sensor.a') }}")
    await browser.preview()
    assert (await browser.http.get(browser.url.replace("token=", "token=x"))).status == 404
    await browser.close()
    assert (await browser.http.get(browser.url)).status == 404
    broker.take()
    await home.set("sensor.a", "1")
    assert broker.take() == []


async def test_a_late_picture_is_not_taken_for_the_next_drafts(home, broker, bridge, browser):
    bridge.deaf = True
    await browser.type(template="old")
    await browser.type(template="new")
    await home.settle()
    [(topic, payload)] = broker.take()
    bridge.deaf = False
    bridge.receive(topic, payload.encode())
    assert await browser.preview() == "PNG of desk: new"


async def test_the_preview_shows_mistakes_and_logs_none(browser):
    await browser.type(template="{{ 1 / 0 }}")
    assert await browser.preview() == {"error": "line 1: division by zero"}
    await browser.type(template="{% if nothing %}{% endif %}{{ half.typed }}")
    assert await browser.preview() == {"error": "line 1: 'half' is undefined"}


async def test_no_preview_without_the_bridge(home, bridge, browser):
    bridge.deaf = True
    await browser.type(template="Hi")
    assert "did not send a picture" in (await browser.preview())["error"]
    bridge.stop()
    await home.settle()
    assert "bridge is offline" in (await browser.type(template="Hi"))["error"]["message"]


async def test_no_preview_without_a_form_or_for_a_guest(browser, hass_admin_user, expected_log):
    expected_log.append("Unauthorized")
    flow_id, browser.flow_id = browser.flow_id, "closed"
    assert (await browser.type(template="Hi"))["error"]["code"] == "not_found"
    browser.flow_id, hass_admin_user.groups = flow_id, []
    assert (await browser.type(template="Hi"))["error"]["code"] == "unauthorized"


async def test_the_preview_names_mistakes_and_keeps_running(home, broker, todays_bridge, browser):
    await home.set("sensor.garden", "5")
    await browser.type(template="<nope>{{ states('sensor.gardn') }}")
    assert await browser.preview() == "PNG of desk: <nope>--"
    assert (
        browser.note == "Desk: There is no entity sensor.gardn; did you mean sensor.garden? <nope>"
    )
    broker.take()
    await home.wait(10.1)
    [(_, renewal)] = broker.take("lcd2mqtt/hall/desk/preview/get")
    assert '"watch":15' in renewal


@pytest.mark.parametrize(
    ("mistake", "note"),
    [
        ("{{ states('sensor.x') }}", "There is no entity sensor.x; did you mean sensor.garden?"),
        ("{{ temprature }}", "There is no variable temprature."),
        ("{% set heat = 1 %}{{ haet }}", "There is no variable haet; did you mean heat?"),
        ("{{ lcd.valeu }}", "There is no lcd.valeu; did you mean lcd.value?"),
    ],
)
async def test_a_template_and_a_condition_get_the_same_notes(home, browser, mistake, note):
    await home.set("sensor.garden", "5")
    await browser.type(template="Hi" + mistake)
    await browser.preview()
    assert browser.note == f"Desk: {note}"
    await browser.type(template="Hi", condition=mistake)
    await browser.preview()
    assert browser.note == f"Desk: Condition: {note}"


async def test_a_pages_own_names_get_no_note_and_a_failing_condition_does(browser):
    template = """{% macro row(a, b=1) %}{{ a ~ b }}{% endmacro %}{% if now() %}{% set c = 1 %}
    {% endif %}{% for d, e in [(1, 2)] %}{{ row(d, e) ~ loop.index ~ c ~ lcd.rows }}{% endfor %}"""
    await browser.type(template=template, condition="{{ 1 / 0 }}")
    await browser.preview()
    assert browser.note == "Desk: Condition: line 1: division by zero"


async def test_the_preview_says_that_a_display_is_gone(browser):
    result = await browser.type(template="Hi", displays=["attic"])
    assert 'no longer has the display "attic"' in result["error"]["message"]


async def test_the_picture_above_the_form_is_a_stream_that_ends_with_it(
    hass, entry, submit, browser
):
    form = await submit(await add(hass, entry), displays=["desk"])
    browser.flow_id = form["flow_id"]
    address = form["description_placeholders"]["picture"].removeprefix("![](").removesuffix(")")
    assert (await browser.http.get(address + "x")).status == 404
    await browser.type(template="Hi")
    await browser.preview()
    stream = await browser.http.get(address)
    assert b"\r\n\r\nPNG of desk: Hi\r\n" in await stream.content.readany()
    hass.config_entries.subentries.async_abort(form["flow_id"])
    await stream.read()


def png(width, height):
    file = io.BytesIO()
    Image.new("P", (width, height)).save(file, "PNG")
    return file.getvalue()


def test_several_displays_make_one_wide_picture():
    width, height = Image.open(
        io.BytesIO(combine_pictures([png(500, 140), png(700, 380), png(650, 230)]))
    ).size
    assert (width, height) == (1366, 386)
    assert combine_pictures([png(650, 230)]) == png(650, 230)
    assert combine_pictures([png(5, 5), png(9000, 1)]) == png(5, 5)


async def test_the_preview_shows_the_part_as_the_form_has_it_now(home, blocks_bridge, browser):
    await home.set("sensor.a", "17")
    await browser.type(displays=["desk"], part={"entities": ["sensor.a", "sensor.aa"]})
    assert "[{'type': " in (picture := await browser.preview())
    assert "'17'" in picture
    assert "There is no entity sensor.aa" in browser.note
    refusal = await browser.type(displays=["desk"], part={"entities": ["not an id"]})
    assert "entit" in refusal["error"]["message"]
