"""`lcd` in a page's template: names, values and icons."""

import pytest
from homeassistant.core import State
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

from custom_components.lcd2mqtt.formatting.locale import Locale, load_locales
from custom_components.lcd2mqtt.formatting.values import Values

STAMP = {"device_class": "timestamp"}


def unit(name, **more):
    return {"unit_of_measurement": name, **more}


@pytest.fixture(autouse=True)
async def berlin(hass, home, freezer):
    freezer.move_to("2027-03-17T09:00:00+01:00")
    await hass.config.async_set_time_zone("Europe/Berlin")
    for domain in ("binary_sensor", "sensor"):
        assert await async_setup_component(hass, domain, {})


async def test_each_display_gets_its_own_rendering(bridge, show):
    template = "{{ lcd.columns }}x{{ lcd.rows }} {{ lcd.graphic }}"
    assert await show(template, displays=["desk", "wall"]) == "16x2 False"
    assert bridge["wall"].contents == {"Page": "21x8 True"}


@pytest.mark.parametrize(
    ("domain", "state", "attributes", "english", "german"),
    [
        ("sensor", "42.2000007629395", unit("%"), "42.2 %", "42,2 %"),
        ("sensor", "0.00123456", unit("kW"), "0.00123 kW", "0,00123 kW"),
        ("sensor", "-0.0", unit("°"), "0.0°", "0,0°"),
        ("sensor", "1.10", {}, "1.10", "1.10"),
        ("sensor", "-3.5", unit("USD", device_class="monetary"), "-$3.50", "-3,50 $"),
        ("sensor", "1.5", unit("h", device_class="duration"), "1 h 30 min", "1 h 30 min"),
        ("sensor", "2027-03-17T21:30:00+00:00", STAMP, "22:30", "22:30"),
        ("sensor", "2027-03-18T05:40:00+00:00", STAMP, "06:40", None),
        ("sensor", "2027-03-19T05:40:00+00:00", STAMP, "Fri 06:40", "Fr 06:40"),
        ("sensor", "2027-03-24T05:40:00+00:00", STAMP, "Mar 24", "24. März"),
        ("sensor", "2027-03-16T21:00:00+00:00", STAMP, "Mar 16", "16. März"),
        ("sensor", "2027-03-19", {"device_class": "date"}, "Fri", "Fr"),
        ("sensor", "2025-01-02", {"device_class": "date"}, "1/2/2025", "02.01.2025"),
        ("sensor", "1 Road\n{{ 1 }} <big>", {}, "1 Road {{ 1 }} <lt>big>", None),
        ("sensor", "nan", unit("W"), "-- W", None),
        ("scene", "2027-03-17T03:59:00.123+00:00", {}, "04:59", None),
        ("input_datetime", "06:45:00", {}, "06:45", None),
        ("input_number", "48.0", {"step": 1}, "48", None),
        ("input_text", "hunter2", {"mode": "password"}, "****", None),
        ("select", "None", {}, "None", None),
        ("binary_sensor", "off", {"device_class": "door"}, "Closed", "Geschlossen"),
        ("timer", "paused", {"remaining": "1:04:30"}, "1:04:30", None),
        (
            "timer",
            "active",
            {"finishes_at": "2027-03-17T08:05:00+00:00"},
            "<countdown 2027-03-17T08:05:00+00:00>",
            None,
        ),
        (
            "climate",
            "x",
            {"current_temperature": 19.5, "temperature": 21},
            "x 19.5→21 °C",
            "x 19,5→21 °C",
        ),
        ("climate", "x", {"target_temp_low": 19, "target_temp_high": 24}, "x 19-24 °C", None),
        ("weather", "x", {"temperature": 70, "temperature_unit": "°F"}, "x 70 °F", None),
        ("cover", "x", {"current_position": 70}, "x 70%", None),
    ],
)
async def test_a_value_reads_as_on_a_dashboard(
    hass, home, bridge, show, domain, state, attributes, english, german
):
    await home.set(f"{domain}.a", state, **attributes)
    assert await show(f"{{{{ lcd.value('{domain}.a') }}}}") == english
    await hass.config.async_update(language="de")
    await home.wait(1.1)
    await home.wait(1.1)
    assert bridge["desk"].contents["Page"] == (german or english)


