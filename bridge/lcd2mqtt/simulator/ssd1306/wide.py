"""The chips of 64 rows: the SSD1306, the SSD1309 and the SH1106."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import ClassVar

from lcd2mqtt.simulator.paged.chip import PagedChip

_SHARED_ARGUMENTS = dict.fromkeys((0x81, 0xA8, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB), 1)
_HORIZONTAL, _VERTICAL, _BY_PAGE = range(3)


class OledChip(PagedChip):
    """An OLED chip. As on common modules, the picture is upright with columns and rows reversed."""

    PAGES = 8

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.reverse_rows = False
        self.contrast, self.multiplex, self.row_offset, self.com_pins = 0x80, 64, 0, 0x12
        self.timing: dict[int, int] = {}  # settings that change no dot, by their command

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a whole command."""
        flag = bool(code & 1)
        match code:
            case _ if code < 0x20:
                self.set_column_nibble(code)
            case _ if 0x40 <= code < 0x80:
                self.start_line = code & 63
            case 0x81:
                self.contrast = arguments[0]
            case 0xA0 | 0xA1:
                self.reverse_columns = flag
            case 0xA4 | 0xA5:
                self.all_on = flag
            case 0xA6 | 0xA7:
                self.inverted = flag
            case 0xA8:
                self.multiplex = (arguments[0] & 63) + 1
            case 0xAE | 0xAF:
                self.on = flag
            case _ if 0xB0 <= code < 0xB8:
                self.page = code & 7
            case _ if 0xC0 <= code < 0xD0:
                self.reverse_rows = bool(code & 8)
            case 0xD3:
                self.row_offset = arguments[0] & 63
            case 0xD5 | 0xD9 | 0xDB:
                self.timing[code] = arguments[0]
                if code == 0xD9 and not all(divmod(arguments[0], 16)):
                    self.fault("a pre-charge period of zero was set")
            case 0xDA:
                self.com_pins = arguments[0] & 0x30 | 2
            case 0xE3:
                pass
            case _:
                self._execute_own(code, *arguments)

    @abstractmethod
    def _execute_own(self, code: int, *arguments: int) -> None: ...

    def line(self, y: int) -> int | None:
        """Return the line of RAM that a row of the screen shows, if any."""
        height = self.geometry.height
        com = height - 1 - y
        alternating = height == 64 or self.geometry.width < 96
        if bool(self.com_pins & 0x10) != alternating:  # not the order that the panel has
            com = com // 2 + com % 2 * 32
        if self.com_pins & 0x20:
            com ^= 32
        row = self.multiplex - 1 - com if self.reverse_rows else com
        row = (row + self.row_offset) % 64
        if row >= self.multiplex:
            return None
        return (row + self.start_line - self.geometry.start_line) % 64


