"""The built-in icons: their names, their emoji, and the characters that can replace them."""

from functools import cache
from typing import NamedTuple

from lcd2mqtt.layout.glyphs.cells import Glyph, SlotPriority
from lcd2mqtt.layout.glyphs.fonts import drawings


class Icon(NamedTuple):
    """A built-in icon.

    `symbol` is one column wide in a terminal. The last of `stand_ins` is in every ROM.
    """

    symbol: str
    stand_ins: str
    emoji: str = ""
    aliases: str = ""


# The states of a Home Assistant weather entity are aliases of the weather icons.
ICONS = {
    "weather-sunny": Icon(
        "☀", "*", "☀🌞🔆☼", "sunny white-balance-sunny brightness-7 sun-wireless"
    ),
    "weather-night": Icon("☾", "(", "🌙🌛🌜☾", "clear-night"),
    "weather-cloudy": Icon("☁", "=", "☁🌥", "cloudy cloud"),
    "weather-partly-cloudy": Icon("◒", "=", "⛅🌤", "partlycloudy"),
    "weather-rainy": Icon("⛆", "/", "🌧🌦", "rainy"),
    "weather-pouring": Icon("⫽", "/", "", "pouring"),
    "weather-snowy": Icon("❅", "*", "🌨⛄☃", "snowy snowy-rainy hail"),
    "weather-lightning": Icon("☈", "!", "🌩⛈", "lightning lightning-rainy"),
    "weather-fog": Icon("≡", "≡=", "🌫🌁", "fog"),
    "weather-windy": Icon("≋", "≈=", "💨🌬", "windy windy-variant"),
    "snowflake": Icon("❄", "*", "❄🥶", "air-conditioner"),
    "umbrella": Icon("☂", "T", "☂☔🌂"),
    "thermometer": Icon("Ŧ", "T", "🌡", "thermostat home-thermometer thermometer-lines"),
    "water": Icon("♦", "H", "💧💦🚿", "water-percent water-opacity"),
    "fire": Icon("♨", "^", "🔥♨", "radiator"),
    "fan": Icon("✣", "x", "🌀"),
    "gauge": Icon("◔", "O", "", "speedometer"),
    "leaf": Icon("❦", "%", "🍃🌿🌱", "sprout sprout-outline"),
    "home": Icon("⌂", "⌂^", "🏠🏡", "home-assistant home-outline"),
    "door": Icon("▯", "D", "🚪", "door-closed"),
    "door-open": Icon("◧", "/"),
    "window-closed": Icon("⊞", "#", "🪟", "window-closed-variant"),
    "window-open": Icon("⊟", "/", "", "window-open-variant"),
    "garage": Icon("☖", "G"),
    "lock": Icon("▣", "L", "🔒🔐"),
    "lock-open": Icon("▢", "U", "🔓", "lock-open-variant"),
    "key": Icon("⚷", "F", "🔑🗝"),
    "shield": Icon("⛊", "V", "🛡", "shield-home security"),
    "bell": Icon("⍾", "!", "🔔🛎", "bell-ring doorbell"),
    "alert": Icon(
        "⚠",
        "!",
        "⚠🚨❗❕",
        "alert-circle exceptional smoke-detector-alert smoke-detector-variant-alert",
    ),
    "information": Icon("ℹ", "i", "ℹ"),
    "check": Icon("✓", "√v", "✓✔✅☑", "check-circle check-circle-outline checkbox-marked-circle"),
    "close": Icon("✗", "×x", "✗✘✕✖❌❎", "close-circle-outline"),
    "battery": Icon("▮", "B", "🔋", "battery-90"),
    "battery-high": Icon("⣶", "B", "", "battery-70 battery-80"),
    "battery-medium": Icon("⣤", "B", "", "battery-40 battery-50 battery-60"),
    "battery-low": Icon("⣀", "b", "🪫", "battery-20 battery-30"),
    "battery-outline": Icon("⌷", "_", "", "battery-10 battery-alert"),
    "battery-charging": Icon("⌁", "+"),
    "flash": Icon("↯", "/", "⚡", "lightning-bolt"),
    "power": Icon("⏻", "O", "⏻"),
    "power-plug": Icon("⑂", "Y", "🔌"),
    "solar-power": Icon("☼", "*", "", "solar-panel"),
    "transmission-tower": Icon("♜", "A"),
    "lightbulb": Icon("✺", "*", "💡", "lightbulb-on"),
    "lightbulb-outline": Icon("⚲", "o", "", "lightbulb-off"),
    "wifi": Icon("◠", "W", "🛜"),
    "signal": Icon("◢", "/", "📶"),
    "music": Icon("♪", "♪>", "🎵🎶🎧", "music-note"),
    "play": Icon("▶", "▶>", "▶⏵", "playing"),
    "pause": Icon("‖", '‖"', "⏸", "paused"),
    "stop": Icon("■", "#", "⏹"),
    "volume-high": Icon("◀", "◀<", "🔊🔉🔈📢", "speaker"),
    "television": Icon("⎚", "#", "📺"),
    "phone": Icon("☎", "C", "📞☎📱"),
    "email": Icon("✉", "@", "✉📧📨📩📬📫", "mailbox"),
    "clock": Icon(
        "◷",
        "@",
        "⏰⌚⏱⏲🕐🕑🕒🕓🕔🕕🕖🕗🕘🕙🕚🕛",
        "clock-outline alarm timer timer-outline clock-start",
    ),
    "timer-sand": Icon("⧗", "X", "⌛⏳", "progress-clock"),
    "calendar": Icon("▦", "#", "📅📆🗓", "calendar-clock"),
    "account": Icon("♟", "&", "👤👥🧑👨👩👪", "human"),
    "walk": Icon("⚶", "&", "🚶🏃", "run motion-sensor"),
    "car": Icon("⛍", "A", "🚗🚘🚙", "car-electric"),
    "washing-machine": Icon("⌻", "O", "🧺", "tumble-dryer dishwasher"),
    "trash-can": Icon("♺", "U", "🗑♻🚮", "delete"),
    "coffee": Icon("⛾", "u", "☕🍵"),
    "package-variant": Icon("❒", "#", "📦🎁", "package package-variant-closed"),
    "flag": Icon("⚑", "P", "🚩🏁🏳🏴⚑"),
    "heart": Icon("♥", "♥*", "❤💓💕💖💗💙💚💛💜🖤🤍🧡"),
    "star": Icon("★", "*", "⭐🌟✨★☆🎉"),
    "emoticon": Icon("☺", ")", "☺🙂😀😁😂😃😄😉😊😍😎🤣🥰", "emoticon-happy"),
    "emoticon-sad": Icon("☹", "(", "☹🙁😞😟😢😭"),
    "thumb-up": Icon("☝", "+", "👍👌"),
    "arrow-up": Icon("↑", "↑^", "⬆🔼📈🔺⏫"),
    "arrow-down": Icon("↓", "↓v", "⬇🔽📉🔻⏬"),
    "arrow-left": Icon("←", "←<", "⬅"),
    "arrow-right": Icon("→", "→>", "➡➔➜"),
    "thumb-down": Icon("☟", "-", "👎"),
    "bell-off": Icon("⍉", "_", "🔕"),
    "volume-off": Icon("⊗", "x", "🔇", "volume-mute"),
    "cancel": Icon("⊖", "X", "⛔🚫🛑", "circle-slice-8"),
    # The display has no colours, so each coloured status emoji gets its own shape.
    "circle": Icon("⬤", "●#", "🔴🟥"),
    "circle-outline": Icon("◯", "o", "🟢🟩⭕", "radiobox-blank"),
    "circle-half-full": Icon("◐", "=", "🟡🟨"),
    "triangle": Icon("⛰", "▲A", "🟠🟧🔶🔸"),
    "rhombus": Icon("⬥", "*", "🔵🟦🔷🔹"),
    "rhombus-outline": Icon("⬦", "%", "🟣🟪"),
    "triangle-outline": Icon("△", "&", "🟤🟫"),
    "square": Icon("◼", "█@", "⚫⬛"),
    "square-outline": Icon("◻", "_", "⚪⬜"),
    "link-off": Icon("⊘", "!"),
    # With these, each of Home Assistant's domains and device classes has its icon.
    "eye": Icon("◉", "o", "", "eye-check"),
    "toggle-switch-variant": Icon("⊶", "I", "", "toggle-switch"),
    "toggle-switch-variant-off": Icon("⊷", "O", "", "toggle-switch-off"),
    "garage-open": Icon("⊓", "/"),
    "gate": Icon("⧻", "#"),
    "gate-open": Icon("⫴", "/"),
    "blinds-horizontal": Icon("⩸", "/", "", "roller-shade window-shutter-open"),
    "blinds-horizontal-closed": Icon("≣", "#", "", "roller-shade-closed window-shutter"),
    "curtains": Icon("⋔", "/"),
    "curtains-closed": Icon("⫼", "#"),
    "valve-open": Icon("⋈", "=", "", "valve pipe-valve"),
    "valve-closed": Icon("⧓", "X"),
    "water-off": Icon("⬨", "-"),
    "water-boiler": Icon("⍌", "B"),
    "air-humidifier": Icon("⍙", "H"),
    "air-filter": Icon("⌸", "="),
    "storage-tank": Icon("⌼", "U", "", "car-coolant-level"),
    "meter-gas": Icon("⌺", "G"),
    "smoke-detector": Icon("⍜", "o", "", "smoke-detector-variant"),
    "molecule": Icon("⌬", "%", "", "molecule-co molecule-co2"),
    "radioactive": Icon("☢", "*"),
    "ph": Icon("⚗", "U"),
    "spoon-sugar": Icon("⫯", "o"),
    "sine-wave": Icon("∿", "~-", "", "current-ac"),
    "angle-acute": Icon("∠", "<"),
    "car-battery": Icon("⎍", "B"),
    "power-plug-off": Icon("⑃", "y"),
    "battery-unknown": Icon("⍰", "b"),
    "cash": Icon("⛀", "$"),
    "weight": Icon("⏢", "W"),
    "arrow-left-right": Icon("⇔", "-"),
    "texture-box": Icon("▨", "#"),
    "compass-rose": Icon("✥", "+"),
    "map-marker": Icon("⌖", "V", "", "crosshairs-question"),
    "database": Icon("⛁", "D"),
    "ear-hearing": Icon("☊", ")"),
    "music-note-off": Icon("♮", "_"),
    "motion-sensor-off": Icon("⚵", "_"),
    "vibrate": Icon("⧘", "~="),
    "crop-portrait": Icon("⌑", "O"),
    "octagon": Icon("⯃", "O"),
    "glass-fragile": Icon("⑁", "Y"),
    "check-network-outline": Icon("⊥", "+"),
    "close-network-outline": Icon("⫫", "x", "", "wifi-off"),
    "radio-tower": Icon("⍑", "Y", "", "antenna"),
    "remote": Icon("⍞", "i"),
    "led-on": Icon("⍎", "*"),
    "led-off": Icon("⍕", "o"),
    "cast": Icon("⎗", "#"),
    "audio-video": Icon("⏛", "=", "", "projector"),
    "video": Icon("⏍", ">"),
    "image": Icon("⛶", "#"),
    "bullhorn": Icon("⊲", "!"),
    "microphone": Icon("⍖", "i", "", "microphone-message account-voice"),
    "message": Icon("⌨", '"', "", "forum-outline chat-sleep speaker-message"),
    "robot": Icon("⍟", "R"),
    "robot-vacuum": Icon("⊚", "O"),
    "robot-mower": Icon("⛟", "m"),
    "script-text": Icon("∫", "S"),
    "format-list-bulleted": Icon("☰", "=", "", "clipboard-list"),
    "form-textbox": Icon("⌶", "I"),
    "ray-vertex": Icon("⊸", "-"),
    "button-pointer": Icon("⍝", "o", "", "gesture-tap-button"),
    "restart": Icon("↻", "@"),
    "package-up": Icon("⍐", "^"),
    "palette": Icon("◍", "%"),
    "tag": Icon("⌦", ">", "", "tag-outline"),
    "star-four-points": Icon("✦", "*"),
    "dock-top": Icon("⊤", "/"),
    "card": Icon("▬", "#"),
    "awning": Icon("⏠", "^"),
    "awning-outline": Icon("⏜", "-"),
    "brightness-5": Icon("☉", "*"),
}
NAMES = {icon.symbol: name for name, icon in ICONS.items()}