async def test_a_value_is_shortened_and_never_cut_in_its_number(home, show):
    await home.set("sensor.a", "-121.55", **unit("°C"))
    await home.set("sensor.b", "Room 12345 upstairs")
    template = "{% for n in [10, 9, 8, 5, 2] %}{{ lcd.value('sensor.a', n) }}|{% endfor %}"
    assert await show(template + "{{ lcd.value('sensor.b', 8) }}") == (
        "-121.55 °C|-121.55°C|-121.55°|-122°|-122|Room"
    )


async def test_a_page_follows_precision_zone_and_midnight(hass, home, todays_bridge, show):
    registry = er.async_get(hass)
    registry.async_get_or_create("sensor", "test", "a", suggested_object_id="a")
    await home.set("sensor.a", "21.456", **unit("°C"))
    await home.set("sensor.b", "2027-03-18T09:00:00+00:00", **STAMP)
    assert (
        await show("{{ lcd.value('sensor.a') }} {{ lcd.value('sensor.b') }}")
        == "21.46 °C Thu 10:00"
    )
    registry.async_update_entity_options("sensor.a", "sensor", {"display_precision": 0})
    await hass.config.async_update(time_zone="Europe/London", country="US")
    for seconds in (1.1, 1.1, 16 * 3600, 1.1, 1.1):
        await home.wait(seconds)
    page = todays_bridge["desk"].pages["Page"]
    assert (page["content"], page["language"], page["time_zone"]) == (
        "21 °C 9:00 AM",
        "en",
        "Europe/London",
    )


@pytest.mark.parametrize(
    ("state", "name", "width", "expected"),
    [
        ("5400", "s", None, "1 h 30 min"),
        ("231", "min", None, "3 h 51 min"),
        ("231", "min", 8, "3h 51min"),
        ("231", "min", 5, "3h51"),
        ("231", "min", 3, "4h"),
        ("45", "min", None, "45 min"),
        ("0.5", "min", None, "30 s"),
        ("7199", "s", None, "2 h"),
        ("200000", "s", None, "2 d 8 h"),
        ("1234", "h", None, "1234 h"),
        ("1.5", "d", None, "1 d 12 h"),
        ("90000", "ms", None, "1 min 30 s"),
        ("12.5", "s", None, "12.5 s"),
        ("0", "min", None, "0 min"),
        ("-90", "min", None, "-90 min"),
    ],
)
def test_a_duration_reads_in_its_two_largest_units(hass, state, name, width, expected):
    values = Values(hass, Locale(load_locales(), hass.config))
    for kind in ("duration", None):
        sensor = State("sensor.a", state, unit(name, device_class=kind))
        assert values.of(sensor, width) == expected


async def test_a_time_loses_its_weekday_a_day_before(home, show, now_showing):
    await home.set("sensor.a", "2027-03-18T09:05:00+01:00", **STAMP)
    assert await show("{{ lcd.value('sensor.a') }}") == "Thu 09:05"
    await now_showing()
    assert await now_showing(400) == "09:05"


async def test_times_and_numbers_of_ones_own(home, show):
    await home.set(
        "light.a", "on", temperature=21.04, at="2027-03-17T10:00:00+01:00", modes=["a", "b"]
    )
    calls = [
        *("when('2027-03-19T14:00')", "when('2027-03-19', 3)", "when('2027-04-19')"),
        *("today()", "today(8)", "number(1.256, 1)", "number(none)", "day('x')"),
        *(f"attribute('light.a', '{name}')" for name in ("temperature", "at", "modes", "none")),
    ]
    template = "|".join(f"{{{{ lcd.{call} }}}}" for call in calls)
    assert (
        await show(template)
        == "Fri 14:00|Fri|Apr 19|Wednesday Mar 17|Wed 3/17|1.3|--|--|21 °C|10:00|a, b|--"
    )


