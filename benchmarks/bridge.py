"""Measures the bridge as a process, on a real Mosquitto: `python -m benchmarks.bridge [PART]`."""

import json
import re
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from itertools import product
from multiprocessing.pool import ThreadPool
from pathlib import Path
from statistics import median

from benchmarks.blocks import unpack_release
from benchmarks.crowding import OLED, images, largest, neighbours
from benchmarks.instrumented import KEY
from benchmarks.subject import HOLLOW, PROFILED, TIMED, Subject, running, spread
from lcd2mqtt.demo.displays import DISPLAYS
from lcd2mqtt.keys.contacts import DEBOUNCE
from scripts.toolbox.base import ROOT
from tests.support.bridge import DESK

_LAYOUT = (
    "<center><clock %a %H:%M>\n<icon thermometer> Inside<fill>{}°C\n"
    "Solar <bar 1800 max=4000>\n<icon music> Dvořák"
)
_SMALL = {"desk": DESK | {"size": "16x2"}}
_LONG_ROW = "Row {}: the quick brown fox jumps over the lazy dog, again and again, all day long"


def latency() -> Iterator[str]:
    """Time a publish until the first bus byte, 300 times for each kind, on an idle bridge."""
    kinds = (
        ("a row of markup", "page/a", _LAYOUT.splitlines()[1]),
        ("four rows of markup", "page/a", _LAYOUT),
        ("text", "text", "Inside {}°C"),
    )
    with running() as subject:
        for name, topic, form in kinds:
            waits, own = [], []
            for number in range(1000, 1300):
                sent = subject.send(f"desk/{topic}/set", form.format(number))
                draw = subject.shown(str(number), sent)
                waits.append(draw.began - sent)
                own.append(draw.began - draw.heard)
                time.sleep(0.07)
            yield (
                f"publish to first bus byte, {name}: {spread(waits)}; "
                f"{median(own) * 1000:.2f} ms of the median after paho"
            )


def flood() -> Iterator[str]:
    """Send 10,000 messages at full speed, three times over."""
    with running() as subject:
        for run in range(3):
            drawn, memory = len(subject.draws), subject.megabytes()
            times = [subject.send("desk/text/set", f"{run} of {n:05}") for n in range(10_000)]
            late = subject.shown(f"{run} of 09999").ended - times[-1]
            yield (
                f"10,000 messages in {times[-1] - times[0]:.2f} s: the last shown {late:.2f} s "
                f"after it was sent, {len(subject.draws) - drawn} frames, "
                f"{memory:.1f} MB before and {subject.megabytes():.1f} after"
            )


def keys() -> Iterator[str]:
    """Move down a menu 100 times, then leave the keys alone for a minute."""
    inputs = {"keys": {"down": KEY, "select": 22}, "encoder": {"a": 17, "b": 27}}
    items = [{"id": n, "label": f"Lamp {n}", "type": "toggle", "value": True} for n in range(256)]
    with running({"desk": DESK | inputs}) as subject:
        assert subject.process
        subject.send("desk/menu/set", json.dumps({"items": items}))
        subject.shown("Lamp 0", subject.send("desk/press", "select"))
        waits = []
        for number in range(1, 101):
            time.sleep(0.2)
            subject.process.send_signal(signal.SIGUSR1)
            draw = subject.shown(f">Lamp {number} ")
            waits.append(draw.began - draw.heard - DEBOUNCE)
        yield f"a key's edge to the first bus byte, beyond the debounce: {spread(waits)}"
        subject.shown("ready", subject.send("desk/press", "back"))
        time.sleep(1)  # wait for the thread that releases the key
        yield f"idle with keys: {subject.share_of_core(60):.3f}% of a core"


def idle() -> Iterator[str]:
    """Measure an idle 16x2 for three rounds of self-repair, in two bridges side by side."""
    with running(_SMALL, HOLLOW, 0) as real, running(_SMALL) as simulated, ThreadPool(2) as pool:
        subjects = {"on hollow devices": real, "with the simulator": simulated}
        shares = pool.map(lambda subject: subject.share_of_core(28.5), subjects.values())
        for (name, subject), share in zip(subjects.items(), shares, strict=True):
            yield f"idle, {name}: {share:.3f}% of a core, {subject.megabytes():.1f} MB"


