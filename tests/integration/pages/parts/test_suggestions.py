"""What a new part starts with, and its page's name."""

from homeassistant.components.energy.data import async_get_manager
from homeassistant.const import EntityCategory

from custom_components.lcd2mqtt.pages.parts import KINDS, async_suggest, validate

POWER, ENERGY = {"device_class": "power", "unit": "W"}, {"device_class": "energy", "unit": "kWh"}


async def suggested(hass, kind):
    return validate((await async_suggest(hass, kind)).part).get("entities")


async def test_solar_takes_the_totals_of_the_home(house, hass):
    house.add("sensor.inverter_121547060495", 0, "Inverter 121547060495", **POWER)
    house.add("sensor.solar_power", 0, **POWER)
    house.add("sensor.solar_lifetime", 9000, **ENERGY)
    house.add("sensor.solar_today", 4, **ENERGY)
    assert await suggested(hass, "solar") == ["sensor.solar_power", "sensor.solar_today"]
    roof = house.add("sensor.roof", 5, "Yield", "Roof", **ENERGY)
    now = house.add("sensor.roof_now", 5, "Power", "Roof", **POWER)
    hass.config.components.add("energy")
    manager = await async_get_manager(hass)
    manager.data = {"energy_sources": [{"type": "solar", "stat_energy_from": roof}]}
    assert await suggested(hass, "solar") == [now, roof]


async def test_climate_takes_what_is_running(house, hass):
    house.add("climate.air_purifier", "off")
    garden = house.add("sensor.garden", 3, device_class="temperature")
    assert await suggested(hass, "climate") == [garden]
    hall = house.add("climate.hall", "heat", current_temperature=20)
    assert await suggested(hass, "climate") == [hall]


async def test_an_empty_home_gets_a_clock_and_what_needs_no_entity(house, hass):
    found = {key: await async_suggest(hass, key) for key in KINDS}
    kinds = {key: each.part["kind"] for key, each in found.items() if each}
    assert kinds == {"entities": "clock"} | {
        key: key for key in ("clock", "text", "qr", "template")
    }
    assert await async_suggest(hass, "weather", ["sensor.a"]) is None


async def test_a_german_home_has_german_names(house, hass):
    await house.speak("de")
    house.add("sensor.price", 0.3, unit="€/kWh")
    house.add("binary_sensor.door", "off", device_class="door")
    house.add("weather.sky", "sunny")
    kinds = ("entities", "whats_open", "prices", "weather", "clock")
    names = [(await async_suggest(hass, kind)).name for kind in kinds]
    assert names == ["Zuhause", "Offen", "Preise", "Wetter", "Uhr"]


async def test_each_kind_picks_what_suits_it_best(house, hass):
    warm, chip = {"device_class": "temperature"}, {"entity_category": EntityCategory.DIAGNOSTIC}
    house.add("sensor.a_chip", 60, entry=chip, unit="°C", **warm)
    inside = house.add("sensor.inside", 21, "Inside", unit="°C", **warm)
    damp = house.add("sensor.damp", 50, device_class="humidity", unit="%")
    house.add("sensor.a_fee", 0.1, unit="€/kWh")
    ahead = [{"start_time": "2027-03-18T00:00Z", "price_per_kwh": 0.3}]
    tariff = house.add("sensor.z_tariff", 0.3, unit="€/kWh", data=ahead)
    house.add("media_player.radio", "off")
    wanted = {"big_value": [inside], "gauge": [damp], "prices": [tariff], "now_playing": None}
    assert {kind: await suggested(hass, kind) for kind in wanted} == wanted
    assert (await suggested(hass, "entities"))[:2] == [inside, damp]
    assert (await async_suggest(hass, "big_value")).name == "Inside"
