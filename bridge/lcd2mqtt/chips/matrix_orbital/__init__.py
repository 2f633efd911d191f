"""Character modules on USB or a serial port: Matrix Orbital's, and Adafruit's backpack."""

from dataclasses import replace

import voluptuous as vol

from lcd2mqtt.chips.driver import Driver, ReadStatus
from lcd2mqtt.chips.family import Connector, Family, Keys, Remedy, RemedyHint, next_of
from lcd2mqtt.common.validation import boolean, choice, is_boolean, line, quote, section, string
from lcd2mqtt.devices.base import Board, Inputs
from lcd2mqtt.model.catalogue import Appearance, Module, Size
from lcd2mqtt.model.wiring import KEYS, DisplayConfig, Keypad, OwnBacklight, SerialConnection

ADAFRUIT = "adafruit-usb"
_BAUDS = ("1200", "2400", "4800", "9600", "14400", "19200", "28800", "38400", "57600", "115200")
_LOOK = Appearance((232, 238, 232), (118, 126, 116), (20, 24, 40), (0.60, 0.65))
_LIGHT = section({"color": boolean})
_LETTERS = dict(zip(("left", "right", "up", "down", "select", "back"), "ABCDEF", strict=True))


def _device(value: object) -> str:
    if not (path := line(value).strip()).startswith("/"):
        raise vol.Invalid(f"expected a path such as /dev/ttyUSB0, not {quote(value)}")
    return path


def _connection(value: object, size: Size) -> SerialConnection:
    baud = vol.All(choice(_BAUDS), vol.Coerce(int))
    return SerialConnection(**section({vol.Required("device"): _device, "baud": baud})(value))


def _letter(value: object) -> str:
    if len(letter := string(value).strip().upper()) != 1 or not "A" <= letter <= "Z":
        raise vol.Invalid(f"expected a letter from A to Z, not {quote(value)}")
    return letter


def _letters(value: object) -> dict[str, str]:
    letters = section(dict.fromkeys(KEYS, _letter))(value)
    if not letters or len(set(letters.values())) < len(letters):
        raise vol.Invalid("expected another letter for each key, such as {up: B, down: H}")
    return letters


class _MatrixOrbital(Family):
    name = "matrix_orbital"
    modules = (
        Module(
            "matrix-orbital",
            "a Matrix Orbital character module, with or without keys",
            "Matrix Orbital",
            None,
            ("serial",),
            _LOOK,
            sizes=((8, 2), (16, 2), (20, 2), (20, 4), (40, 2), (40, 4)),
            contrast=50,
        ),
        Module(
            ADAFRUIT,
            "a character module on Adafruit's USB and serial backpack",
            "Adafruit backpack",
            None,
            ("serial",),
            _LOOK,
            sizes=((16, 2), (20, 4)),
            contrast=82,
        ),
    )
    connectors = (
        Connector("serial", "on USB or a serial port", _connection, {"device": "/dev/ttyUSB0"}),
    )
    settings = {"key_letters": _letters}  # noqa: RUF012
    keypad = Keypad(_LETTERS, own=True)

    def own_backlight(self, value: object) -> OwnBacklight:
        given = {} if value is None or is_boolean(value) else value
        return OwnBacklight(dims=True, colored=_LIGHT(given).get("color", True))

    def completed(self, display: DisplayConfig, size: Size | None) -> DisplayConfig:
        wiring, light, keys = display.connection, display.backlight, display.keys
        assert isinstance(wiring, SerialConnection)
        adafruit = display.module.name == ADAFRUIT
        if adafruit and "key_letters" in display.own:
            raise vol.Invalid(f"{ADAFRUIT} has no keys", ["key_letters"])
        if keys and keys.own:
            keys = None if adafruit else Keypad(display.own.get("key_letters", _LETTERS), own=True)
        if isinstance(light, OwnBacklight):
            light = replace(light, colored=light.colored and adafruit, fades=not adafruit)
        wiring = replace(wiring, baud=wiring.baud or (9600 if adafruit else 19200))
        return replace(display, connection=wiring, backlight=light, keys=keys)

    def open(self, board: Board, display: DisplayConfig) -> Driver:
        from lcd2mqtt.chips.matrix_orbital.driver import SerialDriver

        return SerialDriver(board, display, stores=display.module.name == ADAFRUIT)

    def open_keys(self, board: Board, display: DisplayConfig) -> Inputs:
        from lcd2mqtt.chips.matrix_orbital.keys import LetterKeys

        return LetterKeys(board, display)

    def remedy_hints(self, display: DisplayConfig) -> list[RemedyHint]:
        return [
            ("blank, faint or solid blocks", "change contrast (0-100)"),
            ("garbage", "set the connection's baud to the module's"),
            ("rows in the wrong place", "change size; then unplug the module once"),
        ]

    def remedies(self, display: DisplayConfig, keys: Keys) -> list[Remedy]:
        wiring, usual = display.connection, display.module.contrast or 0
        assert isinstance(wiring, SerialConnection)
        steps = [min(usual + step, 100) for step in (0, 15, -15, -30)]
        contrast = next_of(steps, usual if display.contrast is None else display.contrast)
        baud = keys["connection"] | {"baud": next_of((19200, 9600, 115200), wiring.baud)}
        return [
            Remedy("blank", "It is blank, faint or all dark", None, keys | {"contrast": contrast}),
            Remedy("garbage", "It shows blocks or garbage", None, keys | {"connection": baud}),
        ]

    def who_answered(self, display: DisplayConfig, answer: ReadStatus) -> str:
        return "The port is there. Look at the screen to confirm the module."


FAMILY = _MatrixOrbital()
