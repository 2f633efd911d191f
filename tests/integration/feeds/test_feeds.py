"""Forecasts, calendars, lists, and timers, from Home Assistant's own platforms."""

from datetime import datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
from homeassistant.components import calendar, todo, weather
from homeassistant.exceptions import HomeAssistantError
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.integration import suppliers


class Sky(weather.WeatherEntity):
    entity_id = "weather.sky"
    _attr_should_poll = False
    _attr_condition = "sunny"
    _attr_native_temperature_unit = "°C"
    _attr_supported_features = weather.WeatherEntityFeature.FORECAST_DAILY
    high, fetches = 20, 0

    async def async_forecast_daily(self):
        self.fetches += 1
        days = (dt_util.now() + timedelta(days=n) for n in (-1, 0, 1))
        return [{"datetime": day.isoformat(), "native_temperature": self.high} for day in days]


class Diary(calendar.CalendarEntity):
    entity_id = "calendar.diary"
    _attr_should_poll = False
    event, broken, fetches = None, False, 0

    def __init__(self):
        now = dt_util.now()
        self.events = [
            calendar.CalendarEvent(now.date() + timedelta(1), now.date() + timedelta(2), "Bins"),
            calendar.CalendarEvent(now, now + timedelta(minutes=2), "Tea\nwith Nan"),
        ]

    async def async_get_events(self, hass, start_date, end_date):
        self.fetches += 1
        if self.broken:
            raise HomeAssistantError("no route to host")
        return self.events


class Shopping(todo.TodoListEntity):
    entity_id = "todo.shopping"
    _attr_should_poll = False

    def put(self, **items):
        self._attr_todo_items = [
            todo.TodoItem(k, k, todo.TodoItemStatus(v)) for k, v in items.items()
        ]


@pytest.fixture
def provide(hass, home):
    async def provide(entity):
        domain = entity.entity_id.partition(".")[0]
        assert await async_setup_component(hass, domain, {})
        await hass.data[domain].async_add_entities([entity])
        for _ in range(2):
            await home.wait(11)
        return entity

    return provide


async def test_a_forecast_is_fetched_once_and_then_pushed(home, entry, show, provide, now_showing):
    template = "{{ lcd.forecast('weather.sky') | map(attribute='temperature') | list }}"
    assert await show(template + "{{ lcd.forecast('weather.sky', 'hourly') }}") == "[][]"
    sky = await provide(Sky())
    await home.add_page(entry, "Twin", template, ["desk", "wall"])
    assert await now_showing(3600) == "[20.0, 20.0][]"
    assert sky.fetches == 1
    sky.high = 5
    await sky.async_update_listeners(None)
    assert await now_showing() == "[5.0, 5.0][]"


async def test_a_feed_that_no_page_wants_lets_go(home, entry, provide):
    sky = await provide(Sky())
    await home.remove_page(
        entry, await home.add_page(entry, "A", "{{ lcd.forecast('weather.sky') }}")
    )
    for _ in range(4):
        await home.wait(61)
    await sky.async_update_listeners(None)
    assert sky.fetches == 1


EVENTS = "a{% for e in lcd.events('calendar.diary') %}|{{ e.summary }} {{ e.all_day }}{% endfor %}"


async def test_events_come_soonest_first_and_go_when_over(show, provide, now_showing):
    diary = await provide(Diary())
    assert await show(EVENTS) == "a|Tea with Nan False|Bins True"
    assert await now_showing(200) == "a|Bins True"
    assert diary.fetches == 1


async def test_a_calendar_that_fails_costs_only_its_own_place(
    home, show, provide, now_showing, expected_log, caplog
):
    expected_log += ["Pages get no data from calendar.diary"]
    diary = await provide(Diary())
    diary.broken = True
    assert await show("Next {{ lcd.events('calendar.diary')[0].summary }}!") == "Next --!"
    for _ in range(6):
        await home.wait(61)
    assert caplog.text.count("Pages get no data") == 1
    assert not home.issues
    diary.broken = False
    for _ in range(6):
        await home.wait(61)
    assert await now_showing() == "Next Bins!"


