"""The questions that `init` asks in a terminal. The answers become configuration keys."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

import click
import voluptuous as vol
from rich.console import Console

from lcd2mqtt.chips import MODULES, connectors_of, family_of
from lcd2mqtt.chips.family import Keys, Remedy
from lcd2mqtt.cli import verdicts
from lcd2mqtt.cli.terminal import lcd_panel
from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.common.validation import line
from lcd2mqtt.config import parse_config, values
from lcd2mqtt.config.document import parse_keys
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.devices.base import Bus, Computer, bus_name
from lcd2mqtt.model.catalogue import Module
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.setup.config_text import value_text
from lcd2mqtt.setup.kinds import first_guess, kinds_at, sizes_of, usual_wiring, wiring_at
from lcd2mqtt.setup.pattern import pattern_with_letters
from lcd2mqtt.setup.screens import measured
from lcd2mqtt.setup.verdicts import on_display

T = TypeVar("T")

_WORDS = ("retry", "keep", "skip")


def choose(question: str, choices: Sequence[tuple[str, T]], default: int | None = None) -> T:
    """Ask for one of several things by its number."""
    click.echo(f"\n{question}")
    for number, (label, _) in enumerate(choices, 1):
        click.echo(f"  {number}. {label}")
    answer: int = click.prompt("Number", default=default, type=click.IntRange(1, len(choices)))
    return choices[answer - 1][1]


def ask(question: str, check: Callable[[str], object], default: str | None = None) -> str:
    """Ask until the answer passes a validator of the configuration."""
    while True:
        answer: str = click.prompt(question, default=default).strip()
        try:
            check(answer)
        except (vol.Invalid, ConfigError) as error:
            click.echo(f"  {error}")
        else:
            return answer


def at_address(computer: Computer, bus: Bus, address: int) -> Keys | None:
    """Ask what answers at an address. Sending the wrong chip's commands can do harm."""
    kinds = [(each.variant.looks, each) for each in kinds_at(computer, bus, address)]
    answer = choose(
        f"What is at 0x{address:02X} on {bus_name(bus)}?",
        [*kinds, ("something else: leave it alone", None)],
        default=1 if address == 0x27 else None,
    )
    if answer is None:
        return None
    return _sized(answer.module, wiring_at(answer.connector, bus, address)) | answer.variant.keys


def another() -> Keys:
    """Ask for a module that no scan has found."""
    module = choose("Which module is it?", [(_name(module), module) for module in MODULES])
    connector, *others = connectors = connectors_of(module)
    if others:
        connector = choose("How is it attached?", [(each.words, each) for each in connectors])
    variant, *rest = variants = family_of(module).variants(module, connector, connector.companions)
    if rest:
        variant = choose("Which is it?", [(each.looks, each) for each in variants])
    click.echo("Pins are BCM numbers; docs/modules.md has the wiring.")
    wiring = ask("connection", parse_keys, value_text(usual_wiring(connector)))
    return _sized(module, parse_keys(wiring)) | variant.keys


def try_out(computer: Computer, name: str, keys: Keys, file: Mapping[str, Any]) -> bool:
    """Show the pattern and change `keys` until it is right. False means to leave the module out.

    `file` is the rest of the configuration so far.
    """
    while True:
        remedies: list[Remedy] = []
        with ExitStack() as patterns:
            click.echo()
            display = _checked(name, keys, file)
            if display is not None and _shows(computer, display, patterns):
                if click.confirm("Does it look like this?", default=True):
                    return True
                remedies = family_of(display.module).remedies(display, keys)
            answer = _what_is_wrong(keys, remedies)
            if answer.isdecimal():
                _apply(remedies[int(answer) - 1], keys)
                continue
        if answer == "skip" or (answer == "keep" and display is not None):
            return answer == "keep"
        for key, value in ({} if answer in _WORDS else parse_keys(answer)).items():
            inner = key.removeprefix("connection.")
            wired = inner != key or inner in ("pinout", *keys["connection"])
            (keys["connection"] if wired else keys)[inner] = value


def _shows(computer: Computer, display: DisplayConfig, patterns: ExitStack) -> bool:
    display = measured(computer, display)
    capabilities = Capabilities.of(display)
    frame = pattern_with_letters(capabilities)
    verdict = on_display(computer, display, patterns, frame)
    if verdict.passed:
        verdict = replace(verdict, detail="the pattern has been sent", remedy_hints=())
    if verdicts.say(verdict):
        Console().print(lcd_panel(capabilities.surface, frame, 1.0, display.id))
    return verdict.passed


def _what_is_wrong(keys: Keys, remedies: Sequence[Remedy]) -> str:
    numbers = [str(number) for number in range(1, len(remedies) + 1)]
    click.echo(f"Its settings are {value_text(keys)}")
    for number, remedy in zip(numbers, remedies, strict=True):
        click.echo(f"  {number}. {remedy.seen}")
    answer = ask(
        f"{'What you see, by its number; a' if remedies else 'A'} setting to change, "
        "as `size: 20x4`; or `retry`, `keep` or `skip`",
        lambda typed: typed.casefold() in (*_WORDS, *numbers) or parse_keys(typed),
    )
    return answer.casefold() if answer.casefold() in _WORDS else answer


def _apply(remedy: Remedy, keys: Keys) -> None:
    if remedy.advice and click.confirm(f"{remedy.advice}\nDid that help?", default=True):
        return
    if remedy.settings is not None:
        keys.clear()
        keys.update(remedy.settings)


def broker(keys: Keys) -> None:
    """Ask for the broker, changing `keys`."""
    click.echo("\nThe MQTT broker. With Home Assistant's Mosquitto app, it is that computer, and")
    click.echo("the login is any Home Assistant user's.")
    keys["host"] = ask("Host", values.host, keys["host"])
    keys["port"] = click.prompt("Port", default=keys["port"], type=click.IntRange(1, 65535))
    keys["tls"] = keys["tls"] or keys["port"] == 8883
    keys["username"] = ask("User name, if any", line, keys["username"] or "") or None


def _name(module: Module) -> str:
    return f"{module.name} ({module.description})" if module.manufacturer else module.description


def _sized(module: Module, connection: Keys) -> Keys:
    sizes = ["{}x{}".format(*size) for size in sizes_of(module)]
    size = values.size(ask(f"Size ({', '.join(sizes)})", values.size, sizes[0])) if sizes else None
    return first_guess(module, connection, size)


def _checked(name: str, keys: Keys, file: Mapping[str, Any]) -> DisplayConfig | None:
    try:
        return parse_config(
            {**file, "displays": {**file["displays"], name: keys}}, Path()
        ).displays[-1]
    except ConfigError as error:
        verdicts.failed(f"display {name}", str(error))
        return None
