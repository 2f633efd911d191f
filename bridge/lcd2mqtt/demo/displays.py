"""The demo's five modules, wired so that they could share one Pi, and its two screens."""

DISPLAYS = {
    "rack": {
        "module": "MC42005B6W-SPR",
        "connection": {"type": "gpio", "rs": 7, "e": 9, "data": [0, 1, 14, 15]},
    },
    "kitchen": {
        "module": "AMC2004AR-B-Y6WFDY-I2C",
        "connection": {"type": "i2c", "address": "0x3C"},
        "backlight": {"gpio": 26},
    },
    "door": {
        "module": "MC20805A6W-SPTLYI",
        "connection": {"type": "i2c", "address": "0x3D"},
        "backlight": {"gpio": 18},
    },
    "shed": {
        "module": "MTG-S12232AFYHSAY",
        "connection": {
            "type": "gpio",
            "a0": 4,
            "e": 17,
            "cs1": 27,
            "cs2": 22,
            "reset": 23,
            "data": [5, 6, 12, 13, 16, 19, 20, 21],
        },
        "backlight": {"pwm": 1},
    },
    "wall": {
        "module": "MCCOG128064C6W-FPTLW",
        "connection": {"type": "spi", "a0": 24, "reset": 25},
        "backlight": {"pwm": 0},
    },
}
SCREENS = {
    "hall": {"module": "screen", "size": "320x240", "connection": {"type": "framebuffer"}},
    "fridge": {
        "module": "screen",
        "size": "152x88",
        "epaper": True,
        "min_interval": 10,
        "connection": {"type": "framebuffer", "device": "/dev/fb1"},
    },
}

# Modules on another bus, for trying set-up. The first one does not work with the default settings.
SPARES = {
    "uncommon": {
        "module": "MC42005B6W-SPR",
        "rom": "A02",
        "connection": {"type": "pcf8574", "bus": 2, "pinout": "mjkdz"},
    },
    "usual": {"module": "MC20805A6W-SPTLYI", "connection": {"type": "i2c", "bus": 2}},
}
