"""The chips that drive these modules' LEDs. The I2C address identifies the chip."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

Write = tuple[int, int]  # a register and its value


@dataclass(frozen=True, slots=True)
class LedChip:
    """An LED chip's registers, and the values that the board's maker writes to them."""

    board: str
    levels: tuple[int, int, int]  # the registers for red, green and blue
    set_up: tuple[Write, ...] = ()
    reset: Write | None = None
    highest: int = 255
    # For a chip that still glows at level 0: a register with two on/off bits per LED.
    switches: int | None = None
    apply: Write | None = None
    colored: bool = True


# Wake up, ignore the all-call address 0x70, put all outputs on PWM, and blink at 100% duty.
_PCA9633 = LedChip(
    "Grove LCD RGB v4",
    (0x04, 0x03, 0x02),
    ((0x00, 0x00), (0x08, 0xFF), (0x01, 0x20), (0x06, 0xFF), (0x07, 0x00)),
)

LED_CHIPS: Mapping[int, LedChip] = {
    0x62: _PCA9633,
    # An SGM31323, which has the registers of the KTD2026.
    0x30: LedChip(
        "Grove LCD RGB v5",
        (0x06, 0x07, 0x08),
        ((0x00, 0x00),),
        reset=(0x00, 0x07),
        highest=191,
        switches=0x04,
    ),
    0x60: replace(_PCA9633, board="Waveshare RGB or DFRobot RGB V1"),
    0x2D: LedChip("DFRobot RGB V2", (0x01, 0x02, 0x03)),
    0x6B: LedChip(
        "DFRobot V1.1 in one colour",
        (0x06, 0x05, 0x04),
        ((0x00, 0x20), (0x01, 0x00), (0x02, 0x01), (0x03, 0x04)),
        reset=(0x2F, 0x00),
        apply=(0x07, 0xFF),
        colored=False,
    ),
}
