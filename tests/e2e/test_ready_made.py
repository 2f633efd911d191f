"""The ready-made pages and `lcd.value`, with the entities of a real Home Assistant's demo."""

import re
from contextlib import contextmanager
from datetime import datetime

import pytest

from lcd2mqtt.layout.plans import plan_of
from tests.e2e.gallery import CHOICES
from tests.support.bridge import EVERY_SIZE, Bridge
from tests.support.client import Client
from tests.support.pages import TARGETS, drawn, sent
from tests.support.process import eventually

RAW = re.compile(r"\d{4}-\d\d-\d\dT|\d[.,]\d{5}|\b(unknown|unavailable|None|nan)\b|[a-z]_[a-z]")


class Hall:
    def __init__(self, home, client, bridge_id):
        self.home, self.client, self.id = home, client, bridge_id
        self.entry = home.confirm_discovery(bridge_id)
        home.wait_for_state("light.desk_backlight", "on")

    def page(self, display, name):
        return eventually(lambda: sent(self.client, self.id, display, name), f"{name} on {display}")

    def check(self, design, *entities, turns=False, displays=TARGETS):
        """Add a page, and return each display's rows once they are seen to stand still."""
        name, rows = self.home.add_ready_made(self.entry, design, *entities), {}
        for display in displays:
            page = self.page(display, name)
            plan = plan_of(TARGETS[display].surface, page.view, datetime.now().astimezone())
            tracks = [t for screen in plan.screens for place in screen for t in place.row.tracks]
            rows[display] = text = "\n".join(drawn(display, page).text)
            assert not any(track.travel for track in tracks), (design, display, page.content)
            assert turns or len(plan.screens) == 1, (design, display, page.content)
            assert not re.search("[<>]|Template error", text), (design, display, page.content)
            assert not RAW.search(text), (design, display, text)
        return rows


@pytest.fixture
def hall(home, broker, bridge_id, tmp_path):
    @contextmanager
    def running(**release):
        with (
            Client(broker) as client,
            Bridge(tmp_path, broker, EVERY_SIZE, bridge_id=bridge_id, **release) as bridge,
        ):
            yield Hall(home, client, bridge_id)
            assert "refused" not in bridge.log

    return running


@pytest.fixture(params=["en", "de"])
def language(request, home):
    home.command("config/core/update", language=request.param, time_zone="Europe/Berlin")
    yield request.param
    home.command("config/core/update", language="en", time_zone="UTC")


def test_every_design_fits_every_display_with_nothing_typed(hall, language):
    with hall() as it:
        for design in CHOICES:
            it.check(design, turns=design == "entities")


def test_every_design_fits_a_graphic_display_in_chinese(home, hall):
    home.command("config/core/update", language="zh-Hans")
    name = {"friendly_name": "客厅温度传感器", "device_class": "temperature"}
    home.set_state("sensor.tall", 21.5, unit_of_measurement="°C", **name)
    named = ("entities", "big_value", "clock", "climate", "gauge", "chart", "solar")
    try:
        with hall() as it:
            for design, entities in (CHOICES | {each: ["sensor.tall"] for each in named}).items():
                rows = it.check(design, *entities, displays=("wall", "shed"))
                assert design not in named or re.search("客厅|星期|21.5", rows["shed"])
    finally:
        home.command("config/core/update", language="en")
        home.request("DELETE", "/api/states/sensor.tall")


def test_every_design_draws_well_on_the_first_bridge(hall, old_bridge):
    with hall(**old_bridge("0.1")) as it:
        for design, entities in CHOICES.items():
            it.check(design, *entities, turns=design == "entities")
        pages = it.client.messages(f"lcd2mqtt/{it.id}/+/page/+/set")
        assert not any("<label" in page.text for page in pages)


def test_every_design_copes_with_no_value_and_with_fifty(home, hall):
    long = "Ein überaus langer Name für das Ding Nummer"
    many = [f"sensor.many_{n}" for n in range(50)]
    doors = [f"binary_sensor.many_{n}" for n in range(50)]
    for n in range(50):
        home.set_state(
            many[n], -12345.678 * n, friendly_name=f"{long} {n}", unit_of_measurement="kWh"
        )
        home.set_state(doors[n], "on", friendly_name=f"{long} {n}", device_class="door")
        home.call("todo.add_item", entity_id="todo.shopping_list", item=f"{long} {n}")
    home.set_state("sensor.away", "unavailable", unit_of_measurement="W")
    home.set_state("weather.away", "unavailable")
    home.set_state("climate.away", "unavailable")
    with hall() as it:
        for design in (
            "entities",
            "big_value",
            "clock",
            "climate",
            "gauge",
            "chart",
            "solar",
            "prices",
        ):
            assert "--" in it.check(design, "sensor.away")["wall"]
            it.check(design, *many[:2], turns=design == "entities")
            it.check(design, *many, turns=design == "entities")
        assert "--" in it.check("weather", "weather.away")["hall"]
        assert "--" in it.check("climate", "climate.away")["hall"]
        assert "(50)" in it.check("whats_open", *doors)["door"]
        assert "(53)" in it.check("todo")["desk"]
    for entity_id in (*many, *doors, "sensor.away", "weather.away", "climate.away"):
        home.request("DELETE", f"/api/states/{entity_id}")


def test_a_voice_timer_is_shown_while_it_runs(home, hall):
    with hall() as it:
        name = home.add_ready_made(it.entry, "timers", "timer_list.kitchen")
        create = {"entity_id": "timer_list.kitchen", "name": "Eggs", "duration": 4}
        home.command(
            "call_service", domain="timer_list", service="create_timer", service_data=create
        )
        assert re.search("Eggs.*<countdown", it.page("hall", name).content)
        eventually(lambda: not sent(it.client, it.id, "hall", name), "the page to leave")


WORDS = {
    "en": {
        "binary_sensor.basement_floor_wet": "Dry",
        "climate.hvac": "Cool 22→21 °C",
        "cover.kitchen_window": "Closed",
        "lock.front_door": "Locked",
        "sensor.bathroom": "42.2 %",
        "sensor.outside_temperature": "15.6 °C",
        "weather.demo_weather_south": "Sunny 21.6 °C",
    },
    "de": {
        "binary_sensor.basement_floor_wet": "Trocken",
        "cover.kitchen_window": "Geschlossen",
        "light.bed_light": "Aus",
        "sensor.bathroom": "42,2 %",
        "weather.demo_weather_south": "Sonnig 21,6 °C",
    },
}


def test_every_entity_has_a_value_and_an_icon(home, hall, language):
    row = "{{ s.entity_id }}|{{ lcd.icon(s) }}|{{ lcd.value(s) }}"
    template = "{% for s in states %}\n" + row + "\n{% endfor %}"
    with hall() as it:
        home.add_page(it.entry, "All", template, "wall")
        rows = [row.split("|") for row in it.page("wall", "All").content.splitlines()]
        icons = it.client.wait_for(f"lcd2mqtt/{it.id}/info").json["icons"]
    values = {entity_id: value for entity_id, _, value in rows}
    assert len({entity_id.partition(".")[0] for entity_id in values}) > 35
    assert values.items() >= WORDS[language].items()
    assert {icon.split()[-1] for _, icon, _ in rows} <= set(icons)
    raw = {
        entity_id: value
        for entity_id, value in values.items()
        if (RAW.search(value) or value in ("on", "off", "")) and "<countdown" not in value
    }
    assert raw == {}