# For each built-in icon, the words that suggest it in the name of a Material Design icon.
_KINDS = {
    "lightbulb": "light lights lamp lamps chandelier sconce bulb spotlight led",
    "fire": "heat heating fireplace stove oven grill",
    "water": "pool shower bathtub faucet sprinkler waves pump",
    "power-plug": "socket outlet ev",
    "leaf": "flower tree grass forest",
    "account": "face baby",
    "video": "cctv camera webcam",
    "television": "monitor laptop tablet desktop",
    "phone": "cellphone",
    "wifi": "router network lan",
    "database": "memory harddisk",
    "blinds-horizontal": "blinds",
    "cash": "currency",
    "cloud": "weather",
}
# Never chosen by a word: `square-wave` is not a square.
_SHAPES = ("circle", "rhombus", "square", "triangle", "octagon")


def icon_names() -> list[str]:
    """Return every name and alias."""
    return [alias for name, icon in ICONS.items() for alias in (name, *icon.aliases.split())]


@cache
def by_name() -> dict[str, Glyph]:
    """Return the icons by name and by alias."""
    art = drawings("icons")
    return {
        alias: Glyph(art[name], icon.symbol, icon.stand_ins, SlotPriority.ICON)
        for name, icon in ICONS.items()
        for alias in (name, *icon.aliases.split())
    }


