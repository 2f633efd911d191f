"""GPIO through /dev/gpiochipN. Chips are found by label, since kernels number them differently."""

import errno
import math
import os
import select
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import gpiod
from gpiod.line import Bias, Direction, Value
from gpiod.line import Edge as Detect

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Edge
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.outputs import Outputs

# The header of a Pi 5, of a Pi 4, and of every earlier Pi.
_HEADER_LABELS = ("pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835")
_VALUES = (Value.INACTIVE, Value.ACTIVE)
_CONSUMER = "lcd2mqtt"
_QUEUE = 1024  # edges; the most that the kernel keeps
_BATCH = 64
_TAKEN = "choose other pins, or turn off the interface or overlay that has them"
_REMEDIES = {
    errno.EBUSY: f"in use; {_TAKEN}",
    errno.EINVAL: f"refused by the kernel, which must be 5.10 or later; {_TAKEN}",
    errno.ENODEV: "the chip has gone; plug it in again",
}


class LinuxPins(Outputs):
    """Linux `Pins`. The kernel may change the lines of one call one by one, in any order."""

    def __init__(self, host: Host, chip: str | None, levels: Mapping[int, bool]) -> None:
        path = _find_chip(host, chip)
        name = f"GPIO {', '.join(map(str, sorted(levels)))} on {path}"
        explain = partial(host.failure, name, path, remedies=_REMEDIES)
        try:
            with gpiod.Chip(str(path)) as handle:
                _check_free(host, handle, path, levels)
                # The level is part of the request, so that no line starts with a glitch.
                self._request = handle.request_lines(
                    {
                        pin: gpiod.LineSettings(Direction.OUTPUT, output_value=_VALUES[level])
                        for pin, level in levels.items()
                    },
                    _CONSUMER,
                )
        except OSError as error:
            raise explain(error) from error
        super().__init__(self._request.fd, self._request.offsets, explain)

    def close(self) -> None:
        """Release the lines."""
        super().close()
        if self._request:
            with suppress(OSError):
                self._request.release()


class LinuxInputs:
    """Linux `Inputs`. The kernel timestamps each edge, so reading them late does no harm."""

    def __init__(self, host: Host, chip: str | None, pins: Sequence[int]) -> None:
        self._host = host
        self._pins = pins
        self._path = path = _find_chip(host, chip)
        self._name = f"GPIO {', '.join(map(str, sorted(pins)))} on {path}"
        settings = gpiod.LineSettings(Direction.INPUT, Detect.BOTH, Bias.PULL_UP, active_low=True)
        try:
            with gpiod.Chip(str(path)) as handle:
                _check_free(host, handle, path, pins)
                self._request = handle.request_lines({tuple(pins): settings}, _CONSUMER, _QUEUE)
        except OSError as error:
            raise host.failure(self._name, path, error, _REMEDIES) from error
        self._bell = os.eventfd(0)
        self._poll = select.poll()
        for descriptor in (self._bell, self._request.fd):
            self._poll.register(descriptor, select.POLLIN)
        self._last = 0  # the number of the last edge
        self._unsure = True

    def wait(self, seconds: float) -> list[Edge]:
        """Return the next edges, or none after this long."""
        timeout = None if seconds == math.inf else max(seconds, 0) * 1000
        try:
            if self._request.fd in dict(self._poll.poll(0 if self._unsure else timeout)):
                return self._changes()
            unsure, self._unsure = self._unsure, False
            return self._found() if unsure else []
        except OSError as error:
            raise self._host.failure(self._name, self._path, error, _REMEDIES) from error

    def interrupt(self) -> None:
        """End every wait from now on."""
        os.eventfd_write(self._bell, 1)

    def close(self) -> None:
        """Release the lines."""
        os.close(self._bell)
        with suppress(OSError):
            self._request.release()

    def _changes(self) -> list[Edge]:
        """Read edges.

        After a full queue has dropped some, treat the rest as states, not changes.
        """
        edges, events = [], self._request.read_edge_events(_BATCH)
        for event in events:
            gap = event.global_seqno != (self._last + 1) % 2**32
            self._unsure |= gap and len(events) == _BATCH
            self._last = event.global_seqno
            closed = event.event_type is gpiod.EdgeEvent.Type.RISING_EDGE
            edges.append(Edge(event.line_offset, closed, event.timestamp_ns / 1e9, self._unsure))
        return edges

    def _found(self) -> list[Edge]:
        now, values = self._host.clock.monotonic(), self._request.get_values(self._pins)
        levels = zip(self._pins, values, strict=True)
        return [Edge(pin, value is Value.ACTIVE, now, found=True) for pin, value in levels]


def has_chip(host: Host, label: str) -> bool:
    """Return whether a GPIO chip with this label can be opened."""
    try:
        _find_chip(host, label)
    except DeviceError:
        return False
    return True


def _find_chip(host: Host, wanted: str | None) -> Path:
    """Find a GPIO chip by its label, a name such as gpiochip1, its number, or its path."""
    root = host.root
    paths = sorted(root.glob("dev/gpiochip*"))
    if wanted is not None:
        for name in (wanted, f"dev/{wanted}", f"dev/gpiochip{wanted}"):
            path = root / name.lstrip("/")
            if path.resolve() in map(Path.resolve, paths):
                return path
    labels: dict[str, Path] = {}
    closed: DeviceError | None = None
    for path in paths:
        try:
            with gpiod.Chip(str(path)) as handle:
                labels.setdefault(handle.get_info().label, path)
        except OSError as error:  # reported only if no other chip matches
            closed = closed or host.failure(str(path), path, error, _REMEDIES)
    for label in _HEADER_LABELS if wanted is None else (wanted,):
        if label in labels:
            return labels[label]
    if closed is not None:
        raise closed
    if not labels:
        remedy = "use a module on I2C" if host.app else "a container must be given the device"
        raise DeviceError(f"{root / 'dev/gpiochip*'}: this computer has no GPIO; {remedy}")
    # On another board, a guess could drive a line that switches a supply.
    lack = "is a Raspberry Pi's header" if wanted is None else f"is called '{wanted}'"
    listed = ", ".join(f"{label} ({path.name})" for label, path in labels.items())
    raise DeviceError(f"no GPIO chip {lack}; set `chip` to one of: {listed}")


def _check_free(host: Host, chip: gpiod.Chip, path: Path, pins: Collection[int]) -> None:
    """Raise an error that names the unusable line. The kernel's own error does not name it."""
    count = chip.get_info().num_lines
    for pin in pins:
        if pin >= count:
            raise DeviceError(
                f"GPIO {pin}: {path} has lines 0 to {count - 1}; "
                "give the line's offset (on a Pi, its BCM number)"
            )
        line = chip.get_line_info(pin)
        if line.used:
            remedy = host.stop_the_other if line.consumer == _CONSUMER else _TAKEN
            user = f"'{line.consumer}'" if line.consumer else "the kernel"
            raise DeviceError(f"GPIO {pin} on {path}: in use by {user}; {remedy}")
