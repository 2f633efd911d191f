"""The SH1107. Its commons are columns, so its offset and start line move the picture sideways."""

from collections.abc import Mapping
from typing import ClassVar

from lcd2mqtt.simulator.ssd1306.wide import OledChip

_SIDE = 128
_UPSIDE_DOWN = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))
_DIGITS = bytes.maketrans(b"01", b"\0\1")


class Sh1107Chip(OledChip):
    """An SH1107. Its panel is on the middle commons. On a 128x64, column 0 is at the bottom."""

    COLUMNS, PAGES = _SIDE, 16
    ARGUMENTS: ClassVar[Mapping[int, int]] = dict.fromkeys(
        (0x81, 0xA8, 0xAD, 0xD3, 0xD5, 0xD9, 0xDB, 0xDC), 1
    )
    RESET_PULSE, RESET_RECOVERY = 10e-6, 2e-6
    FASTEST_SPI = 4e6

    def reset(self) -> None:
        """Enter the state that follows a reset by the pin."""
        super().reset()
        self.multiplex, self.vertical = _SIDE, False

    def execute(self, code: int, *arguments: int) -> None:
        """Carry out a whole command."""
        match code:
            case 0xA8:
                self.multiplex = arguments[0] % _SIDE + 1
            case 0xD3:
                self.row_offset = arguments[0] % _SIDE
            case _ if code >> 4 == 0xB:
                self.page = code & 15
            case _ if code == 0xDA or 0x40 <= code < 0x80:
                self.fault(f"{code:02X} is not a command")
            case _:
                super().execute(code, *arguments)

    def _execute_own(self, code: int, *arguments: int) -> None:
        match code:
            case 0x20 | 0x21:
                self.vertical = code == 0x21
            case 0xAD:
                self.fault("the converter was set, though boards differ in what they need")
            case 0xDC:
                self.start_line = arguments[0] % _SIDE
            case 0xE0:
                self.return_column = self.column
            case 0xEE:
                self.end_read_modify_write()
            case _:
                self.fault(f"{code:02X} is not a command")

    def write(self, byte: int) -> None:
        """Store a byte of data, and move on as the addressing mode says."""
        if self.vertical and self.column < _SIDE:
            self.ram[self.page][self.column] = byte
            self.page = (self.page + 1) % self.PAGES
        else:
            super().write(byte)

    def displaying(self) -> bool:
        """Return whether the panel is lit."""
        return self.on

    def dots(self) -> list[bytes]:
        """Return the screen, in bands of eight rows."""
        width = min(self.geometry.width, self.geometry.height)
        strips = [self._strip((_SIDE - width) // 2 + x) for x in range(width)]
        if self.geometry.height == _SIDE:
            return [bytes(band) for band in zip(*strips, strict=True)]
        bands = [0] * (width // 8)
        for y, strip in enumerate(reversed(strips)):
            row = f"{int.from_bytes(strip, 'little'):0{_SIDE}b}".encode()[::-1].translate(_DIGITS)
            bands[y // 8] |= int.from_bytes(row) << y % 8
        return [band.to_bytes(_SIDE) for band in bands]

    def _strip(self, common: int) -> bytes:
        """Return the dots along one common, a byte for each page."""
        scanned = ((_SIDE - 1 - common if self.reverse_rows else common) + self.row_offset) % _SIDE
        if not self.displaying() or scanned >= self.multiplex:
            return bytes(self.PAGES)
        column = (
            scanned + self.start_line - self.geometry.start_line + self.geometry.offset
        ) % _SIDE
        strip = bytes(
            0xFF if self.all_on else page[column] ^ 0xFF * self.inverted for page in self.ram
        )
        return strip[::-1].translate(_UPSIDE_DOWN) if self.reverse_columns else strip
