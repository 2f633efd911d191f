import pytest

from benchmarks import wire
from tests.bridge.chips.hd44780.rig import TWO_CHIP_LINKS, Rig

FULL = bytes(range(0x21, 0x71))


@pytest.mark.parametrize(
    ("link", "hertz", "all_cells", "one_digit"),
    [
        ("pcf8574", 100_000, (326, 1), (10, 1)),
        ("pcf8574", 400_000, (486, 1), (12, 1)),
        ("mcp23008", 100_000, (329, 2), (13, 2)),
        ("i2c", 100_000, (83, 1), (4, 1)),
        ("i2c", 400_000, (162, 81), (4, 2)),
        ("gpio8", 100_000, 81 * 2 + 2, 2 * 3),
        ("gpio4", 100_000, 81 * 4 + 2, 2 * 5),
    ],
)
def test_the_cost_of_a_20x4(link, hertz, all_cells, one_digit):
    rig = Rig(link, hertz=hertz)
    rig.show(rig.frame()).show(rig.frame(b"~" * 80))
    assert rig.cost(rig.frame(FULL)) == all_cells
    assert rig.cost(rig.frame(FULL.replace(b"7", b"8"))) == one_digit
    assert rig.cost(rig.frame(FULL.replace(b"7", b"8"))) == (0, 0)


def test_no_transfer_outlasts_the_kernels_timeout_on_a_slow_bus(monkeypatch):
    rig = Rig(TWO_CHIP_LINKS["pcf8574"], size="40x4", hertz=10_000, known=False)
    waits, sleep = [], rig.clock.sleep
    monkeypatch.setattr(rig.clock, "sleep", lambda seconds: (waits.append(seconds), sleep(seconds)))
    assert rig.show(rig.noise()).is_right()
    assert 0.4 < max(waits) < 0.5


def test_switching_a_backpacks_light_is_one_byte():
    rig = Rig()
    assert rig.show(rig.frame()).cost(rig.frame(), backlight=0.0) == (1, 1)
    assert rig.module.backlight == 0


@pytest.mark.parametrize("bus", [{}, {"known": False}, {"longest": 33}], ids=str)
@pytest.mark.parametrize("link", ["pcf8574", "mcp23008", "i2c"])
def test_an_idle_20x4_with_eight_pictures_takes_under_a_hundredth_of_the_bus(link, bus):
    rig = Rig(link, **bus)
    pictures = {f"slot{slot}": bytes([slot] * 8) for slot in range(8)}
    rig.show(rig.frame(bytes(range(8)), **pictures))
    before = rig.bus.traffic.seconds
    rig.wait(96)
    assert 0 < rig.bus.traffic.seconds - before < 0.96


@pytest.mark.filterwarnings("ignore:.*getdata:DeprecationWarning")  # luma's
def test_the_benchmark_compares_all_three_drivers(capsys):
    wire.main()
    table = capsys.readouterr().out
    assert "| luma.lcd | 504 / 504 / " in table
    assert "| RPLCD | " in table
    assert "| lcd2mqtt | 325 / 1 / " in table
