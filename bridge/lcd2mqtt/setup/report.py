"""Builds a block of text to paste into a report about a module.

It includes only fields that are known to be safe. Names, ids, paths and the broker's address are
left out, because any of them may be a host name or a secret.
"""

import platform
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from importlib import metadata

from lcd2mqtt import __version__
from lcd2mqtt.config import Config
from lcd2mqtt.devices.base import Computer
from lcd2mqtt.model.wiring import DisplayConfig, OnI2c
from lcd2mqtt.setup.verdicts import Verdict

_LIBRARIES = ("paho-mqtt", "smbus2", "gpiod", "python-periphery", "pillow", "aioesphomeapi")
_NOT_SETTINGS = ("id", "name", "module", "size", "connection", "own", "locale", "screen")


def report(
    computer: Computer, config: Config, broker: Verdict, displays: Sequence[tuple[Verdict, str]]
) -> str:
    """Return the block. Each display has its verdict, and what its owner saw on the screen."""
    mqtt = config.mqtt
    security = [*["TLS"] * (mqtt.tls is not None), *["login"] * (mqtt.username is not None)]
    lines = [
        f"lcd2mqtt {__version__}, Python {platform.python_version()}",
        f"libraries: {', '.join(_libraries())}",
        f"board: {computer.name or 'no name'}, {platform.machine()}",
        f"system: {_system()}, {platform.system()} {platform.release()}",
        f"broker: {broker.outcome} ({', '.join(security) or 'no TLS or login'})",
    ]
    if not broker.passed:
        lines.append(f"  {_anonymous(broker.detail, config)}")
    for number, (display, (verdict, seen)) in enumerate(
        zip(config.displays, displays, strict=True), 1
    ):
        lines += ["", f"display {number}: {display.module.name}, {_describe(display.size)}"]
        lines += [f"  {line}" for line in _about(computer, display, verdict, seen)]
    text = "\n".join(["```text", *lines, "```"])
    for number, node in enumerate(config.nodes, 1):  # a node is often named after its host
        named = rf"(?<=node )'{node.name}'|(?:(?<=bus: )|(?<=node: )){node.name}(?![\w-])"
        text = re.sub(named, f"#{number}", text)
    return text


def _libraries() -> Iterator[str]:
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            yield f"{name} {metadata.version(name)}"


def _system() -> str:
    try:
        return platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        return "no name"


def _anonymous(cause: str, config: Config) -> str:
    """Leave out the bridge's topic, and the host that OpenSSL quotes."""
    return re.sub(r"'[^' ]+'", "'…'", cause.replace(f"{config.topic}/", "…/"))


def _about(
    computer: Computer, display: DisplayConfig, verdict: Verdict, seen: str
) -> Iterator[str]:
    wiring = display.connection
    if display.screen:
        yield f"connection: {'a node' if display.node else 'a framebuffer'}"
        yield f"screen: {_fields(display.screen, ('touch', 'light'))}"
    else:
        yield f"connection: {type(wiring).__name__.removesuffix('Connection')} {_describe(wiring)}"
    if isinstance(wiring, OnI2c):
        yield f"adapter: {computer.i2c_adapter(wiring.bus)}"
    own = (f"{key}: {value}" for key, value in display.own.items())
    yield f"settings: {', '.join(filter(None, (_fields(display, _NOT_SETTINGS), *own)))}"
    yield f"{verdict.outcome}: {verdict.detail}"
    yield from verdict.notes
    yield f"seen: {seen or '(say what the screen showed, and name the part if you can)'}"


def _fields(value: object, skipped: Sequence[str] = ()) -> str:
    """Format the fields that are set and differ from their default."""
    assert is_dataclass(value)
    return ", ".join(
        f"{field.name}: {f'0x{item:02X}' if field.name == 'address' else _describe(item)}"
        for field in fields(value)
        if field.name not in skipped
        and (item := getattr(value, field.name)) not in (field.default, None, {})
    )


def _describe(value: object) -> str:
    if is_dataclass(value):
        return f"{{{inside}}}" if (inside := _fields(value)) else type(value).__name__
    if isinstance(value, tuple):
        return "x".join(map(str, value)) if len(value) == 2 else str(list(value))
    return str(value)
