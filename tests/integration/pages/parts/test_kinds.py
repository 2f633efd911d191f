"""What each kind of part shows, in the situations that real homes have."""

from datetime import timedelta

import pytest
from homeassistant.components import calendar, weather
from homeassistant.util import dt as dt_util

from tests.integration.feeds.test_feeds import Diary, Shopping

FEATURE = weather.WeatherEntityFeature


def at(days=0, hours=0):
    return dt_util.start_of_local_day() + timedelta(days=days, hours=hours)


class Sky(weather.WeatherEntity):
    entity_id = "weather.sky"
    _attr_should_poll = False
    _attr_condition = "sunny"
    _attr_native_temperature = -12.4
    _attr_native_temperature_unit = "°C"

    def __init__(self, feature, *entries):
        self._attr_supported_features = feature
        self._entries = [
            {"datetime": time.isoformat(), "native_temperature": high, "condition": "rainy", **more}
            for time, high, more in entries
        ]

    async def async_forecast_daily(self):
        return self._entries

    async_forecast_hourly = async_forecast_twice_daily = async_forecast_daily


async def forecast(house, *sky):
    page = await house.show("weather", await house.provide(Sky(*sky)))
    assert page.rows[0] == "Sunny -12 °"
    return [(each["label"][0], each["value"], each.get("detail")) for each in page.readings[1:]]


async def test_a_forecast_twice_a_day_has_a_high_and_a_low_for_each_day(house):
    halves = [(at(1, 6), 9, True), (at(1, 18), 2, False), (at(2, 6), 7, True), (at(3), -1, False)]
    entries = [(time, degrees, {"is_daytime": day}) for time, degrees, day in halves]
    days = await forecast(house, FEATURE.FORECAST_TWICE_DAILY, *entries)
    assert days == [("Thu", "9°", "2°"), ("Fri", "7°", "-1°")]


async def test_a_forecast_may_start_tomorrow_and_lack_a_low(house):
    entries = (at(1, 12), -12, {"native_templow": None}), (at(2, 12), 3, {"native_templow": -2})
    days = await forecast(house, FEATURE.FORECAST_DAILY, *entries)
    assert days == [("Thu", "-12°", None), ("Fri", "3°", "-2°")]


async def test_hours_in_the_united_states(house):
    await house.speak("en", "US")
    hours = await forecast(
        house, FEATURE.FORECAST_HOURLY, *((at(0, h), 5, {}) for h in (9, 11, 13))
    )
    assert [hour for hour, *_ in hours] == ["11a", "1p"]


async def test_unavailable_weather_has_no_icon_and_a_sensor_stands_beside_it(house):
    sky, garden = house.add("weather.sky", "unavailable", "Sky"), house.add("sensor.g", 3, "Garden")
    page = await house.show("weather", sky, garden)
    assert page.rows == ["Sky --", "Garden 3"]
    assert "icon" not in page.blocks[0]


async def diary(house, key, *events):
    entity = Diary()
    entity.entity_id, entity.events = (
        f"calendar.{key}",
        [calendar.CalendarEvent(*e) for e in events],
    )
    return await house.provide(entity)


async def test_the_dentist_comes_before_events_of_several_days(house):
    running = [(at(-n).date(), at(3).date(), f"Trip {n}") for n in (3, 2, 1)]
    events = await diary(house, "a", *running, (at(0, 10 + 2 / 3), at(0, 11), "Dentist"))
    page = await house.show("calendar", events)
    assert page.rows == ["Dentist 10:40", *(f"Trip {n} until Friday" for n in (3, 2, 1))]
    await house.home.wait(41 * 60)
    await house.speak("de")
    assert page.rows[:2] == ["Dentist bis 11:00", "Trip 3 bis Freitag"]


async def test_an_event_shows_once_and_with_its_time(house):
    swim, bins = (at(1, 9), at(1, 10), "Swim"), (at(1).date(), at(2).date(), "Bins")
    calendars = await diary(house, "a", swim, bins), await diary(house, "b", swim)
    page = await house.show("calendar", *calendars)
    assert page.rows == ["Bins Tomorrow", "Swim Tomorrow 09:00"]
    assert page.readings[1]["value"][-1] == "Thu 09:00"


async def test_a_long_list_says_how_many_more_and_an_empty_one_says_nothing(house):
    shopping = Shopping()
    shopping.put(**dict.fromkeys("ABCDE", "needs_action"))
    page = await house.show("todo", await house.provide(shopping), max_items=2)
    assert page.rows == ["A", "B", "and 3 more"]
    shopping.put(A="completed")
    shopping.async_write_ha_state()
    await house.catch_up()
    assert page.blocks == []


async def test_a_lock_and_doors_are_all_open(house):
    lock = house.add("lock.gate", "unlocked", "Gate")
    doors = [
        house.add(f"binary_sensor.d{n}", "on", "Door", f"Room {n}", device_class="door")
        for n in range(6)
    ]
    chosen, found = await house.show("whats_open", lock, *doors[:2]), await house.show("whats_open")
    assert chosen.blocks[0]["label"] == "Open (3)"
    assert found.rows == [f"Room {n} Door" for n in range(6)]


