"""Runs RPLCD, luma.lcd and luma.oled, unchanged, on a simulated bus and simulated time."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from importlib import import_module
from unittest.mock import patch

from PIL import Image
from smbus2 import i2c_msg

from lcd2mqtt.chips.hd44780.connections import BackpackConnection
from lcd2mqtt.model.frames import Frame, PixelFrame
from lcd2mqtt.model.wiring import DisplayConfig, I2cConnection
from lcd2mqtt.simulator import SimulatedBoard

Show = Callable[[Sequence[str]], None]
Peer = Callable[[SimulatedBoard, DisplayConfig], AbstractContextManager[Show]]

_LUMA_SLEEPERS = ("luma.core.device", "luma.core.interface.serial", "luma.lcd.device")


class _SMBus:
    """The part of `smbus2.SMBus` that these libraries use."""

    def __init__(self, board: SimulatedBoard, wiring: BackpackConnection | I2cConnection) -> None:
        self._bus = board.bus(wiring.bus)

    def write_byte(self, address: int, value: int) -> None:
        self._bus.transfer(address, bytes((value,)))

    def write_byte_data(self, address: int, register: int, value: int) -> None:
        self._bus.transfer(address, bytes((register, value)))

    def write_i2c_block_data(self, address: int, register: int, values: Sequence[int]) -> None:
        self._bus.transfer(address, bytes((register, *values)))

    def i2c_rdwr(self, message: i2c_msg) -> None:
        self._bus.transfer(message.addr, bytes(message))


def _backpack(display: DisplayConfig) -> BackpackConnection:
    if not isinstance(display.connection, BackpackConnection):
        raise ValueError("the peers are compared on a backpack")
    return display.connection


@contextmanager
def rplcd(board: SimulatedBoard, display: DisplayConfig) -> Iterator[Show]:
    """Start RPLCD, and yield a function that sends it a whole frame."""
    wiring, (columns, rows) = _backpack(display), display.size
    with (
        patch("RPLCD.i2c.SMBus", return_value=_SMBus(board, wiring)),
        patch("RPLCD.common.time", board.clock),
    ):
        lcd = import_module("RPLCD.i2c").CharLCD(
            wiring.type.upper(), wiring.address, cols=columns, rows=rows, charmap="A00"
        )

        def show(lines: Sequence[str]) -> None:
            for row, line in enumerate(lines):
                lcd.cursor_pos = (row, 0)
                lcd.write_string(line)

        yield show


@contextmanager
def luma(board: SimulatedBoard, display: DisplayConfig) -> Iterator[Show]:
    """Start luma.lcd, and yield a function that sends it a whole frame."""
    wiring, (columns, rows) = _backpack(display), display.size
    with ExitStack() as patches:
        for module in _LUMA_SLEEPERS:
            patches.enter_context(patch(f"{module}.sleep", board.clock.sleep))
        patches.enter_context(patch("atexit.register"))  # it would clear the screen at exit
        port = import_module("luma.core.interface.serial").pcf8574(
            bus=_SMBus(board, wiring), address=wiring.address
        )
        lcd = import_module("luma.lcd.device").hd44780(port, width=columns, height=rows)
        yield lambda lines: setattr(lcd, "text", "\n".join(lines))


@contextmanager
def luma_oled(board: SimulatedBoard, display: DisplayConfig) -> Iterator[Callable[[Frame], None]]:
    """Start luma.oled on a bus that it opens itself, which is its quickest way."""
    wiring = display.connection
    assert isinstance(wiring, I2cConnection)
    with patch("smbus2.SMBus", return_value=_SMBus(board, wiring)), patch("atexit.register"):
        port = import_module("luma.core.interface.serial").i2c(address=wiring.address)
        oled = import_module("luma.oled.device").ssd1306(port, *display.size)

    def show(frame: Frame) -> None:
        assert isinstance(frame, PixelFrame)
        dots = [255 * frame.dot(x, y) for y in range(frame.height) for x in range(frame.width)]
        oled.display(Image.frombytes("L", display.size, bytes(dots)).convert("1"))

    yield show


PEERS: Mapping[str, Peer] = {"RPLCD": rplcd, "luma.lcd": luma}
