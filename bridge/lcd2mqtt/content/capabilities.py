"""What a display can do, given its module and its wiring."""

from dataclasses import dataclass, replace

from lcd2mqtt.layout import Surface
from lcd2mqtt.layout.surface import ScreenTraits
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
    def of(cls, config: DisplayConfig, screen: ScreenTraits | None = None) -> "Capabilities":
        """Work out what the display can really do, as it is wired."""
        light = config.backlight
        module, size = config.module, config.visible_size
        if own := config.screen:
            _, colors, epaper, _ = own.facts
            theme = own.theme or ("light" if epaper else "dark")
            screen = ScreenTraits(colors, epaper, own.interval, own.scale, theme)
        if screen:
            surface = Surface.of_screen(module, size, screen)
        else:
            surface = Surface.of(module, size, config.rom, config.rom_map, config.font)
        able = {
            "backlight": light is not None,
            "brightness": light is not None and light.dims,
            "color": config.colored,
            "contrast": config.module.contrast is not None,
            "image": config.module.graphic,
            "power": True,
            "notify_image": config.module.graphic,
            "night": not surface.still,
            "theme": surface.screen is not None,
            "touch": surface.screen is not None,
        }
        abilities = (*(name for name, has in able.items() if has), *_FEATURES)
        return cls(config, replace(surface, locale=config.locale), abilities)
