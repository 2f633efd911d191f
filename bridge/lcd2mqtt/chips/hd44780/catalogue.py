"""The character modules."""

from lcd2mqtt.model.catalogue import Appearance, Module, yellow_green

_PITCH = (0.60, 0.60)
_PARALLEL = ("pcf8574", "mcp23008", "gpio")

MODULES = (
    Module(
        "MC42005B6W-SPR",
        "20x4 characters, reflective",
        "HD44780",
        (20, 4),
        _PARALLEL,
        Appearance((164, 174, 140), (164, 174, 140), (30, 38, 58), _PITCH),
        manufacturer="Midas",
        backlight=False,
    ),
    Module(
        "AMC2004AR-B-Y6WFDY-I2C",
        "20x4 characters, yellow-green, native I2C",
        "HD44780",
        (20, 4),
        ("i2c",),
        yellow_green(_PITCH),
        manufacturer="Orient Display",
    ),
    Module(
        "MC20805A6W-SPTLYI",
        "8x2 characters, yellow-green, native I2C",
        "HD44780",
        (8, 2),
        ("i2c",),
        yellow_green((0.60, 0.70)),
        manufacturer="Midas",
    ),
    Module(
        "hd44780",
        "any HD44780-compatible character module",
        "HD44780",
        None,
        (*_PARALLEL, "i2c"),
        yellow_green(_PITCH),
        sizes=(
            (8, 1), (8, 2), (16, 1), (16, 2), (16, 4),
            (20, 2), (20, 4), (24, 2), (40, 2), (40, 4),
        ),
    ),
)  # fmt: skip
