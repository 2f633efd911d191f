"""Other people's drivers are proven on real modules, so the models must show what they write."""

from contextlib import nullcontext
from types import SimpleNamespace

import pytest

from tests.bridge.chips.kin import PLATE, ST7032, Kit


class Wires:
    """An SMBus and a CircuitPython I2C, as far as these drivers use them."""

    def __init__(self, kit):
        self.bus = kit.bus

    def write_byte_data(self, address, first, second):
        self.bus.transfer(address, bytes((first, second)))

    def writeto(self, address, data, start=0, end=None):
        self.bus.transfer(address, bytes(data[start:end]))

    def writeto_then_readfrom(self, address, out, into, **spans):
        asked = bytes(out[spans["out_start"] : spans["out_end"]])
        for at in range(spans["in_start"], spans["in_end"]):
            into[at], asked = self.bus.transfer(address, asked, read=True), b""

    def try_lock(self):
        return True

    def unlock(self):
        pass


@pytest.fixture
def kit(request, monkeypatch):
    kit = Kit(request.param)
    kit.clock.sleep(0.1)  # they take the supply to have been there for a while
    monkeypatch.setattr("time.sleep", kit.clock.sleep)
    return kit


@pytest.mark.parametrize("kit", [ST7032], indirect=True)
def test_the_st7032_shows_what_lcd_st7032_writes(kit, monkeypatch):
    peer = pytest.importorskip("lcd_st7032.lcd_7032")
    monkeypatch.setattr(peer, "smbus", SimpleNamespace(SMBus=lambda _: nullcontext(Wires(kit))))
    lcd = peer.ST7032()
    lcd.write("Hello")
    lcd.setCursor(1, 3)
    lcd.write([0x82, 0xDF])
    assert kit.rows() == ["Hello", "é°"]
    assert kit.module.chips[0].contrast == lcd.getcontrast()
    # It allows Clear 1.2 ms, which suits a typical chip. The model is the slowest that can be.
    assert kit.module.faults == ["written while busy"]


@pytest.mark.parametrize("kit", [PLATE], indirect=True)
def test_the_plate_does_what_adafruits_driver_asks(kit):
    peer = pytest.importorskip("adafruit_character_lcd.character_lcd_rgb_i2c")
    lcd = peer.Character_LCD_RGB_I2C(Wires(kit), 16, 2)
    lcd.message = "Hello\nplate"
    assert kit.rows() == ["Hello", "plate"]
    for color in ([100, 0, 0], [0, 100, 0], [0, 0, 100]):
        lcd.color = color
        assert kit.module.color == tuple(255 * bool(part) for part in color)
    names = ("select", "right", "down", "up", "left")
    for name in names:
        kit.module.expander.pressed = {name}
        assert [each for each in names if getattr(lcd, f"{each}_button")] == [name]
    assert kit.module.faults == []
