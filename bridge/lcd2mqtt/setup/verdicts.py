"""Checks the state file, the broker or a display, and describes the result."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from lcd2mqtt.chips import connectors_of, family_of
from lcd2mqtt.chips.driver import ReadStatus
from lcd2mqtt.common.errors import DeviceError, Lcd2MqttError
from lcd2mqtt.config import Config
from lcd2mqtt.devices.base import Computer, bus_name
from lcd2mqtt.keys.reader import sources
from lcd2mqtt.model.frames import Frame
from lcd2mqtt.model.wiring import DisplayConfig, GpioConnection, OnI2c, PwmBacklight
from lcd2mqtt.setup import pattern
from lcd2mqtt.setup.broker import try_broker
from lcd2mqtt.setup.computer import listed, survey
from lcd2mqtt.setup.kinds import companions
from lcd2mqtt.setup.screens import measured


class Outcome(StrEnum):
    """The result of a check. `UNSURE` is not a failure: a working set-up can give it too."""

    OK = "ok"
    UNSURE = "unsure"
    FAILED = "FAILED"


@dataclass(frozen=True, slots=True)
class Verdict:
    """A check's result. `notes` are further findings, and `remedy_hints` say what to change."""

    outcome: Outcome
    subject: str
    detail: str
    notes: tuple[str, ...] = ()
    remedy_hints: tuple[tuple[str, str], ...] = ()

    @property
    def passed(self) -> bool:
        """Whether nothing is known to be wrong."""
        return self.outcome is not Outcome.FAILED


def on_state_file(path: Path) -> Verdict:
    """Check that the state file can be written."""
    folder = next(folder for folder in path.absolute().parents if folder.exists())
    if folder.is_dir() and os.access(folder, os.W_OK | os.X_OK):
        return Verdict(Outcome.OK, "state file", str(path))
    remedy = f"{folder} is not a folder that this user can write to; set bridge.state_file"
    return Verdict(Outcome.FAILED, "state file", remedy)


def on_broker(config: Config) -> Verdict:
    """Log in, and send a message there and back."""
    if not config.mqtt.enabled:
        return Verdict(Outcome.OK, "broker", "none is used")
    subject = f"broker {config.mqtt.host}:{config.mqtt.port}"
    try:
        bridge_online = try_broker(config)
    except Lcd2MqttError as error:
        return Verdict(Outcome.FAILED, subject, str(error))
    rival = (
        f"A bridge called '{config.bridge_id}' is online. If it is this one, stop it: "
        "it holds the pins and draws over the pattern.",
        "If it is another, change bridge.id.",
    )
    return Verdict(Outcome.OK, subject, "a message went there and back", rival * bridge_online)


def on_display(
    computer: Computer, config: DisplayConfig, patterns: ExitStack, frame: Frame | None = None
) -> Verdict:
    """Show the test pattern, or this frame, until `patterns` is closed."""
    subject, config = f"display {config.id}", measured(computer, config)
    try:
        answer = patterns.enter_context(pattern.showing_pattern(computer, config, frame))
        notes = (
            family_of(config.module).who_answered(config, answer),
            *_pwm_pins(computer, config),
        )
    except DeviceError as error:
        return Verdict(Outcome.FAILED, subject, str(error), tuple(_others(computer, config)))
    return Verdict(
        Outcome.UNSURE if answer is ReadStatus.SILENT else Outcome.OK,
        subject,
        f"the screen should show {pattern.expected(config)}",
        notes,
        tuple(pattern.remedy_hints(config)),
    )


def on_keys(computer: Computer, config: DisplayConfig) -> Verdict:
    """Claim a display's keys, encoder and touchscreen for a moment."""
    subject, closed = f"keys of {config.id}", set()
    try:
        for open_inputs, _ in sources(computer, config):
            with closing(open_inputs()) as inputs:
                closed |= {edge.line for edge in inputs.wait(0) if edge.value}
    except DeviceError as error:
        return Verdict(Outcome.FAILED, subject, str(error))
    lines = config.keys.lines if config.keys else {}
    if down := [name for name, line in lines.items() if line in closed]:
        detail = f"{', '.join(down)} reads as pressed; a key goes from its pin to ground"
        return Verdict(Outcome.UNSURE, subject, detail)
    others = {"encoder": config.encoder, "touch": config.screen and config.screen.touch}
    return Verdict(Outcome.OK, subject, ", ".join([*lines, *filter(others.get, others)]))


def _pwm_pins(computer: Computer, config: DisplayConfig) -> Iterator[str]:
    wiring = config.connection
    lights = ("backlight",) if len(config.light_lines) < 3 else ("red LED", "green LED", "blue LED")
    channels = {
        **{
            use: light.pwm
            for use, light in zip(lights, config.light_lines, strict=False)
            if isinstance(light, PwmBacklight)
        },
        "clock": wiring.clock if isinstance(wiring, GpioConnection) else None,
    }
    for use, pwm in channels.items():
        if pwm is None:
            continue
        gpios = computer.pwm_gpios(pwm) if pwm.gpio is None else (pwm.gpio,)
        if not gpios:
            yield f"The {use} is on PWM channel {pwm.channel}; the board's manual names its pin."
            continue
        # The overlay numbers a pin's functions as on a Pi 1, on every model.
        pins = ", or ".join(
            f"GPIO {gpio}, with `dtoverlay=pwm,pin={gpio},func={2 if gpio > 13 else 4}`"
            for gpio in reversed(gpios)
        )
        which = f", PWM channel {pwm.channel}," if pwm.gpio is None else ""
        yield f"The {use}{which} is on {pins} in config.txt."


def _others(computer: Computer, config: DisplayConfig) -> Iterator[str]:
    """Say where else a display that does not answer may be."""
    link = config.connection
    if not isinstance(link, OnI2c):
        return
    own = survey(computer, link.bus)
    if link.address in own.addresses:
        if wanted := getattr(config.backlight, "address", None):
            lights = companions(computer, link.bus, connectors_of(config.module)[0])
            if lights and wanted not in lights:
                yield f"A light's chip may be at {listed(lights)}. Set backlight.address."
        return
    if own.addresses:
        others = listed(own.addresses)
        yield f"What does answer on {bus_name(link.bus)}: {others}. Set connection.address."
        return
    if not own.trouble:
        yield f"No display's address answers on {bus_name(link.bus)}: check power, SDA and SCL."
    for bus in computer.i2c_buses():
        if bus != link.bus and isinstance(bus, int) and (found := survey(computer, bus).addresses):
            yield f"What answers on bus {bus}: {listed(found)}. Set connection.bus and address."
