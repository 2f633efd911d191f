"""Release 0.2 stored a copy of a template for each ready-made page. Such copies still work."""

from pathlib import Path

import pytest

STORED = Path(__file__).parents[2] / "fixtures" / "templates-0.2"
GARDEN = "<label>Garden</label><fill>4.5 °C"


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("entities", [GARDEN, "<label>Door</label><fill>On"]),
        ("gauge", [GARDEN, "<bar 4.5 min=-10 max=40>"]),
        ("whats_open", ["<label>On</label> (1)", "<label>Door</label>"]),
    ],
)
async def test_a_stored_copy_shows_its_entities(home, todays_bridge, show, name, rows):
    await home.set("sensor.garden", "4.5", friendly_name="Garden", unit_of_measurement="°C")
    await home.set("binary_sensor.door", "on", friendly_name="Door")
    markup = await show((STORED / f"{name}.jinja").read_text("utf-8").removesuffix("\n"))
    assert [row for row in rows if row not in markup] == []
