"""Each kind of part and `lcd.value`, with the entities of a real Home Assistant's demo."""

import re
from contextlib import contextmanager
from datetime import datetime

import pytest

from lcd2mqtt.layout import Layout
from tests.e2e.gallery import CHOICES
from tests.support.bridge import EVERY_SIZE, Bridge
from tests.support.client import Client
from tests.support.pages import TARGETS, sent
from tests.support.process import eventually

RAW = re.compile(r"\d{4}-\d\d-\d\dT|\d[.,]\d{5}|\b(unknown|unavailable|None|nan)\b|[a-z]_[a-z]")


def every_drawing(display, page):
    """Yield a drawing for about each second of a page's turn."""
    layout, now = Layout(TARGETS[display].surface), datetime.now().astimezone()
    for second in range(int(layout.reading_time(page.view, now)) + 1):
        yield layout.draw(page.view, second, now)


class Hall:
    def __init__(self, home, client, bridge_id):
        self.home, self.client, self.id = home, client, bridge_id
        self.entry = home.confirm_discovery(bridge_id)
        home.wait_for_state("notify.desk", "unknown")  # the same id in every language

    def page(self, display, name):
        return eventually(lambda: sent(self.client, self.id, display, name), f"{name} on {display}")

    def check(self, kind, *entities, displays=TARGETS):
        """Add a page, and return the text of all its screens on each display."""
        name, texts = self.home.add_ready_made(self.entry, kind, *entities), {}
        for display in displays:
            screens = every_drawing(display, self.page(display, name))
            texts[display] = text = "\n".join(row for each in screens for row in each.text)
            assert not re.search("[<>]|(Template|Page) error", text), (kind, display, text)
            assert not RAW.search(text), (kind, display, text)
        return texts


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


def test_every_kind_draws_on_every_display_with_nothing_typed(hall, language):
    with hall() as it:
        for kind in CHOICES:
            it.check(kind)


def test_every_kind_draws_on_a_graphic_display_in_chinese(home, hall):
    home.command("config/core/update", language="zh-Hans")
    name = {"friendly_name": "客厅温度传感器", "device_class": "temperature"}
    home.set_state("sensor.tall", 21.5, unit_of_measurement="°C", **name)
    named = ("entities", "big_value", "clock", "climate", "gauge", "chart", "solar")
    try:
        with hall() as it:
            for kind, entities in (CHOICES | {each: ["sensor.tall"] for each in named}).items():
                rows = it.check(kind, *entities, displays=("wall", "shed"))
                assert kind not in named or re.search("客厅|星期|21.5", rows["shed"])
    finally:
        home.command("config/core/update", language="en")
        home.request("DELETE", "/api/states/sensor.tall")


def test_every_kind_draws_well_on_the_first_bridge(hall, old_bridge):
    with hall(**old_bridge("0.1")) as it:
        for kind, entities in CHOICES.items():
            it.check(kind, *entities)
        pages = it.client.messages(f"lcd2mqtt/{it.id}/+/page/+/set")
        assert not any("<label" in page.text for page in pages)


def test_every_kind_copes_with_no_value_and_with_fifty(home, hall):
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
        for kind in ("entities", "big_value", "clock", "gauge", "chart", "solar", "prices"):
            assert "--" in it.check(kind, "sensor.away", displays=["desk"])["desk"]
            text = it.check(kind, *many, displays=["desk"])["desk"]
            assert "-604938.22" in text or re.search(r"and \d\d more", text), (kind, text)
        assert "--" in it.check("weather", "weather.away")["hall"]
        assert "--" in it.check("climate", "climate.away")["hall"]
        assert "(50)" in it.check("whats_open", *doors, displays=["desk"])["desk"]
        assert "and 45 more" in it.check("todo", displays=["desk"])["desk"]
    for entity_id in (*many, *doors, "sensor.away", "weather.away", "climate.away"):
        home.request("DELETE", f"/api/states/{entity_id}")


def test_a_voice_timer_is_shown_while_it_runs(home, hall):
    with hall() as it:
        name = home.add_ready_made(it.entry, "timers", "timer_list.kitchen")
        create = {"entity_id": "timer_list.kitchen", "name": "Eggs", "duration": 4}
        home.command(
            "call_service", domain="timer_list", service="create_timer", service_data=create
        )
        [timer] = it.page("hall", name).view.blocks[0].items
        assert timer.label == ("Eggs",)
        assert timer.until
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
