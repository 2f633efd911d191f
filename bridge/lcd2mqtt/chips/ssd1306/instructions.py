"""The commands of four OLED controllers. They differ mainly in their power supply and RAM."""

from lcd2mqtt.chips.paged.ram import InstructionSet, Ram, column_address, page_address
from lcd2mqtt.chips.ssd1306.i2c import OledI2cLink
from lcd2mqtt.devices.base import I2cDevice
from lcd2mqtt.model.wiring import DisplayConfig

_START_LINE = 0x40
_CONTRAST = 0x81
_SEGMENTS_REVERSED = 0xA1
_SHOW_RAM = 0xA4
_NOT_INVERTED = 0xA6
_MULTIPLEX = 0xA8
_DISPLAY_OFF, _DISPLAY_ON = 0xAE, 0xAF
_COM_REVERSED = 0xC8
_DISPLAY_OFFSET = 0xD3
_CLOCK = 0xD5
_PRECHARGE = 0xD9
_COM_PINS, _SEQUENTIAL, _ALTERNATING = 0xDA, 0x02, 0x12
_DESELECT_LEVEL = 0xDB
_NOP = 0xE3

# Only on the SSD1306
_ADDRESSING, _HORIZONTAL, _BY_PAGE = 0x20, 0x00, 0x02
_COLUMN_RANGE, _PAGE_RANGE = 0x21, 0x22
_STOP_SCROLLING = 0x2E
_CHARGE_PUMP_ON = (0x8D, 0x14)
_OWN_CURRENT_REFERENCE = (0xAD, 0x30)  # for the 72x40, which has no resistor for one
_IN_SEQUENCE = ((128, 32), (96, 16))  # the panels whose rows do not alternate between two sides
_CENTRED = (64, 72)  # the widths that lie in the middle of the RAM

# Only on the SSD1309
_UNLOCK = (0xFD, 0x12)

# Only on the SH1107
_PAGE_MODE, _FIRST_COLUMN = 0x20, 0xDC
_SEGMENTS_IN_ORDER, _COM_IN_ORDER = 0xA0, 0xC0

# Only on the SH1106
_PUMP_8_VOLTS = 0x32
_CONVERTER_ON = (0xAD, 0x8B)
_END_READ_MODIFY_WRITE = 0xEE


_WHOLE_PAGES = (
    # The ranges also limit page mode, but they can be set only in another mode.
    *(_ADDRESSING, _HORIZONTAL, _COLUMN_RANGE, 0, 127, _PAGE_RANGE, 0, 7),
    *(_ADDRESSING, _BY_PAGE),
)


class _Oled(InstructionSet):
    ping = bytes((_NOP,))
    # The chips need microseconds, but some boards hold the pin down longer. u8g2 waits as long.
    reset_seconds = 0.1
    on, off = bytes((_DISPLAY_ON,)), bytes((_DISPLAY_OFF,))
    _settings: bytes

    def settings(self, contrast: int) -> bytes:
        """Set every register."""
        return self.contrast(contrast) + self._settings

    def contrast(self, contrast: int) -> bytes:
        """Map 0-100 to the chip's 256 current levels."""
        return bytes((_CONTRAST, round(contrast * 255 / 100)))

    def i2c_link(self, device: I2cDevice) -> OledI2cLink:
        """Return the link."""
        return OledI2cLink(device)


class _Wide(_Oled):
    """A chip of 64 rows."""

    def __init__(self, display: DisplayConfig, columns: int, own: bytes) -> None:
        width, height = display.size
        # With a start line, pages below a short screen become visible.
        pages = 8 if display.start_line else height // 8
        offset = display.first_column + (columns - width) // 2 * (width in _CENTRED)
        self.ram = Ram(1, pages, columns, width, offset, page_address, column_address)
        self._settings = own + bytes(
            (
                *(_MULTIPLEX, height - 1),
                *(_COM_PINS, _SEQUENTIAL if display.size in _IN_SEQUENCE else _ALTERNATING),
                *(_DISPLAY_OFFSET, 0),
                _START_LINE | display.start_line,
                _SEGMENTS_REVERSED,
                _COM_REVERSED,
                _NOT_INVERTED,
                _SHOW_RAM,
            )
        )


class Ssd1306(_Wide):
    """The SSD1306, powering its panel from its own charge pump."""

    # The longest command, which sets up scrolling, takes six arguments. A NOP taken as an argument
    # could stop the pump or select an invalid mode. This byte is safe as any command's argument.
    resync = bytes((*[_NOT_INVERTED] * 6, _STOP_SCROLLING))
    fastest_spi = 10_000_000

    def __init__(self, display: DisplayConfig) -> None:
        own = (
            *_WHOLE_PAGES,
            *(_CLOCK, 0x80, _PRECHARGE, 0xF1, _DESELECT_LEVEL, 0x20),
            *_CHARGE_PUMP_ON,
            *(_OWN_CURRENT_REFERENCE if display.size == (72, 40) else ()),
        )
        super().__init__(display, 128, bytes(own))


class Ssd1309(_Wide):
    """The SSD1309. It has no pump, longer scrolling commands, and a lock that noise can set."""

    resync = bytes((*[_NOT_INVERTED] * 7, *_UNLOCK, _STOP_SCROLLING))

    def __init__(self, display: DisplayConfig) -> None:
        own = (*_WHOLE_PAGES, _CLOCK, 0xA0, _PRECHARGE, 0xD3, _DESELECT_LEVEL, 0x20)
        super().__init__(display, 128, bytes(own))


class Sh1106(_Wide):
    """The SH1106, powering its panel from its own converter."""

    resync = bytes((_NOP, _END_READ_MODIFY_WRITE))
    # The converter is on from reset, and may be switched only while the display is off.
    off = bytes((_DISPLAY_OFF, *_CONVERTER_ON))

    def __init__(self, display: DisplayConfig) -> None:
        own = (_CLOCK, 0x50, _PRECHARGE, 0x22, _DESELECT_LEVEL, 0x35, _PUMP_8_VOLTS)
        super().__init__(display, 132, bytes(own))


class Sh1107(_Oled):
    """The SH1107. Its panels are 128 dots tall, on its middle columns. A 128x64 is rotated."""

    resync = Sh1106.resync

    def __init__(self, display: DisplayConfig) -> None:
        width = min(display.size)
        self.turn = 90 if display.size == (128, 64) else 0
        # With a start line, columns beside a narrow screen become visible.
        columns = 128 if display.start_line else width
        self.ram = Ram(1, 16, columns, width, display.first_column, page_address, column_address)
        self._settings = bytes(
            (
                _PAGE_MODE,
                *(_MULTIPLEX, 79 if width == 80 else 127),
                *(_DISPLAY_OFFSET, (width - 128) // 2 % 128),
                *(_FIRST_COLUMN, display.start_line),
                *(_CLOCK, 0x51, _PRECHARGE, 0x22, _DESELECT_LEVEL, 0x35),
                _SEGMENTS_IN_ORDER,
                _COM_IN_ORDER,
                _NOT_INVERTED,
                _SHOW_RAM,
            )
        )
