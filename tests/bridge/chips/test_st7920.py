from random import Random

import pytest

from benchmarks.faults_character import display_of
from benchmarks.faults_graphic import random_dots
from lcd2mqtt.chips.driver import Output
from lcd2mqtt.chips.paged.orientation import orient
from lcd2mqtt.chips.panel import open_driver
from lcd2mqtt.model.frames import PixelFrame
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach


def started(wiring=(), **settings):
    display = display_of(
        {"type": "spi", **dict(wiring)}, module="st7920", size="128x64", **settings
    )
    board = SimulatedBoard(SimulatedClock())
    chip, driver = attach(board, display), open_driver(board, display)
    frame = random_dots(display.visible_size, Random(1), None)
    driver.start(Output(frame))
    return board.port(0, 0), chip, driver, frame


@pytest.mark.parametrize("wiring", [{}, {"cs": 24, "reset": 25}])
@pytest.mark.parametrize("rotation", [0, 90])
def test_it_shows_a_frame_with_either_chip_select(wiring, rotation):
    _, chip, _, frame = started(wiring, rotation=rotation)
    assert (chip.screen().pages, chip.faults) == (orient(frame, rotation, "none"), [])


def test_one_dot_is_one_word_at_its_address():
    port, _, driver, _ = started()
    driver.show(Output(PixelFrame(128, 64, bytes(1024))))
    sent, pages = [], bytearray(1024)
    port.chip = lambda data, *_: sent.append(data)
    pages[4 * 128 + 17] = 0b10  # x is 17 and y is 33: row 1, word 9, its second bit from the top
    driver.show(Output(PixelFrame(128, 64, bytes(pages))))
    assert sent == [bytes.fromhex("f83060 f83060 f88010 f88090 fa 4000 0000")]


def test_power_off_blanks_it_until_power_on():
    _, chip, driver, frame = started()
    driver.show(Output(frame, power=False))
    driver.refresh()
    assert not any(chip.screen().pages)
    driver.show(Output(frame))
    assert (chip.screen(), chip.faults) == (frame, [])


@pytest.mark.parametrize(
    ("hertz", "mode", "cause"), [(2_000_000, 7, "busy"), (200_000, 5, "rising")]
)
def test_the_model_notices_a_wrong_clock(hertz, mode, cause):
    port, chip, driver, _ = started()
    port.hertz, port.mode = hertz, mode
    driver.refresh()
    assert cause in chip.faults[0]
