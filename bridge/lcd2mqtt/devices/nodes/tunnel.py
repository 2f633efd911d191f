"""One I2C address on a node. esphome/lcd2mqtt.yaml describes the format of the requests."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.nodes.connection import I2C_ACTION, Node, Session

# ESPHome's error codes. On Arduino, a read that fails for any reason is reported as a timeout.
_NOT_ACKNOWLEDGED, _TIMEOUT = "2", "3"
_BUS_ERRORS = {
    _TIMEOUT: "has an I2C bus that times out; check SDA, SCL and their pull-ups",
    "4": "has an I2C bus that did not start; see its log",
    "6": "has an I2C bus that is stuck, most likely with SDA held low; check that wire for a "
    "short, and that every module on the bus has power",
}


class NoAnswerError(DeviceError):
    """No chip acknowledged the address."""


def tunnelled(node: Node) -> Session:
    """Return the node's session, or raise an error if it has no package for I2C displays."""
    session = node.session()
    if not session.hertz:
        raise node.failure("lacks the package esphome/lcd2mqtt.yaml; add it, and flash it")
    if I2C_ACTION not in session.actions:
        raise node.failure("has only a part of the package esphome/lcd2mqtt.yaml")
    return session


class _Step(NamedTuple):
    message: bytes
    reads: bool = False

    @property
    def cost(self) -> int:
        return 1 + len(self.message) + 2 * self.reads


class NodeI2c:
    """An `I2cDevice` and `RemoteI2c` on a node. A call returns after the node has sent it."""

    def __init__(self, node: Node, address: int) -> None:
        self._node = node
        self._address = address
        self._session = tunnelled(node)
        self._held: list[_Step] | None = None
        self.hertz: int | None = self._session.hertz
        self.longest = self._session.longest
        if address not in self._session.addresses:
            raise self._not_allowed()

    def write(self, messages: Sequence[bytes]) -> None:
        """Send the messages, in as few calls as the node's limit allows."""
        self._run([_Step(message) for message in messages])

    def read(self, first: bytes = b"") -> int:
        """Write `first`, if there is any, then read one byte."""
        return next(iter(self._run([_Step(first, reads=True)])), 0)

    @contextmanager
    def together(self, answers: list[int]) -> Iterator[None]:
        """Send the block's writes and reads as one request. Put the bytes read in `answers`."""
        steps = self._held = []
        try:
            yield
        finally:
            self._held = None
        answers[:] = self._run(steps)

    def close(self) -> None:
        """Do nothing: the node owns the connection."""

    def _run(self, steps: list[_Step]) -> list[int]:
        if self._held is not None:
            self._held += steps
            return []
        answers, first, spent = [], 0, 0
        for at, step in enumerate(steps):
            if spent + step.cost > self._session.budget:
                answers += self._call(steps[first:at])
                first, spent = at, 0
            spent += step.cost
        return answers + self._call(steps[first:]) if steps else []

    def _call(self, steps: list[_Step]) -> list[int]:
        text = "".join(f"{'wr'[reads]}{len(data):02x}{data.hex()}" for data, reads in steps)
        fields: dict[str, int | str] = {"address": self._address, "steps": text}
        status, *words = self._node.call(self._session, I2C_ACTION, fields).split() or [""]
        numbers = [int(word) & 0xFF for word in words if word.isdecimal() and len(word) < 4]
        if status == "ok" and len(numbers) == sum(step.reads for step in steps):
            return numbers
        if status == "address":
            raise self._not_allowed()
        if status != "bus":
            raise self._node.failure("refuses a request; flash it with this release's package")
        code = "".join(words)
        if code == _TIMEOUT and any(step.reads for step in steps):
            self._call([_Step(b"")])  # the bare address, which fails with the true cause
        if code != _NOT_ACKNOWLEDGED:
            raise self._node.failure(_BUS_ERRORS.get(code, "has an I2C error; see its log"))
        name = self._node.config.name
        raise NoAnswerError(
            f"nothing answers at 0x{self._address:02X} on node '{name}'; check the module's power, "
            "its address, and the SDA and SCL wires"
        )

    def _not_allowed(self) -> DeviceError:
        return self._node.failure(
            f"does not allow the address 0x{self._address:02X}; add it to lcd2mqtt_addresses in "
            "its YAML, and flash it"
        )