class Ssd1306Chip(OledChip):
    """An SSD1306. It reverses columns as it stores them, so this RAM is in segment order."""

    COLUMNS = 128
    ARGUMENTS: ClassVar[Mapping[int, int]] = _SHARED_ARGUMENTS | {
        0x20: 1, 0x21: 2, 0x22: 2, 0x26: 6, 0x27: 6, 0x29: 5, 0x2A: 5, 0x8D: 1, 0xA3: 2,
    }  # fmt: skip
    RESET_PULSE = RESET_RECOVERY = 3e-6
    FASTEST_SPI = 10e6

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.addressing, self.columns, self.pages = _BY_PAGE, (0, 127), (0, 7)
        self.pump_enabled = self.pumping = self.scrolling = False

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a whole command."""
        if (code < 0x20 or 0xB0 <= code < 0xB8) and self.addressing != _BY_PAGE:
            self.fault("a page-mode address was set in another mode")
            return
        super().execute(code, *arguments)
        if code == 0xA8 and self.multiplex < 16:
            self.fault("a multiplex ratio below 16 was set")
        self.pumping = self.pump_enabled and self.on and (self.pumping or code == 0xAF)

    def _execute_own(self, code: int, *arguments: int) -> None:
        match code:
            case 0x20 if arguments[0] & 3 == 3:
                self.fault("an addressing mode of 3 was set")
            case 0x20:
                self.addressing = arguments[0] & 3
            case 0x21:
                self.columns = (arguments[0] & 127, arguments[1] & 127)
                self.column = self.columns[0]
            case 0x22:
                self.pages = (arguments[0] & 7, arguments[1] & 7)
                self.page = self.pages[0]
            case 0x26 | 0x27 | 0x29 | 0x2A | 0xA3:
                if self.scrolling:
                    self.fault("scrolling was set up while it ran")
            case 0x2E | 0x2F:
                self.scrolling = code == 0x2F
                # Scrolling moves the RAM itself; one step is enough to model that.
                if self.scrolling:
                    self.ram = [row[1:] + row[:1] for row in self.ram]
            case 0x8D:
                self.pump_enabled = bool(arguments[0] & 4)
            case _:
                self.fault(f"{code:02X} is not a command")

    def write(self, byte: int) -> None:
        """Store a byte of data, and move on as the addressing mode says."""
        if self.scrolling:
            self.fault("data was written while scrolling")
            return
        if self.column >= self.COLUMNS:
            self.fault("data was written beyond the RAM")
            return
        self.ram[self.page][127 - self.column if self.reverse_columns else self.column] = byte
        last_column, last_page = self.column == self.columns[1], self.page == self.pages[1]
        if self.addressing != _VERTICAL or last_page:
            self.column = self.columns[0] if last_column else (self.column + 1) % 128
        if self.addressing == _VERTICAL or (self.addressing == _HORIZONTAL and last_column):
            self.page = self.pages[0] if last_page else (self.page + 1) % 8

    def displaying(self) -> bool:
        """Return whether the panel is lit: the pump starts with the command that turns it on."""
        return self.pumping

    def segments(self, page: int) -> bytes:
        """Return a page's columns in screen order, from the left."""
        width = self.geometry.width
        first = self.geometry.offset + (0 if width >= 96 else (self.COLUMNS - width) // 2)
        return bytes(self.ram[page][::-1][first : first + width])


class SmallestSsd1306Chip(Ssd1306Chip):
    """The SSD1306 of a 72x40, which stays dark unless its internal current reference is on."""

    ARGUMENTS: ClassVar[Mapping[int, int]] = {**Ssd1306Chip.ARGUMENTS, 0xAD: 1}

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.own_reference = False

    def _execute_own(self, code: int, *arguments: int) -> None:
        if code == 0xAD:
            self.own_reference = bool(arguments[0] & 0x10)
        else:
            super()._execute_own(code, *arguments)

    def displaying(self) -> bool:
        """Return whether the panel is lit."""
        return self.own_reference and super().displaying()


class Ssd1309Chip(Ssd1306Chip):
    """An SSD1309, powered by its board. While it is locked, it accepts only the unlock command."""

    ARGUMENTS: ClassVar[Mapping[int, int]] = {
        **{code: count for code, count in Ssd1306Chip.ARGUMENTS.items() if code != 0x8D},
        **dict.fromkeys((0x26, 0x27, 0x29, 0x2A), 7),
        0xFD: 1,
    }

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.locked = False

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a whole command."""
        if code == 0xFD:
            self.locked = bool(arguments[0] & 4)
        elif code == 0x8D:
            self.fault("8D is not a command")
        elif not self.locked:
            super().execute(code, *arguments)

    def write(self, byte: int) -> None:
        """Store a byte of data."""
        if not self.locked:
            super().write(byte)

    def displaying(self) -> bool:
        """Return whether the panel is lit."""
        return self.on


class Sh1106Chip(OledChip):
    """An SH1106. It has only page addressing, and more columns than its panel."""

    COLUMNS = 132
    ARGUMENTS: ClassVar[Mapping[int, int]] = _SHARED_ARGUMENTS | {0xAD: 1}
    RESET_PULSE, RESET_RECOVERY = 10e-6, 2e-6
    FASTEST_SPI = 4e6

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.converter, self.pump_level = True, 2

    def _execute_own(self, code: int, *arguments: int) -> None:
        match code:
            case 0x30 | 0x31 | 0x32 | 0x33:
                self.pump_level = code & 3
            case 0xAD:
                if self.on:
                    self.fault("the converter was switched while the display was on")
                self.converter = bool(arguments[0] & 1)
            case 0xE0:
                self.return_column = self.column
            case 0xEE:
                self.end_read_modify_write()
            case _:
                self.fault(f"{code:02X} is not a command")

    def displaying(self) -> bool:
        """Return whether the panel is lit."""
        return self.on and self.converter

    def segments(self, page: int) -> bytes:
        """Return a page's columns in screen order, from the left."""
        row = self.ram[page] if self.reverse_columns else self.ram[page][::-1]
        return bytes(row[self.geometry.offset : self.geometry.offset + self.geometry.width])
