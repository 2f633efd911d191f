"""Coming electricity prices: from the real integrations, and from lists in attributes."""

import random
import re
from datetime import datetime, timedelta

import pytest
from homeassistant.components.application_credentials import (
    ClientCredential,
    async_import_client_credential,
)
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from custom_components.lcd2mqtt.feeds.price_lists import guess_factor, slots
from custom_components.lcd2mqtt.feeds.prices import by_hour
from tests.integration import suppliers

# How the pages that users have stored from "Electricity prices" name the cheapest time.
STORED = """\
{% set ahead = lcd.prices(e, 16) %}
{% set cheapest = now().replace(minute=0) + timedelta(hours=ahead.index(ahead.low)) %}
min {{ lcd.number(ahead.low, like=e) }} {{ lcd.when(cheapest, 9) }}"""


def price(start):
    """Each hour costs a cent more than the one before, from 0.10 at midnight."""
    return round(0.1 + start.hour / 100, 2)


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """Tibber needs the recorder, which must be ready before Home Assistant starts."""


@pytest.fixture(autouse=True)
async def amsterdam(hass, home, freezer, aioclient_mock):
    freezer.move_to("2027-03-17T09:10:00+01:00")
    await hass.config.async_set_time_zone("Europe/Amsterdam")


@pytest.fixture
def prices(hass, home, entry, bridge):
    """Gives what a page shows of the sensor whose unique id ends so."""

    async def prices(unique_id, hours=3):
        sensors = er.async_get(hass).entities.values()
        sensor = next((each for each in sensors if each.unique_id.endswith(unique_id)), None)
        if sensor is None:
            pytest.skip(f"This release of Home Assistant has no sensor {unique_id}.")
        template = f"{{{{ lcd.prices('{sensor.entity_id}', {hours}) }}}}"
        page = await home.add_page(entry, "Prices", template)
        await home.wait(1.1)
        shown = bridge["desk"].contents["Prices"]
        await home.remove_page(entry, page)
        return shown

    return prices


@pytest.mark.parametrize("sensor", ["FI-current_price", "FI-highest_price", "FI-next_price"])
async def test_nord_pool_in_finland_just_after_midnight(
    recorder_mock, hass, home, freezer, aioclient_mock, prices, sensor
):
    freezer.move_to("2027-03-18T00:10:00+02:00")
    await hass.config.async_set_time_zone("Europe/Helsinki")
    suppliers.nordpool(aioclient_mock, price)
    await home.add_integration("nordpool", {"areas": ["SE3", "FI"], "currency": "EUR"})
    assert await prices(sensor) == "0.33 0.1 0.11"


@pytest.mark.parametrize("names", [("House", "Cabin"), ("Cabin", "Old Cabin"), ("House", None)])
async def test_each_tibber_home_has_its_own_prices(
    recorder_mock, hass, home, aioclient_mock, prices, names
):
    suppliers.tibber(hass, aioclient_mock, price, names)
    assert await async_setup_component(hass, "application_credentials", {})
    await async_import_client_credential(hass, "tibber", ClientCredential("id", "secret"), "tibber")
    token = {"access_token": "a", "refresh_token": "r", "expires_at": 4e9}
    await home.add_integration("tibber", {"auth_implementation": "tibber", "token": token})
    await home.wait(61)  # In older releases the sensors have no value until their first poll.
    assert await prices("home1") == "0.19 0.2 0.21"
    assert await prices("home2") == "0.38 0.4 0.42"


@pytest.mark.parametrize(
    ("sensor", "expected"),
    [
        ("today_energy_current_hour_price", "0.19 0.2 0.21"),
        ("today_energy_all_in_current_price", "0.34 0.35 0.36"),
        ("today_gas_current_hour_price", "1.25 1.25 1.25"),
    ],
)
async def test_energyzero_before_tomorrows_prices_are_out(
    recorder_mock, home, aioclient_mock, prices, sensor, expected
):
    suppliers.energyzero(aioclient_mock, price)
    await home.add_integration("energyzero")
    assert await prices(sensor) == expected


@pytest.mark.parametrize("supplier", ["energyzero", "easyenergy"])
async def test_tomorrows_prices_follow_todays_and_outlast_a_failure(
    hass, home, freezer, aioclient_mock, prices, expected_log, show, now_showing, supplier
):
    freezer.move_to("2027-03-17T22:10:00+01:00")
    getattr(suppliers, supplier)(aioclient_mock, price)
    await home.add_integration(supplier)
    sensor = next(e for e in hass.states.async_entity_ids() if "energy_" in e and "max_price" in e)
    assert await show(f"{{{{ lcd.prices('{sensor}', 4) }}}}") == "0.32 0.33 0.1 0.11"

    expected_log += ["Pages get no data", "Error fetching"]
    aioclient_mock.clear_requests()
    aioclient_mock.get(re.compile("."), exc=TimeoutError)
    for _ in range(61):
        await home.wait(60.1)
    assert await now_showing() == "0.33 0.1 0.11 0.12"


async def test_easyenergy_gives_each_sensor_its_own_tariff(hass, home, aioclient_mock, prices):
    suppliers.easyenergy(aioclient_mock, price)
    await home.add_integration("easyenergy")
    for kind in ("energy_usage", "energy_return", "gas"):
        state = home.state(f"sensor.easyenergy_today_{kind}_current_hour_price")
        assert await prices(f"{kind}_current_hour_price", 1) == state


