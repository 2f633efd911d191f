"""The forms for a page, and the preview under them."""

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

FIELDS = {"name": "Mine", "displays": ["desk"], "template": "Hello"}


def in_sections(fields):
    top = {key: value for key, value in fields.items() if key in ("name", "template")}
    return top | {"showing": {key: fields[key] for key in fields.keys() - top.keys()}}


@pytest.fixture
def submit(hass, home):
    async def submit(form, **fields):
        fields = in_sections(fields) if form["step_id"] == "page" else fields
        result = await hass.config_entries.subentries.async_configure(form["flow_id"], fields)
        await home.settle()
        return result

    return submit


async def add(hass, entry):
    handler = (entry.entry_id, "page")
    return await hass.config_entries.subentries.async_init(handler, context={"source": "user"})


async def edit(hass, entry, subentry):
    context = {"source": "reconfigure", "subentry_id": subentry.subentry_id}
    return await hass.config_entries.subentries.async_init(
        (entry.entry_id, "page"), context=context
    )


@pytest.fixture
async def editor(hass, entry, submit):
    return await submit(await add(hass, entry), displays=["desk"])


def suggested(form):
    fields = form["data_schema"].schema
    keys = [*fields, *(fields["showing"].schema.schema if "showing" in fields else ())]
    return {key.schema: key.description["suggested_value"] for key in keys if key.description}


async def test_adding_a_page(bridge, entry, editor, submit):
    assert editor["preview"] == "lcd2mqtt"
    fields = {"name": " Mine ", "template": "\n  {{ 1 + 1 }}", "condition": " ", "order": 2}
    assert (await submit(editor, **FIELDS | fields))["type"] == "create_entry"
    [subentry] = entry.subentries.values()
    assert subentry.data == {
        "displays": ["desk"],
        "template": "\n  {{ 1 + 1 }}",
        "duration": 5,
        "order": 2,
    }
    assert bridge["desk"].contents == {"Mine": "\n  2"}


async def test_editing_a_page_disturbs_no_entity(hass, home, bridge, entry, submit):
    subentry = await home.add_page(entry, displays=["desk", "away"], condition="{{ false }}")
    before = hass.states.get("switch.desk_power")
    form = await edit(hass, entry, subentry)
    assert suggested(form) == {"name": "Weather", **subentry.data}
    result = await submit(form, name="Weather", displays=["desk", "away"], template="Rain")
    assert result["reason"] == "reconfigure_successful"
    assert bridge["desk"].contents == {"Weather": "Rain"}
    assert hass.states.get("switch.desk_power").last_changed == before.last_changed


async def test_a_page_can_be_edited_while_the_entry_is_not_loaded(hass, home, entry, submit):
    subentry = await home.add_page(entry)
    await home.unload(entry)
    assert (await add(hass, entry))["reason"] == "no_displays"
    await submit(await edit(hass, entry, subentry), **FIELDS)
    assert subentry.title == "Mine"


async def test_a_display_must_be_chosen_unless_there_is_only_one(hass, home, bridge, entry, submit):
    form = await submit(await add(hass, entry), displays=[])
    assert form["errors"] == {"displays": "no_display_chosen"}
    assert (await submit(form, displays=["wall"]))["step_id"] == "page"
    del bridge.displays["wall"]
    bridge.report()
    await home.settle()
    assert suggested(await add(hass, entry)) == {"displays": ["desk"]}


