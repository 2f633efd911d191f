"""The whole bridge as a process, on a real Mosquitto: `python -m benchmarks.bridge [PART]`."""

import json
import socket
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from statistics import median, quantiles
from typing import IO, Any, NamedTuple

from paho.mqtt import client as paho
from paho.mqtt.enums import CallbackAPIVersion

from lcd2mqtt.cli.demo import DISPLAYS
from scripts.toolbox.base import ROOT
from tests.support.bridge import DESK
from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT, Service

_LAYOUT = (
    "<center><clock %a %H:%M>\n<icon thermometer> Inside<fill>{}°C\n"
    "Solar <bar 1800 max=4000>\n<icon music> Dvořák"
)
_LONG_ROW = "Row {}: the quick brown fox jumps over the lazy dog, again and again, all day long"


class Draw(NamedTuple):
    """One draw that used the bus. Times are those of the monotonic clock that processes share."""

    display: str
    cells: str
    heard: float  # when paho handed over the newest message
    began: float
    ended: float
    faults: int
    blocks: int  # that Python has allocated


class Subject(Service):
    """The bridge under measurement, and a publisher."""

    def __init__(self, broker: Mosquitto, displays: Mapping[str, Any], *flags: str) -> None:
        super().__init__(broker.folder / "bridge.log")
        file = broker.folder / "lcd2mqtt.yaml"
        mqtt = {"host": broker.host, "port": broker.port}
        bridge = {"id": "hall", "state_file": "state.json"}
        file.write_text(json.dumps({"mqtt": mqtt, "bridge": bridge, "displays": displays}))
        self.draws: list[Draw] = []
        self._command = [sys.executable, "-m", "benchmarks.instrumented", str(file), *flags]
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
        process = self._spawn(self._command, env={"PYTHONPATH": str(ROOT)}, pipe=True)
        threading.Thread(target=self._read, args=(process.stdout,), daemon=True).start()

    def send(self, topic: str, payload: str, *, retain: bool = False) -> float:
        """Publish, and return the time just before the packet went to the socket."""
        self._client.publish(f"lcd2mqtt/hall/{topic}", payload, retain=retain)
        now = time.monotonic()
        while self._client.want_write():
            self._client.loop_write()
        return now

    def shown(self, text: str, since: float = 0.0) -> Draw:
        """Wait for the first draw after `since` that left this text on a glass."""

        def find() -> Draw | None:
            fitting = (d for d in self.draws[-500:] if d.began >= since and text in d.cells)
            return next(fitting, None)

        with self._drawn:
            draw = self._drawn.wait_for(find, TIMEOUT)
        if draw is None or draw.faults:
            raise RuntimeError(f"{text!r} was not shown without a fault\n{self.log}")
        return draw

    def megabytes(self) -> float:
        """Return the resident memory."""
        return int(self._proc("status").split("VmRSS:")[1].split()[0]) * 1024 / 1e6

    def share_of_core(self, seconds: float) -> float:
        """Watch all of its threads for a while, and return a percentage."""
        assert self.process is not None
        threads = list(Path(f"/proc/{self.process.pid}/task").glob("*/schedstat"))

        def used() -> float:
            return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9

        before = used()
        time.sleep(seconds)
        return (used() - before) / seconds * 100

    def _proc(self, name: str) -> str:
        assert self.process is not None
        return Path(f"/proc/{self.process.pid}/{name}").read_text()

    def _read(self, lines: IO[bytes]) -> None:
        for line in lines:
            with self._drawn:
                self.draws.append(Draw(*json.loads(line)))
                self._drawn.notify_all()


@contextmanager
def _running(displays: Mapping[str, Any] | None = None, *flags: str) -> Iterator[Subject]:
    with tempfile.TemporaryDirectory() as folder, Mosquitto(Path(folder)) as broker:
        subject = Subject(broker, displays or {"desk": DESK}, *flags)
        subject.send("desk/page/a/set", "ready", retain=True)
        with subject:
            time.sleep(3)
            yield subject


def _spread(seconds: list[float]) -> str:
    slow = quantiles(seconds, n=20)[-1]
    return f"median {median(seconds) * 1000:.2f} ms, 95th percentile {slow * 1000:.2f} ms"


def latency() -> Iterator[str]:
    """Publish to the first bus byte, 300 times for each kind, with the bridge asleep between."""
    kinds = (
        ("a row of markup", "page/a", _LAYOUT.splitlines()[1]),
        ("four rows of markup", "page/a", _LAYOUT),
        ("text", "text", "Inside {}°C"),
    )
    with _running() as subject:
        for name, topic, form in kinds:
            waits, own = [], []
            for number in range(1000, 1300):
                sent = subject.send(f"desk/{topic}/set", form.format(number))
                draw = subject.shown(str(number), sent)
                waits.append(draw.began - sent)
                own.append(draw.began - draw.heard)
                time.sleep(0.07)
            yield (
                f"publish to first bus byte, {name}: {_spread(waits)}; "
                f"{median(own) * 1000:.2f} ms of the median after paho"
            )


