"""Home Assistant makes an entity's id from its translated name, once."""

import pytest
from homeassistant.helpers import entity_registry as er


def entities(hass, entry):
    return er.async_entries_for_config_entry(er.async_get(hass), entry.entry_id)


@pytest.mark.parametrize(
    ("language", "backlight"),
    [
        ("de", "light.desk_hintergrundbeleuchtung"),
        ("es", "light.desk_luz_de_fondo"),
        ("fr", "light.desk_retro_eclairage"),
        ("it", "light.desk_retroilluminazione"),
        ("nl", "light.desk_achtergrondverlichting"),
        ("pl", "light.desk_podswietlenie"),
    ],
)
async def test_a_new_display_gets_ids_in_the_language(
    hass, home, keyed_bridge, panel, language, backlight
):
    await hass.config.async_update(language=language)
    entry = await home.add_bridge()
    keyed_bridge.connect()
    await home.settle()
    ids = {each.entity_id for each in entities(hass, entry)}
    assert ids >= {backlight, "notify.desk"}
    assert not [each for each in ids if each.endswith("_2") and each[:-2] in ids]


async def test_an_existing_display_keeps_its_ids(hass, home, entry):
    before = {each.entity_id for each in entities(hass, entry)}
    await hass.config.async_update(language="de")
    await hass.config_entries.async_reload(entry.entry_id)
    await home.settle()
    assert {each.entity_id for each in entities(hass, entry)} == before
    assert hass.states.get("light.desk_backlight").name == "Desk Hintergrundbeleuchtung"