@cache
def by_emoji() -> dict[str, Glyph]:
    """Return the icons by the emoji that they are drawn for."""
    return {emoji: by_name()[name] for name, icon in ICONS.items() for emoji in icon.emoji}


def find_icon(name: str) -> Glyph | None:
    """Return a built-in icon or a Material Design icon, or None if the name is unknown.

    In a small cell, a Material Design icon is drawn as the most similar built-in icon. A second
    name chooses that icon, as in `mdi:sofa home`.
    """
    icons, (typed, _, small) = by_name(), name.lower().replace("_", "-").partition(" ")
    name = typed.removeprefix("mdi:")
    if small:
        glyph = icons.get(small.strip()) or find_icon(typed)
        return glyph and glyph._replace(name=name)
    if own := icons.get(name) or icons.get(name.removesuffix("-outline").removesuffix("-variant")):
        return own if name == typed else own._replace(name=name)
    from lcd2mqtt.layout.glyphs import mdi  # few displays ever need it

    return icons[_nearest(name)]._replace(name=name) if mdi.character_of(name) else None


def _nearest(name: str) -> str:
    """Return the built-in icon that matches the longest start of the name, or else a word in it."""
    words = name.split("-")
    starts = ["-".join(words[:count]) for count in range(len(words), 0, -1)]
    kinds = [icon for word in words for icon, kind in _KINDS.items() if word in kind.split()]
    known = (each for each in (*starts, *words, *kinds) if each in by_name())
    return next((each for each in known if each not in _SHAPES), "information")


def mark(name: str, stand_in: str) -> Glyph:
    """Return an icon as a warning mark. It has a lower slot priority than any letter."""
    return by_name()[name]._replace(stand_ins=stand_in, priority=SlotPriority.LOOK_ALIKE)
