"""What a display can do, given its module and its wiring."""

from dataclasses import dataclass, replace

from lcd2mqtt.layout import Surface
from lcd2mqtt.model.wiring import DisplayConfig

# The features that every display has. `B/info` lists them, because older bridges lack some.
_FEATURES = (
    "label",
    "language",
    "time_zone",
    "take_over",
    "watch",
    "press",
    "menu",
    "answers",
    "sleep_after",
    "qr",
    "mdi",
    "scripts",
    "asleep",
    "dismiss_any",
    "blocks",
    "expire_after",
)


@dataclass(frozen=True, slots=True)
class Capabilities:
    """A display's configuration, its drawing surface, and the abilities that `B/info` announces."""

    config: DisplayConfig
    surface: Surface
    abilities: tuple[str, ...]

    @classmethod
    def of(cls, config: DisplayConfig) -> "Capabilities":
        """Work out what the display can really do, as it is wired."""
        light = config.backlight
        able = {
            "backlight": light is not None,
            "brightness": light is not None and light.dims,
            "color": config.colored,
            "contrast": config.module.contrast is not None,
            "image": config.module.graphic,
            "power": True,
        }
        surface = Surface.of(
            config.module, config.visible_size, config.rom, config.rom_map, config.font
        )
        abilities = (*(name for name, has in able.items() if has), *_FEATURES)
        return cls(config, replace(surface, locale=config.locale), abilities)
