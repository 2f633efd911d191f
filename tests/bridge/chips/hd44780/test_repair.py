import pytest

from benchmarks.faults_character import PCF8574
from lcd2mqtt.chips.driver import ReadStatus
from lcd2mqtt.chips.hd44780.connections import PINOUTS
from lcd2mqtt.common.errors import DeviceError
from tests.bridge.chips.hd44780.rig import LINKS, Rig, picture

PARALLEL = [link for link in LINKS if link != "i2c"]
READABLE = ["pcf8574", "wide-hk"]
LIT_BACKPACKS = [
    {"type": kind, "pinout": name}
    for kind, boards in PINOUTS.items()
    for name, pinout in boards.items()
    if pinout.backlight is not None
]


def running(link="pcf8574", **settings):
    rig = Rig(link, **settings)
    return rig.show(rig.noise())


def assert_mended(rig, seconds):
    rig.wait(seconds)
    assert rig.is_right()
    rig.module.faults.clear()
    assert rig.show(rig.noise(2)).is_right()
    assert rig.module.faults == []
    assert rig.chip.clears == 0


@pytest.mark.parametrize("size", ["20x4", "8x1"])
@pytest.mark.parametrize("link", LINKS)
def test_upkeep_cannot_be_seen_at_any_instant(link, size):
    rig = running(link, size=size)
    stills = rig.film()
    rig.wait(20)
    assert len(stills) > 16
    assert set(stills) == {rig.output.frame}


@pytest.mark.parametrize("link", PARALLEL)
@pytest.mark.parametrize("nibble", range(16))
def test_a_lost_phase_is_mended_whatever_the_stray_nibble(link, nibble):
    rig = running(link, size="8x2")
    rig.chip.command(0x28)
    rig.chip.half = nibble
    assert_mended(rig, 2 if link in READABLE else 10)


@pytest.mark.parametrize("link", PARALLEL)
def test_a_stray_pulse_is_mended(link):
    rig = running(link)
    rig.module.pins[0].glitch()
    rig.show(rig.noise(3))
    assert_mended(rig, 2 if link in READABLE else 10)


def test_mending_a_lost_phase_shows_nothing_and_is_counted():
    rig = running()
    stills = rig.film()
    rig.module.pins[0].glitch()
    rig.wait(2)
    assert set(stills) == {rig.output.frame}
    assert rig.panel.health.repairs == 1


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.parametrize("command", [0x0F, 0x08, 0x18, 0x1C, 0x05, 0x30, 0x24, 0x48], ids=hex)
def test_a_stray_command_is_mended(link, command):
    rig = running(link, size="8x2")
    rig.chip.command(command)
    rig.show(rig.noise(3))
    assert_mended(rig, 10)


@pytest.mark.parametrize("link", LINKS)
def test_flipped_bits_are_mended(link):
    rig = running(link)
    for ram in (rig.chip.ddram, rig.chip.cgram):
        ram[:] = bytes(byte ^ 1 for byte in ram)
    assert_mended(rig, 10)


def test_a_picture_spoilt_while_out_of_use_is_not_trusted_after_a_refresh():
    rig = Rig()
    icon = rig.frame(b"\0", slot0=picture(1))
    rig.show(icon).show(rig.frame())
    rig.chip.cgram[0] ^= 1
    rig.wait(10)
    assert rig.show(icon).is_right()


@pytest.mark.parametrize("link", LINKS)
def test_a_lost_supply_is_mended(link):
    rig = running(link)
    rig.module.power_cycle()
    assert_mended(rig, 2 if rig.module.backpack else 10)


@pytest.mark.parametrize("hertz", [100_000, 400_000])
@pytest.mark.parametrize("column", range(16))
def test_frames_that_knock_a_reset_chip_back_into_step_do_not_hide_the_reset(hertz, column):
    rig = Rig(hertz=hertz)
    rig.show(rig.frame(b"-" * 80)).chip.power_up(-1.0)
    for digit in (b"1", b"2", b"3"):
        rig.show(rig.frame((b"-" * column + digit).ljust(80, b"-")))
    assert_mended(rig, 2)