def listed(values, minutes=60, start=0, time="start", price="value", **more):
    hour = dt_util.now().replace(minute=0, second=0, microsecond=0)
    return [
        {time: (hour + timedelta(minutes=minutes * n)).isoformat(), price: value, **more}
        for n, value in enumerate(values, start)
    ]


@pytest.mark.parametrize(
    ("state", "unit", "values", "keys", "expected"),
    [
        ("0.21", "€/kWh", [0.03, 0.05], {}, "0.03 0.05"),  # The state includes fees.
        ("0.21", None, [0.0021, 0.15], {}, "0.0021 0.15"),
        ("0.11", "€/kWh", [0.01, 0.21], {}, "0.01 0.21"),  # The state is the average.
        ("0.11", "€/kWh", [10, 210], {}, "0.01 0.21"),
        ("21", "ct/kWh", [0.21, 0.3], {}, "21 30"),
        ("0.1", "€/kWh", [80, 120], {}, "0.08 0.12"),  # The state includes VAT.
        ("0.3", "€/kWh", [3, 5], {"price": "price_ct_per_kwh"}, "0.03 0.05"),
        ("55", "öre/kWh", [30, 50], {"unit": "SEK/MWh"}, "3 5"),
        ("0.2", "€/kWh", [2e6, 4e6], {"time": "datetime", "price": "electricity_price"}, "0.2 0.4"),
    ],
)
async def test_a_list_is_scaled_only_between_units(home, show, state, unit, values, keys, expected):
    other = [1, {"start": "x", "value": 1}]
    data = listed(values, **keys)
    await home.set("sensor.price", state, unit_of_measurement=unit, data=data, other=other)
    assert await show("{{ lcd.prices('sensor.price') }}") == expected


async def test_a_price_of_zero_does_not_change_the_scale(home, show, now_showing):
    await home.set("sensor.price", "0.08", data=listed([80, 120]))
    assert await show("{{ lcd.prices('sensor.price') }}") == "0.08 0.12"
    await home.set("sensor.price", "0", data=listed([0, 120]))
    assert await now_showing() == "0 0.12"


async def test_lists_on_the_devices_other_entities_are_merged(hass, home, entry, show, now_showing):
    device = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("octopus_energy", "meter")}
    )
    for entity_id in (
        "sensor.rate",
        "event.rates",
        "event.next_rates",
        "event.rate",
        "sensor.used",
    ):
        domain, name = entity_id.split(".")
        er.async_get(hass).async_get_or_create(
            domain, "octopus_energy", name, suggested_object_id=name, device_id=device.id
        )
    await home.set("sensor.rate", "0.2", unit_of_measurement="GBP/kWh")
    await home.set("sensor.used", "7", unit_of_measurement="kWh", hours=listed([7] * 9))
    await home.set("event.rates", "x", rates=listed([0.2, 0.3], 30, price="value_inc_vat"))
    await home.set("event.next_rates", "x", rates=[])
    assert await show("{{ lcd.prices('sensor.rate') }}") == "0.25"
    await home.set("event.next_rates", "y", rates=listed([0.1, 0.1], 30, 2, price="value_inc_vat"))
    assert await now_showing() == "0.25 0.1"
    await home.set("event.rate", "x", rates=listed([0.5], 60, 2))
    assert await now_showing() == "0.25 0.1 0.5"


@pytest.mark.parametrize(("low", "shown"), [(0.02, "0.02"), (-0.047, "-0.05"), (0.004, "0.004")])
async def test_a_stored_page_names_the_cheapest_slot(home, show, low, shown):
    # The slot before the present one is cheaper still, but it is over.
    await home.set("sensor.price", "0.2", rates=listed([-1, 0.2, 0.2, 0.3, low, 0.1], 30, -1))
    more = "|{{ lcd.when(ahead.low_at) }} {{ ahead[ahead.index(ahead.low)] > ahead.low }}"
    assert await show("{% set e = 'sensor.price' %}\n" + STORED + more) == (
        f"min {shown} 10:30|10:30 True"
    )


def test_no_attributes_break_the_reading_of_prices():
    chance = random.Random(1)
    times = [(dt_util.now() + timedelta(minutes=n * 25)).isoformat() for n in range(-3, 9)]
    odd = [None, "", "2027-13-45T00:00", "0001-01-01T00:00+14:00", datetime.max, [], {}, True]  # noqa: DTZ901
    numbers = [0, -0.0, 1, -5.5, 5e-324, 1e308, 10**400, float("nan"), "ct/kWh", "/"]
    keys = ["start", "end", "value", "price_ct_per_kwh", "unit"]
    for _ in range(1000):
        items = [
            {"start": chance.choice(times), "value": chance.choice(numbers)}
            | {key: chance.choice(times + odd + numbers) for key in chance.sample(keys, 1)}
            for _ in range(chance.randrange(6))
        ]
        found = slots({"a": {"b": items}, "unit": chance.choice(odd + numbers)})
        assert all(slot.start < slot.end for slot in found)
        assert (guess_factor(found, chance.choice([None, 0, 1, -2e-9]), "€/kWh") or 1) > 0
        assert len(by_hour(found, 4)) <= 4
