"""The bridge as a process under measurement, on a real Mosquitto."""

import json
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import quantiles
from typing import IO, Any, NamedTuple

from paho.mqtt import client as paho
from paho.mqtt.enums import CallbackAPIVersion

from scripts.toolbox.base import ROOT, run
from tests.support.bridge import DESK
from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT, Service

# What follows `python -m`, around the configuration file.
SIMULATED = ("benchmarks.instrumented",)
HOLLOW = ("benchmarks.hollow",)
TIMED = (*HOLLOW, "--timed")
PROFILED = ("benchmarks.profiled",)

_PWM = ("period", "duty_cycle", "enable")


class Draw(NamedTuple):
    """One draw that used the bus. Times are those of the monotonic clock that processes share."""

    display: str
    cells: str
    heard: float  # when paho delivered the newest message
    began: float
    ended: float
    faults: int
    blocks: int  # the memory blocks that Python has allocated


class Subject(Service):
    """The bridge under measurement, and a publisher."""

    usual_root = ROOT  # the release that runs, unless another is named

    def __init__(
        self, broker: Mosquitto, displays: Mapping[str, Any], kind: Sequence[str], root: Path
    ) -> None:
        super().__init__(broker.folder / "bridge.log")
        file = broker.folder / "lcd2mqtt.yaml"
        mqtt = {"host": broker.host, "port": broker.port}
        bridge = {"id": "hall", "state_file": "state.json"}
        file.write_text(json.dumps({"mqtt": mqtt, "bridge": bridge, "displays": displays}))
        self.draws: list[Draw] = []
        self._command = [sys.executable, "-P", "-m", kind[0], str(file), *kind[1:]]
        self._environment = {"PYTHONPATH": f"{root}:{root / 'bridge'}"}
        if kind != SIMULATED:
            self._environment |= _furnish(broker.folder)
        self._drawn = threading.Condition()
        self._client = paho.Client(CallbackAPIVersion.VERSION2)
        self._client.connect(broker.host, broker.port, keepalive=3600)
        self._client.loop(TIMEOUT)
        connection = self._client.socket()
        assert isinstance(connection, socket.socket)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.settimeout(TIMEOUT)
        self._client.on_socket_register_write = lambda *_: None  # leaves the writing to `send`

    def start(self) -> None:
        """Start the process."""
        self.draws.clear()
        process = self._spawn(self._command, env=self._environment, pipe=True)
        threading.Thread(target=self._read, args=(process.stdout,), daemon=True).start()

    def send(self, topic: str, payload: str | bytes, *, retain: bool = False) -> float:
        """Publish under the bridge's topic."""
        return self.publish(f"lcd2mqtt/hall/{topic}", payload, retain=retain)

    def publish(self, topic: str, payload: str | bytes, *, retain: bool = False) -> float:
        """Publish, and return the time just before the packet went to the socket."""
        self._client.publish(topic, payload, retain=retain)
        now = time.monotonic()
        while self._client.want_write():
            self._client.loop_write()
        return now

    def shown(self, text: str, since: float = 0.0) -> Draw:
        """Wait for the first draw after `since` that left this text on a screen."""
        return self._await(lambda draw: draw.began >= since and text in draw.cells, repr(text))

    def reached(self, display: str, number: int) -> Draw:
        """Wait for the first draw whose text begins with this number or a higher one."""

        def fits(draw: Draw) -> bool:
            digits = draw.cells[:4]
            return draw.display == display and digits.isdigit() and int(digits) >= number

        return self._await(fits, str(number))

    def drawn(self, display: str, since: float) -> Draw:
        """Wait for the first draw on a display of a message sent at `since`."""
        return self._await(lambda draw: draw.display == display and draw.heard >= since, display)

    def _await(self, fits: Callable[[Draw], bool], what: str) -> Draw:
        with self._drawn:
            draw = self._drawn.wait_for(
                lambda: next(filter(fits, self.draws[-2000:]), None), TIMEOUT
            )
        if draw is None or draw.faults:
            raise RuntimeError(f"{what} was not shown without a fault\n{self.log}")
        return draw

    def megabytes(self) -> float:
        """Return the resident memory."""
        return int(self._proc("status").split("VmRSS:")[1].split()[0]) * 1024 / 1e6

    def share_of_core(self, seconds: float) -> float:
        """Measure the processor use of all its threads, as a percentage of one core."""
        assert self.process is not None
        before = seconds_used(self.process)
        time.sleep(seconds)
        return (seconds_used(self.process) - before) / seconds * 100

    def _proc(self, name: str) -> str:
        assert self.process is not None
        return Path(f"/proc/{self.process.pid}/{name}").read_text()

    def _read(self, lines: IO[bytes]) -> None:
        for line in lines:
            with self._drawn:
                self.draws.append(Draw(*json.loads(line)))
                self._drawn.notify_all()


def seconds_used(process: subprocess.Popen[bytes]) -> float:
    """Return the processor time of all of a process's threads."""
    threads = Path(f"/proc/{process.pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def _furnish(root: Path) -> dict[str, str]:
    """Create a Pi's `dev` and `sys` in a folder, and return the environment that uses them."""
    files = {
        "dev/i2c-1": b"",
        "dev/spidev0.0": b"",
        "sys/bus/i2c/devices/i2c-1/of_node/clock-frequency": (100_000).to_bytes(4),
    }
    files |= {f"sys/class/pwm/pwmchip0/pwm{n}/{name}": b"0" for n in (0, 1) for name in _PWM}
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)
    (root / "dev/gpiochip0").symlink_to("/dev/null")
    library = root / "hollow.so"
    run("gcc", "-O2", "-shared", "-fPIC", "-o", library, Path(__file__).with_name("hollow.c"))
    return {"LD_PRELOAD": str(library)}


def spread(seconds: Sequence[float]) -> str:
    """Summarise a list of times. The 99th percentile needs hundreds of them."""
    cuts = [each * 1000 for each in quantiles(seconds, n=100, method="inclusive")]
    words = f"median {cuts[49]:.2f} ms, 95th percentile {cuts[94]:.2f} ms"
    return f"{words}, 99th {cuts[98]:.2f} ms" if len(seconds) >= 300 else words


@contextmanager
def running(
    displays: Mapping[str, Any] | None = None,
    kind: Sequence[str] = SIMULATED,
    settle: float = 2.0,
    root: Path | None = None,
) -> Iterator[Subject]:
    """Start a broker and a bridge, and let them settle."""
    with tempfile.TemporaryDirectory() as folder, Mosquitto(Path(folder)) as broker:
        subject = Subject(broker, displays or {"desk": DESK}, kind, root or Subject.usual_root)
        subject.send("desk/page/a/set", "ready", retain=True)
        with subject:
            time.sleep(settle)
            yield subject
            if "ERROR" in subject.log or not subject.process or subject.process.poll() is not None:
                raise RuntimeError(f"the bridge did not work throughout\n{subject.log}")
