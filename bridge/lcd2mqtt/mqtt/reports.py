"""The payloads that the bridge publishes."""

import json
from collections.abc import Iterable

from lcd2mqtt import __version__
from lcd2mqtt.chips.panel import Health
from lcd2mqtt.content import Snapshot
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.replies import Chosen, Reply
from lcd2mqtt.layout.glyphs.icons import icon_names

PROTOCOL = 1


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _switch(on: bool) -> str:
    return "ON" if on else "OFF"


def _plain(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def reply(told: Reply) -> tuple[str, str]:
    """Return `chosen` or `answer`, and its payload."""
    fields = {key: _plain(value) for key, value in told._asdict().items()}
    return "chosen" if isinstance(told, Chosen) else "answer", _json(fields)


def key(name: str, event: str) -> str:
    """Return `D/key`."""
    return _json({"key": name, "event": event})


def status(online: bool) -> str:
    """Return `B/status` or `D/status`."""
    return "online" if online else "offline"


def info(
    all_capabilities: Iterable[Capabilities], *, is_open: bool = False, added: Iterable[str] = ()
) -> str:
    """Return `B/info`. `added` are the displays that set-up can change while it `is_open`."""
    displays = {}
    for capabilities in all_capabilities:
        config = capabilities.config
        width, height = config.visible_size if config.module.graphic else (None, None)
        displays[config.id] = {
            "name": config.name,
            "module": config.module.name,
            "manufacturer": config.module.manufacturer,
            "columns": capabilities.surface.columns,
            "rows": capabilities.surface.rows,
            "width": width,
            "height": height,
            "abilities": capabilities.abilities,
            "keys": config.real_keys,
        }
    about = {"protocol": PROTOCOL, "version": __version__, "displays": displays}
    setup = {"open": is_open, "displays": list(added), "abilities": ["renew"]}
    return _json({**about, "setup": setup, "icons": icon_names()})


def state(capabilities: Capabilities, applied: Snapshot, *, asleep: bool = False) -> str:
    """Return `D/state`."""
    light = {"state": _switch(applied.backlight), "brightness": applied.brightness}
    if capabilities.config.colored:
        light["color"] = dict(zip("rgb", applied.color, strict=True))
    screen = capabilities.surface.screen
    night = applied.night_or(capabilities.config.night)
    return _json(
        {
            "text": applied.text.rstrip("\n"),
            "image": applied.image is not None,
            "backlight": light if "backlight" in capabilities.abilities else None,
            "power": _switch(applied.power),
            "contrast": capabilities.config.contrast_for(applied.contrast),
            "sleep_after": _plain(
                capabilities.config.sleep_after
                if applied.sleep_after is None
                else applied.sleep_after
            ),
            "asleep": asleep,
            "night": night and night.as_keys(),
            "theme": screen and (applied.theme or screen.theme),
            "held_page": applied.held_page,
            "pages": [page.name for page in applied.pages],
            "owners": {page.name: page.owner for page in applied.pages if page.owner},
        }
    )


def health(report: Health) -> str:
    """Return `D/health`."""
    return _json(
        {"bus_errors": report.bus_errors, "repairs": report.repairs, "error": report.error}
    )


def mistakes(sentences: list[str]) -> str:
    """Return `D/preview/<id>/mistakes`."""
    return json.dumps(sentences)


def refusal(topic: str, cause: str) -> str:
    """Return `D/error` or `B/error`."""
    return json.dumps({"topic": topic, "error": cause})