@pytest.mark.parametrize("hertz", [100_000, 400_000])
@pytest.mark.parametrize("link", READABLE)
def test_reading_a_board_with_rw_grounded_does_no_harm_and_stops(link, hertz):
    rig = Rig(link, hertz=hertz)
    tracks, frame = rig.module.backpack.tracks, rig.noise()
    tracks.rw_grounded = True
    stills = rig.film()
    rig.show(frame).wait(30)
    assert set(stills) == {rig.frame(), frame}
    assert (rig.module.faults, rig.panel.health.repairs) == ([], 0)
    rig.wait(rig.due - rig.clock.monotonic() + 0.2)
    stills.clear()
    rig.wait(1.6)
    assert stills == []


def test_read_back_can_be_turned_off():
    rig = Rig({**PCF8574, "read_back": False})
    rig.module.backpack.read = lambda at: pytest.fail("the backpack was read")
    rig.show(rig.noise()).wait(10)
    assert rig.module.faults == []
    rig.module.power_cycle()
    assert_mended(rig, 10)


@pytest.mark.parametrize("link", ["pcf8574", "mcp23008", "i2c"])
def test_a_nack_at_any_byte_of_a_frame_is_mended_without_a_broken_rule(link):
    rig = Rig(link, size="8x1")
    frames = rig.frame(b"abcd"), rig.frame(b"12\0", slot0=picture(1))
    for after in range(70):
        rig.show(frames[0]).wait(10)
        rig.bus.nack_after = after
        rig.show(frames[1]).wait(0.2)
        rig.bus.nack_after = None
        assert rig.is_right()
    assert rig.panel.health.bus_errors >= 16
    assert rig.chip.clears == 0
    assert all("has no address" in fault for fault in rig.module.faults)


def test_a_bus_that_fails_in_mid_frame_goes_offline_and_is_redrawn_on_return():
    rig = running()
    backpack, left = rig.module.backpack, iter(range(50))

    def write(byte, at, really=backpack.write):
        if next(left, None) is None:
            raise DeviceError("no answer")
        really(byte, at)

    backpack.write = write
    rig.show(rig.noise(3)).wait(5)
    assert (rig.panel.health.online, rig.panel.health.error) == (False, "no answer")
    del backpack.write
    assert_mended(rig, 2)


@pytest.mark.parametrize("lit", [0.0, 1.0])
@pytest.mark.parametrize("link", LIT_BACKPACKS, ids=str)
def test_the_backlight_stays_as_it_is_through_text_repair_and_restart(link, lit):
    rig = Rig(link)
    rig.show(rig.noise(), backlight=lit)
    levels = rig.film_backlight()
    rig.show(rig.noise(2), backlight=lit)
    rig.module.pins[0].glitch()
    rig.wait(10)
    rig.bus.nack_after = 7
    rig.show(rig.noise(3), backlight=lit).wait(2)
    rig.restart()
    assert rig.is_right()
    assert levels == {lit}


@pytest.mark.parametrize("link", LIT_BACKPACKS, ids=str)
def test_a_start_with_the_backlight_off_never_writes_it_on(link):
    rig = Rig(link)
    levels = rig.film_backlight()
    rig.show(rig.noise(), backlight=0.0)
    assert levels == {0.0}


def test_a_backlight_that_is_not_to_be_switched_stays_lit():
    rig = Rig(backlight=False)
    assert rig.show(rig.frame(), backlight=0.0).module.backlight == 1


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.parametrize("seconds", [3e-3, 8e-3])
def test_a_chip_that_is_slow_to_go_home_works(link, seconds):
    rig = Rig(link)
    rig.chip.home_seconds = seconds
    assert rig.show(rig.noise()).is_right()
    rig.wait(30)
    assert (rig.is_right(), rig.module.faults, rig.panel.health.repairs) == (True, [], 0)


@pytest.mark.parametrize("link", [*READABLE, "mcp23008"])
@pytest.mark.parametrize("share", [0.02, 0.2, 1.0])
def test_reads_that_lie_cause_a_few_repairs_at_most(link, share, caplog):
    rig = running(link, size="8x2")
    rig.bus.bad_reads = share
    rig.wait(3600)
    assert rig.is_right()
    assert rig.panel.health.repairs <= (1 if share == 0.02 else 4)
    assert caplog.text.count("no longer read") == (share > 0.02)


def test_many_real_faults_do_not_end_the_reading():
    rig = running()
    for _ in range(20):
        rig.show(rig.noise()).module.pins[0].glitch()
        assert_mended(rig, 2)
        rig.wait(2)
    assert rig.panel.answer is ReadStatus.HEARD
