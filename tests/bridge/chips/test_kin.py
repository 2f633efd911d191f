"""The rgb1602, the st7032 and the plate."""

from contextlib import ExitStack

import pytest

from lcd2mqtt.chips.rgb1602.leds import LED_CHIPS
from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.keys.reader import sources
from lcd2mqtt.setup.verdicts import on_display
from tests.bridge.chips.kin import GROVE, PLATE, ST7032, Kit

EVERY_LIGHT = [GROVE | {"backlight": {"address": at}} for at in LED_CHIPS]


@pytest.mark.parametrize("keys", [*EVERY_LIGHT, GROVE | {"backlight": False}, ST7032])
def test_it_shows_text_and_is_never_read(keys):
    kit, reads = Kit(keys), []
    for chip in kit.bus.chips.values():
        chip.read = reads.append
    with ExitStack() as patterns:
        on_display(kit.board, kit.config, patterns)
    kit.send("text/set", "Grüße\nżółć 21°")
    kit.wait(25)
    assert (kit.rows(), kit.module.backlight) == (["Grüße", "żółć 21°"], 1)
    assert (reads, kit.module.faults) == ([], [])


@pytest.mark.parametrize("keys", [*EVERY_LIGHT, PLATE, PLATE | {"backlight": {"color": False}}])
def test_the_light_goes_out_and_glows_at_its_dimmest(keys):
    kit = Kit(keys)
    kit.send("backlight/set", "OFF")
    kit.wait(11)
    assert kit.module.backlight == 0
    kit.send("backlight/set", "1")
    assert kit.module.backlight > 0


def test_a_light_that_does_not_answer_is_named():
    kit = Kit(GROVE)
    del kit.bus.chips[0x62]
    kit.wait(1)
    assert "0x62" in kit.display.health.error


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (GROVE | {"backlight": None}, "0x62 on a Grove LCD RGB v4"),
        (GROVE | {"backlight": {"address": "0x70"}}, "backlight.address"),
        (ST7032 | {"volts": None}, "volts: is required"),
        (ST7032 | {"volts": 12}, "expected 3.3 or 5"),
        (ST7032 | {"size": "20x4"}, "8x2"),
        (PLATE | {"connection": {"type": "mcp23017", "address": "0x27"}}, "0x20"),
    ],
)
def test_what_cannot_be_guessed_is_asked_for(keys, cause):
    with pytest.raises(ConfigError, match=cause):
        Kit(keys)


@pytest.mark.parametrize(("volts", "booster"), [("3,3 V", True), ("3v3", True), ("5V", False)])
def test_the_st7032_has_its_contrast_its_rom_and_a_booster_only_on_3_volts(volts, booster):
    kit = Kit(ST7032, volts=volts)
    (chip,) = kit.module.chips
    kit.send("text/set", "éàçñÄÖüîô")  # more than the eight shapes that could be drawn
    assert (kit.rows()[0], chip.contrast, chip.booster) == ("éàçñÄÖüîô", 35, booster)
    kit.send("contrast/set", "100")
    chip.command(0x39)  # noise selects the table in which a picture's address sets the supply
    kit.send("text/set", "żółć")
    assert (kit.rows()[0], chip.contrast, kit.module.faults) == ("żółć", 63, [])


class Keys:
    """Does what a reader's thread does."""

    def __init__(self, kit):
        ((opener, self.contacts),) = sources(kit.board, kit.config)
        self.inputs, self.now = opener(), kit.clock.monotonic

    def read(self, seconds):
        end, made = self.now() + seconds, []
        while self.now() < end:
            edges = self.inputs.wait(min(self.contacts.due, end) - self.now())
            found = [each for edge in edges for each in self.contacts.take(edge)]
            found += [] if edges else self.contacts.until(self.now())
            made += [(each.key, self.now()) for each in found]
        return made


@pytest.mark.parametrize("key", ["select", "right", "down", "up", "left"])
def test_a_key_of_the_plate_counts_within_50_ms(key):
    kit = Kit(PLATE)
    kit.wait(1)
    keys = Keys(kit)
    keys.read(1)  # which ends with a poll, so that the press waits longest
    pressed_at, kit.module.expander.pressed = keys.now(), {key}
    made = keys.read(0.1)
    if key == "select":  # it acts as it comes up, since holding it means back
        pressed_at, kit.module.expander.pressed = keys.now(), set()
        made = keys.read(0.1)
    assert {name for name, _ in made} == {key}
    assert made[0][1] - pressed_at < 0.05


def test_the_plates_keys_and_repairs_take_under_3_percent_of_the_bus():
    kit = Kit(PLATE)
    kit.wait(1)
    keys, before = Keys(kit), kit.bus.traffic.seconds
    for _ in range(30):
        assert keys.read(1) == []
        kit.display.draw()
    assert 0.015 < (kit.bus.traffic.seconds - before) / 30 < 0.03


def test_a_plate_that_loses_its_supply_presses_nothing():
    kit = Kit(PLATE)
    kit.wait(1)
    keys = Keys(kit)
    keys.read(1)
    kit.module.power_cycle()
    assert keys.read(2) == []
    kit.display.draw()
    keys.read(1)
    kit.module.expander.pressed = {"up"}
    assert keys.read(0.1)[0][0] == "up"
