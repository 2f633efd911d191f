"""The fault campaign's rigs for the ST7920 and for the modules on a serial port."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from random import Random

from benchmarks.faults_character import display_of, random_frame
from benchmarks.faults_graphic import random_dots
from benchmarks.rigs import PROBE_BOUND, Fault, Rig
from lcd2mqtt.model.frames import Frame
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, matrix_orbital, st7920

_DEVICE = "/dev/ttyUSB0"
_INVERT_ROW = range(4, 8)  # of the ST7920's extended set


def _st7920() -> Rig:
    display = display_of({"type": "spi", "cs": 24, "reset": 25}, module="st7920", size="128x64")
    board = SimulatedBoard(SimulatedClock())
    chip = st7920.attach(board, display)

    def flip(random: Random) -> None:
        chip.ram[random.randrange(32)][random.randrange(32)] ^= 1 << random.randrange(8)

    codes = [code for code in range(256) if code not in _INVERT_ROW]
    faults = {
        "stray command": Fault(lambda random: chip.execute(random.choice(codes))),
        "stray data": Fault(lambda random: chip.write(random.randrange(256))),
        "stray reset": Fault(lambda _: chip.reset()),
        "bit flip": Fault(flip),
        "power loss": Fault(lambda _: chip.power_cycle()),
        "stray command, then OFF and ON": Fault(
            lambda _: chip.inverted.add(0), PROBE_BOUND, needs_reset=True
        ),
    }
    return Rig(
        board, display, chip, faults, partial(random_dots, display.size), lambda: not chip.cursor
    )


def _text(size: tuple[int, int], random: Random, before: Frame | None) -> Frame:
    frame = random_frame(size, random, before)
    return replace(frame, cells=frame.cells.replace(b"\xfe", b"?"))


def _serial(name: str, **settings: object) -> Rig:
    display = display_of({"type": "serial", "device": _DEVICE}, module=name, **settings)
    board = SimulatedBoard(SimulatedClock())
    module = matrix_orbital.attach(board, display)

    def tap(call: Callable[[], None]) -> None:
        def receive(byte: int) -> None:
            call()
            module.receive(byte)

        board.line(_DEVICE).chip = receive

    def noise(random: Random) -> None:
        for byte in (0xFE, *random.randbytes(2))[random.randrange(2) :]:
            module.receive(byte)

    faults = {"power loss": Fault(lambda _: module.power_cycle())}
    if name == "matrix-orbital":  # USB has checksums, but this one may be on a bare wire
        faults["stray command"] = Fault(noise)
    frame = partial(_text, display.size)
    return Rig(board, display, module, faults, frame, lambda: not module.cursors, tap)


RIGS: Mapping[str, Callable[[], Rig]] = {
    "st7920-spi": _st7920,
    "matrix-orbital": partial(_serial, "matrix-orbital"),
    "adafruit-usb": partial(_serial, "adafruit-usb", size="16x2", backlight={"color": False}),
}