@pytest.mark.parametrize(
    ("fields", "errors", "cause"),
    [
        ({"template": "a\n{{ 1 +"}, {"template": "template_failed"}, "line 2: unexpected"),
        ({"template": "{{ 1 | nope }}"}, {"template": "template_failed"}, "No filter named 'nope'"),
        (
            {"template": "{{ stats('a.b') }}"},
            {"template": "template_failed"},
            "'stats' is undefined",
        ),
        ({"template": "{{ 1 / 0 }}"}, {"template": "template_failed"}, "line 1: division by zero"),
        (
            {"template": "{{ 1 / 0 }}", "condition": "{{ false }}"},
            {"template": "template_failed"},
            "division by zero",
        ),
        ({"condition": "{% if %}"}, {"base": "condition_failed"}, "line 1: Expected"),
        ({"condition": "sun is up"}, {"base": "condition_not_a_template"}, ""),
        ({"name": " ", "template": "\n"}, {"name": "empty", "template": "empty"}, ""),
        ({"displays": []}, {"base": "no_display_chosen"}, ""),
        ({"name": "Weather"}, {"name": "name_taken"}, ""),
        ({"name": "7", "displays": ["wall"]}, {"name": "name_taken"}, ""),
        ({"displays": ["wall"]}, {"base": "too_many_pages"}, ""),
    ],
)
async def test_a_mistake_is_refused_and_nothing_typed_is_lost(
    home, bridge, entry, editor, submit, fields, errors, cause
):
    bridge["wall"].pages = {str(n): {"content": "x"} for n in range(64)}
    bridge.report()
    await home.add_page(entry)
    form = await submit(editor, **FIELDS | fields)
    assert form["errors"] == errors
    assert form["data_schema"].schema["showing"].options["collapsed"] == ("base" not in errors)
    assert cause in form["description_placeholders"]["error"]
    assert suggested(form).items() >= (FIELDS | fields).items()
    assert (await submit(form, **FIELDS))["type"] == "create_entry"


@pytest.fixture
def quick_start(hass, bridge, entry, submit):
    async def quick_start(*entities, displays=("wall", "desk")):
        form = await submit(
            await add(hass, entry), displays=list(displays), entities=list(entities)
        )
        await submit(form, **{"name": "Quick"} | suggested(form))
        return bridge[displays[0]].contents["Quick"].split("\n")

    return quick_start


def register(hass, entity_id, **fields):
    domain, name = entity_id.split(".")
    return er.async_get(hass).async_get_or_create(
        domain, "test", name, suggested_object_id=name, **fields
    )


async def test_the_quick_start_follows_precision_and_unit(hass, home, bridge, quick_start):
    register(hass, "sensor.inside", original_name="Temperature")
    er.async_get(hass).async_update_entity_options(
        "sensor.inside", "sensor", {"display_precision": 1}
    )
    attributes = {"friendly_name": "Kitchen thermometer Temperature", "unit_of_measurement": "°C"}
    await home.set("sensor.inside", "21.4567", **attributes)
    assert await quick_start("sensor.inside", displays=["wall"]) == ["Temperature<fill>21.5 °C"]
    await home.set("sensor.inside", "unavailable", **attributes)
    assert bridge["wall"].contents["Quick"] == "Temperature<fill>-- °C"


async def test_the_quick_start_fits_the_narrowest_display(hass, home, quick_start):
    assert await async_setup_component(hass, "binary_sensor", {})
    await hass.config.async_set_time_zone("Europe/Berlin")
    register(hass, "binary_sensor.door")
    await home.set("binary_sensor.door", "on", friendly_name="The front door", device_class="door")
    await home.set("sensor.odd", "007", friendly_name="{{ <big> {%")
    await home.set("sensor.alarm", "2027-01-01T05:30:00+00:00", device_class="timestamp")
    rows = await quick_start("binary_sensor.door", "sensor.odd", "sensor.alarm", "sensor.not_yet")
    assert rows == [
        "The front d<fill>Open",
        "{{ <lt>big> {%<fill>007",
        "alarm<fill>06:30",
        "not yet<fill>--",
    ]


@pytest.mark.parametrize("state", ["unknown", "unavailable"])
async def test_the_quick_start_shows_any_missing_value_as_dashes(hass, home, quick_start, state):
    hass.config.language = "de"
    await home.set("light.a", state)
    await home.set("sensor.b", state, device_class="timestamp")
    assert await quick_start("light.a", "sensor.b") == ["a<fill>--", "b<fill>--"]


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
    await browser.type()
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