async def test_a_washer_counts_down_by_its_finish_time_or_its_minutes(house):
    end = house.add("sensor.end", at(0, 11).isoformat(), "Dryer", device_class="timestamp")
    left = house.add("sensor.left", 30, "Washer", unit="min")
    paused = house.add("timer.tea", "paused", "Tea", remaining="0:02:00")
    page = await house.show("timers", paused, end, left, house.add("timer.idle", "idle"))
    assert page.rows == ["Washer", "Dryer", "Tea 02:00"]
    assert [each.get("until", "")[11:16] for each in page.readings] == ["10:30", "11:00", ""]
    house.add(left, 0, unit="min")
    await house.home.wait(3601)
    await house.catch_up()
    assert page.rows == ["Tea 02:00"]


@pytest.mark.parametrize(
    ("attributes", "course"),
    [
        ({"unit": "kW"}, {0.0: (0, 1), 3.4: (0, 5)}),
        ({"unit": "W"}, {450: (0, 1000), -1200: (-2000, 1000)}),
        ({"unit": "dBm"}, {-60: (-100, -30)}),
        ({"device_class": "ph"}, {7.2: (0, 14)}),
        ({"min": 5, "max": 30}, {7: (5, 30)}),
    ],
)
async def test_a_gauge_has_ends_that_suit_and_follow(house, attributes, course):
    page, fixed = (
        await house.show("gauge", "sensor.a"),
        await house.show("gauge", "sensor.a", min=-9, max=9),
    )
    for value, ends in course.items():
        house.add("sensor.a", value, **attributes)
        await house.catch_up()
        assert [page.blocks[0][key] for key in ("min", "max", "number")] == [*ends, value]
        assert (fixed.blocks[0]["min"], fixed.blocks[0]["max"]) == (-9, 9)


async def test_a_thermostat_shows_its_range_and_one_that_is_off_no_target(house):
    both = {"current_temperature": 72, "target_temp_low": 68, "target_temp_high": 75}
    hall = house.add("climate.hall", "heat_cool", "Hall", **both)
    den = house.add("climate.den", "off", "Den", current_temperature=18.5, temperature=20)
    assert (await house.show("climate", hall, den)).rows == ["Hall 72→68-75 °C", "Den 18.5 °C"]
    assert (await house.show("climate", hall)).blocks[1]["value"] == "→68-75"
    assert "value" not in (await house.show("climate", den)).blocks[1]


async def test_prices_say_when_it_is_cheapest(house):
    slots = [
        {"start": at(0, 10 + n).isoformat(), "value": v} for n, v in enumerate([0.3, 0.4, 0.1])
    ]
    price = house.add("sensor.p", "0.30", "Price", unit="€/kWh", raw_today=slots)
    page = await house.show("prices", price)
    assert (page.blocks[0]["value"], page.rows[1]) == (["0.30"], "Cheapest 12:00")
    assert (page.blocks[0]["series"], page.blocks[0]["low"]) == ([0.3, 0.4, 0.1], "0.10")


async def test_only_what_plays_with_a_title_shows_and_a_group_shows_once(house):
    house.add("media_player.a", "playing", "Box")
    house.add("media_player.b", "paused", "Attic", media_title="Old")
    for name in ("Den", "Hall"):
        house.add(f"media_player.{name}", "playing", name, media_title="Song", media_artist="Band")
    [block] = (await house.show("now_playing")).blocks
    assert (block["label"], block["text"]) == (["Den"], "Song\nBand")


async def test_low_batteries_say_whose_they_are(house):
    for name, level in (("Remote", 15), ("Lock", 4), ("Phone", 80), ("Gone", "unavailable")):
        house.add(
            f"sensor.{name.lower()}", level, "Battery", name, device_class="battery", unit="%"
        )
    house.add("binary_sensor.smoke", "on", "Battery", "Smoke alarm", device_class="battery")
    assert (await house.show("batteries")).rows == ["Smoke alarm Low", "Lock 4 %", "Remote 15 %"]


async def test_people(house):
    house.add("person.a", "home", "Parent")
    house.add("person.b", "School", "Child")
    assert (await house.show("people")).rows == ["Child School", "Parent home"]
    assert (await house.show("people", only_home=True)).rows == ["Parent home"]


async def test_the_kinds_without_entities(house):
    page = await house.show_parts(
        {"kind": "clock", "time_format": 12, "seconds": True, "date": False},
        {"kind": "text", "title": "Note", "text": "<big>{{ 1 }}", "size": "small"},
        {"kind": "qr", "text": "1234"},
        {"kind": "template", "template": "<big>1"},
    )
    assert page.blocks == [
        {"type": "clock", "format": "%-I:%M:%S", "date": False},
        {"type": "text", "text": "<big>{{ 1 }}", "label": "Note", "size": "small"},
        {"type": "qr", "text": "1234"},
        {"type": "markup", "content": "<big>1"},
    ]
