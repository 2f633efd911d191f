"""`lcd` with a bridge that draws tall letters and Material Design icons, and an older one."""

import pytest
from homeassistant.setup import async_setup_component


@pytest.fixture(params=[True, False], ids=["able", "older"])
def able(request, todays_bridge):
    for display in todays_bridge.displays.values():
        display.info["abilities"] += ["qr", "mdi", "scripts"] * request.param
    return request.param


@pytest.fixture
def on_the_wall(able, bridge, show):
    async def render(template):
        await show(template, displays=["desk", "wall"])
        return bridge["wall"].contents["Page"]

    return render


async def test_a_graphic_display_gets_the_real_icon(hass, home, able, bridge, on_the_wall):
    assert await async_setup_component(hass, "sensor", {})
    await home.set("sensor.a", "1", icon="mdi:sofa", device_class="temperature")
    await home.set("sensor.b", "1", icon="mdi:a><big", device_class="temperature")
    shown = await on_the_wall("{{ lcd.icon('sensor.a') }},{{ lcd.icon('sensor.b') }}")
    plain = "thermometer,thermometer"
    assert shown == ("mdi:sofa thermometer,mdi:thermometer thermometer" if able else plain)
    assert bridge["desk"].contents["Page"] == plain


async def test_tall_letters_are_measured(home, able, bridge, on_the_wall):
    await home.set("sensor.a", "洗衣机已经洗完了")
    shown = await on_the_wall(
        "{{ lcd.value('sensor.a', 8) }} {{ lcd.width('東京') }} {{ lcd.width('ที่นี่') }}"
        " {{ lcd.height('a', ['東']) }} {{ lcd.height('שלום') }}"
    )
    plain = "洗衣机已经洗完了 2 6 1 1"
    assert shown == ("洗衣机 6 3 2 1" if able else plain)
    assert bridge["desk"].contents["Page"] == plain


@pytest.mark.parametrize(("language", "day"), [("en", "We"), ("he", "ד׳"), ("ar", "أر")])
async def test_a_short_weekday_still_tells_the_days_apart(hass, home, show, language, day):
    await hass.config.async_update(language=language)
    await home.wait(1.1)
    assert await show("{{ lcd.day('2027-03-17', 2) }}") == day