def flood() -> Iterator[str]:
    """Send 10,000 messages at full speed, three times over."""
    with _running() as subject:
        for run in range(3):
            drawn, memory = len(subject.draws), subject.megabytes()
            times = [subject.send("desk/text/set", f"{run} of {n:05}") for n in range(10_000)]
            late = subject.shown(f"{run} of 09999").ended - times[-1]
            yield (
                f"10,000 messages in {times[-1] - times[0]:.2f} s: the last shown {late:.2f} s "
                f"after it was sent, {len(subject.draws) - drawn} frames, "
                f"{memory:.1f} MB before and {subject.megabytes():.1f} after"
            )


def idle() -> Iterator[str]:
    """Leave one display alone for a minute, with self-repair on and the simulator included."""
    with _running() as subject:
        yield f"idle: {subject.share_of_core(60):.3f}% of a core, {subject.megabytes():.1f} MB"


def scrolling() -> Iterator[str]:
    """Scroll one row, then every row, on the demo's five modules."""
    with _running(DISPLAYS, "--bare") as subject:
        for label, rows in (("one row", 1), ("every row", 8)):
            for name, display in DISPLAYS.items():
                height = {"MC20805A6W-SPTLYI": 2, "MCCOG128064C6W-FPTLW": 8}
                count = min(rows, height.get(str(display["module"]), 4))
                subject.send(f"{name}/page/a/set", "\n".join(map(_LONG_ROW.format, range(count))))
            time.sleep(2)
            yield f"five modules scrolling {label}: {subject.share_of_core(30):.2f}% of a core"


def start() -> Iterator[str]:
    """Start the process five times, up to a retained text on the glass."""
    with _running() as subject:
        waits = []
        for run in range(5):
            subject.stop()
            began = subject.send("desk/text/set", f"start {run}", retain=True)
            subject.start()
            waits.append(subject.shown(f"start {run}").ended - began)
        yield f"start to first text from the broker: median {median(waits):.2f} s"


def neighbours() -> Iterator[str]:
    """Put eight 20x4 displays on one 100 kHz bus, and flood one of them, then all."""
    names = ["desk", *(f"d{n}" for n in range(1, 8))]
    displays = {
        name: {**DESK, "connection": {"type": "pcf8574", "address": hex(0x20 + n)}}
        for n, name in enumerate(names)
    }

    def churn(subject: Subject, busy: list[str], seconds: float) -> None:
        end = time.monotonic() + seconds
        while (now := time.monotonic()) < end:
            for name in busy:
                subject.send(f"{name}/text/set", chr(65 + int(now * 200) % 26) * 80)
            time.sleep(0.005)

    with _running(displays) as subject:
        waits = []
        for number in range(1000, 1070):
            churn(subject, names[:1], 0.05)
            sent = subject.send(f"{names[1 + number % 7]}/text/set", str(number))
            churn(subject, names[:1], 0.1)
            waits.append(subject.shown(str(number), sent).ended - sent)
        yield f"publish to glass beside a flooded neighbour: {_spread(waits)}"
        subject.draws.clear()
        churn(subject, names, 10)
        frames = [sum(draw.display == name for draw in subject.draws) for name in names]
        yield f"all eight flooded for 10 s: {min(frames)} to {max(frames)} full screens each"


def soak() -> Iterator[str]:
    """Send a million messages of every kind, bad ones too, and note the memory on the way."""
    forms = (
        ("text/set", "Żółć {0}"),
        ("line/2/set", "line {0}"),
        ("text/set", ""),
        ("page/p{1}/set", _LAYOUT),
        ("notify", '{{"message": "note {0}", "id": "{1}", "duration": 0.01}}'),
        ("dismiss", "{1}"),
        ("backlight/set", "{1}"),
        ("show/set", "next"),
        ("mistyped{0}", "x"),
        ("notify", '{{"broken {0}'),
    )
    with _running() as subject:
        for number in range(1, 1_000_001):
            topic, payload = forms[number % len(forms)]
            values = number, number // len(forms) % 20
            subject.send(f"desk/{topic.format(*values)}", payload.format(*values))
            if number % 2000 == 0:  # wait for the bridge, or the broker would drop messages
                draw = subject.shown(f"#{number}", subject.send("desk/text/set", f"#{number}"))
            if number % 100_000 == 0:
                yield f"{number:,} messages: {subject.megabytes():.1f} MB, {draw.blocks:,} blocks"


PARTS: Mapping[str, Callable[[], Iterator[str]]] = {
    part.__name__: part for part in (latency, flood, idle, scrolling, start, neighbours, soak)
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"there is no part {unknown.pop()!r}; choose from: {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        for result in PARTS[part]():
            print(result, flush=True)