@pytest.fixture
def thermometer(hass, entry):
    def add(key, area, own="Temperature"):
        device = dr.async_get(hass).async_get_or_create(
            config_entry_id=entry.entry_id, identifiers={("test", area)}, name=f"Aqara {area[0]}"
        )
        place = ar.async_get(hass).async_get_or_create(area)
        dr.async_get(hass).async_update_device(device.id, area_id=place.id)
        er.async_get(hass).async_get_or_create(
            "sensor",
            "test",
            key,
            suggested_object_id=key,
            device_id=device.id,
            original_name=own,
            has_entity_name=True,
        )
        hass.states.async_set(f"sensor.{key}", "1", {"friendly_name": f"{device.name} {own}"})

    return add


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ("a", "Temperature"),
        ("ab", "Bedroom|Garden"),
        ("ac", "Temperature|Humidity"),
        ("abc", "Bedroom|Garden|Humidity"),
        ("abcd", "Bedroom Temperature|Garden Temperature|Bedroom Humidity|Garden Humidity"),
        ("ef", "North|South"),
    ],
)
async def test_a_name_is_the_shortest_that_tells_it_apart(home, show, thermometer, keys, names):
    thermometer("a", "Bedroom")
    thermometer("b", "Garden")
    thermometer("c", "Bedroom", "Humidity")
    thermometer("d", "Garden", "Humidity")
    await home.set("sensor.e", "1", friendly_name="Demo Weather North")
    await home.set("sensor.f", "1", friendly_name="Demo Weather South")
    # The ids are put together, so only running the page tells which they are.
    template = f"{{% for k in '{keys}' %}}{{{{ lcd.name('sensor.' ~ k) }}}}|{{% endfor %}}"
    assert await show(template) == f"{names}|"


async def test_a_name_follows_its_area(hass, home, bridge, show, thermometer):
    thermometer("a", "Bedroom")
    thermometer("b", "Garden")
    template = "{{ lcd.name('sensor.a') }} {{ states('sensor.b') }} "
    template += "{{ lcd.name('sensor.a', by_device=true) }}"
    assert await show(template) == "Bedroom 1 Aqara B"
    ar.async_get(hass).async_update("bedroom", name="Attic")
    await home.wait(1.1)
    await home.wait(1.1)
    assert bridge["desk"].contents["Page"] == "Attic 1 Aqara B"


@pytest.mark.parametrize(
    ("entity_id", "state", "attributes", "icon"),
    [
        ("sensor.a", "1", {"icon": "mdi:coffee"}, "coffee"),
        ("sensor.a", "1", {"icon": "mdi:battery-charging-40"}, "battery-charging"),
        ("sensor.a", "1", {"icon": "hue:bulb><big>", "device_class": "temperature"}, "thermometer"),
        ("sensor.a", "25", {"device_class": "battery"}, "battery-20"),
        ("binary_sensor.a", "on", {"device_class": "door"}, "door-open"),
        ("cover.a", "open", {}, "window-open"),
        ("weather.a", "lightning-rainy", {}, "lightning-rainy"),
        ("unheard_of.a", "1", {}, "information"),
    ],
)
async def test_an_icon_is_one_that_the_display_has(home, show, entity_id, state, attributes, icon):
    await home.set(entity_id, state, **attributes)
    assert await show(f"{{{{ lcd.icon('{entity_id}') }}}}") == icon


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        ("value('kitchen')", "'kitchen' is not an entity's id"),
        ("valeu('a.b')", "line 1: There is no lcd.valeu; did you mean lcd.value?"),
        ("value()", "line 1: lcd.value() missing"),
        ("history('a.b').lowest()", "line 1: this value has no 'lowest'"),
        ("history('a.b', hours=9999)", "hours must be above 0, and at most 744"),
        ("forecast('a.b', 'weekly')", "daily, hourly, twice_daily"),
    ],
)
async def test_a_mistake_is_named(show, expected_log, call, cause):
    expected_log.append("The template of the page")
    assert cause in await show(f"{{{{ lcd.{call} }}}}")


async def test_a_template_cannot_reach_inside(show):
    assert (
        await show("{{ lcd._hass is defined }} {{ lcd.name.__self__ is defined }}") == "False False"
    )