def _scroll(subject: Subject, rows: int) -> None:
    for name, display in DISPLAYS.items():
        height = {"MC20805A6W-SPTLYI": 2, "MCCOG128064C6W-FPTLW": 8}
        count = min(rows, height.get(str(display["module"]), 4))
        subject.send(f"{name}/page/a/set", "\n".join(map(_LONG_ROW.format, range(count))))
    time.sleep(2)  # a row rests before it moves


def scrolling() -> Iterator[str]:
    """Scroll one row, then every row, on the demo's five modules, for a round of self-repair."""
    for label, rows in (("one row", 1), ("every row", 8)):
        with running(DISPLAYS, HOLLOW, 1) as subject:
            _scroll(subject, rows)
            yield f"five modules scrolling {label}: {subject.share_of_core(9.5):.2f}% of a core"


def profile() -> Iterator[str]:
    """Scroll every row again, and say where the time goes."""
    with running(DISPLAYS, PROFILED, 1) as subject:
        assert subject.process
        _scroll(subject, 8)
        subject.process.send_signal(signal.SIGUSR1)
        share = subject.share_of_core(9.5)
        subject.process.send_signal(signal.SIGUSR1)
        subject.wait_for_log(f"profile of {max(DISPLAYS)}")
        yield from re.findall("profile of (.*)", subject.log)
        yield f"in all, with waking and the profile itself: {share:.2f}% of a core"


def start() -> Iterator[str]:
    """Time the start of the process until a retained text is on the screen, five times."""
    with running(_SMALL) as subject:
        waits = []
        for run in range(5):
            subject.stop()
            began = subject.send("desk/text/set", f"start {run}", retain=True)
            subject.start()
            waits.append(subject.shown(f"start {run}").ended - began)
        yield f"start to first text from the broker: median {median(waits):.2f} s"


def first() -> Iterator[str]:
    """Time the first use of each feature that is loaded on demand, in three new processes each."""
    pages = {"Chinese text": "東京 晴れ", "unknown icon": "<big><icon mdi:rocket-launch></big>"}
    pages["QR code"] = "<qr>https://example.org/lcd2mqtt</qr>"
    with running({"wall": OLED}, TIMED, 0) as subject:
        for name, page in pages.items():
            waits, growth = [], []
            for _ in range(3):
                subject.stop()
                subject.start()
                time.sleep(1.2)
                subject.drawn("wall", subject.send("wall/page/a/set", "Tokyo"))
                time.sleep(0.1)
                before, sent = subject.megabytes(), subject.send("wall/page/a/set", page)
                waits.append(subject.drawn("wall", sent).ended - sent)
                growth.append(subject.megabytes() - before)
            yield (
                f"the first {name}, publish to screen: median {median(waits) * 1000:.0f} ms, "
                f"{max(growth):.1f} MB more"
            )


def soak() -> Iterator[str]:
    """Send a million messages of every kind, including bad ones, and track the memory."""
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
    with running() as subject:
        for number in range(1, 1_000_001):
            topic, payload = forms[number % len(forms)]
            values = number, number // len(forms) % 20
            subject.send(f"desk/{topic.format(*values)}", payload.format(*values))
            if number % 2000 == 0:  # wait for the bridge, or the broker would drop messages
                draw = subject.shown(f"#{number}", subject.send("desk/text/set", f"#{number}"))
            if number % 100_000 == 0:
                yield f"{number:,} messages: {subject.megabytes():.1f} MB, {draw.blocks:,} blocks"


PARTS: Mapping[str, Callable[[], Iterator[str]]] = {
    part.__name__: part
    for parts in (
        (latency, flood, keys, idle, scrolling, profile, start, first),
        (neighbours, images, largest, soak),
    )
    for part in parts
}

if __name__ == "__main__":
    names = [each for each in sys.argv[1:] if each != "--compare"]
    if unknown := set(names) - set(PARTS):
        sys.exit(f"there is no part {unknown.pop()!r}; choose from: {', '.join(PARTS)}")
    with tempfile.TemporaryDirectory() as folder:
        releases = {"": ROOT}
        if "--compare" in sys.argv:
            releases = {"0.2: ": unpack_release(Path(folder)), "now: ": ROOT}
        for part, (label, root) in product(names or PARTS, releases.items()):
            Subject.usual_root = root
            for result in PARTS[part]():
                print(label + result, flush=True)