async def test_open_items_follow_their_list(show, provide, now_showing):
    shopping = Shopping()
    shopping.put(Milk="needs_action", Eggs="completed")
    await provide(shopping)
    assert (
        await show("{{ lcd.todos('todo.shopping') | map(attribute='summary') | join }}") == "Milk"
    )
    shopping.put(Milk="completed", Eggs="needs_action")
    shopping.async_write_ha_state()
    assert await now_showing() == "Eggs"


async def test_timers_of_helpers_and_satellites_come_soonest_first(hass, home, show, now_showing):
    def item(name, status, minutes):
        length = timedelta(minutes=minutes)
        until = dt_util.utcnow() + length
        return SimpleNamespace(
            name=name,
            status=status,
            created_duration=length,
            finishes_at=until,
            remaining_at=lambda _: length,
        )

    # The releases that these tests run on have no such platform yet; the end-to-end test's has.
    timers = [item(None, "active", 3), item("Tea", "paused", 1), item("Old", "finished", 1)]
    satellite = SimpleNamespace(timers=timers, async_subscribe_updates=lambda _: lambda: None)
    hass.data["timer_list"] = SimpleNamespace(get_entity=lambda _: satellite)
    hass.states.async_set("timer_list.kitchen", "1")
    assert await async_setup_component(
        hass, "timer", {"timer": {"egg": {"name": "Egg"}, "idle": {}}}
    )
    assert (
        await show("{% for t in lcd.timers() %}{{ t.name }} {{ t.value[:5] }}|{% endfor %}")
        == "3 min <coun|Tea 01:00|"
    )
    await home.call("timer.start", "timer.egg", duration=60)
    assert await now_showing() == "Egg <coun|3 min <coun|Tea 01:00|"
    await home.call("timer.pause", "timer.egg")
    assert (await now_showing()).startswith("3 min <coun|Egg 00:5")


async def test_a_calendar_keeps_its_events_while_it_fails_but_not_for_good(
    home, show, provide, now_showing, expected_log
):
    expected_log += ["Pages get no data from calendar.diary"]
    diary = await provide(Diary())
    diary.events[0].end += timedelta(days=5)
    assert (await show(EVENTS)).endswith("Bins True")
    diary.broken = True
    for available in (False, True):
        diary._attr_available = available
        diary.async_write_ha_state()
        assert (await now_showing(11)).endswith("Bins True")
    assert await now_showing(7 * 3600) == "a"


@pytest.mark.parametrize("zone", ["America/Los_Angeles", "Europe/Berlin", "Pacific/Auckland"])
async def test_open_meteos_days_stand_under_their_dates_and_outlast_a_failure(
    hass, home, freezer, aioclient_mock, show, now_showing, expected_log, zone
):
    await hass.config.async_set_time_zone(zone)
    freezer.move_to(datetime(2027, 3, 17, 15, tzinfo=ZoneInfo(zone)))
    highs = {"2027-03-16": 16, "2027-03-17": 17, "2027-03-18": 18}
    suppliers.open_meteo(aioclient_mock, highs)
    await home.add_integration("open_meteo", {"zone": "zone.home"})
    template = "{% for d in lcd.forecast('weather.open_meteo') %}"
    template += "{{ lcd.day(d.datetime) }} {{ d.temperature | int }}|{% endfor %}"
    assert await show(template) == "Wed 17|Thu 18|"

    expected_log += ["Error fetching open_meteo"]
    highs.clear()
    await home.wait(1900)
    assert home.state("weather.open_meteo") == "unavailable"
    assert await now_showing(11) == "Wed 17|Thu 18|"


class TestWithTheRecorder:
    @pytest.fixture
    def mock_recorder_before_hass(self, async_test_recorder):
        pass

    async def test_a_local_calendar_is_read_with_no_warning(
        self, recorder_mock, hass, home, show, now_showing, tmp_path
    ):
        hass.config.config_dir = str(tmp_path)
        (tmp_path / ".storage").mkdir()
        await home.add_integration("local_calendar", {"calendar_name": "Diary"})
        assert await show(EVENTS) == "a"
        await home.call(
            "calendar.create_event", "calendar.diary", summary="Bins", **{"in": {"days": 1}}
        )
        await now_showing(11)
        assert await now_showing(11) == "a|Bins True"
        await async_wait_recording_done(hass)  # Any warning of the recorder fails the test.
