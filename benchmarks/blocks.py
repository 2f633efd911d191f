"""What blocks cost, beside markup in release 0.2: `python -m benchmarks.blocks`."""

import compileall
import io
import json
import subprocess
import tarfile
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from itertools import product
from math import inf
from pathlib import Path
from statistics import median

from benchmarks.crowding import OLED
from benchmarks.faults_character import NATIVE, display_of
from benchmarks.subject import HOLLOW, SIMULATED, running, spread
from benchmarks.wire import our_frames
from lcd2mqtt.chips import find_module
from lcd2mqtt.layout import Layout, Surface
from lcd2mqtt.layout.blocks.pixels.pager import PixelPager
from lcd2mqtt.layout.views import View
from lcd2mqtt.schema.page import parse_page
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach
from scripts.toolbox.base import ROOT
from tests.support.bridge import DESK

_ADDRESSING = 5  # bytes to reach a column of one band of eight rows, over I2C
RELEASE = "5a3d142"
_ROWS = (("thermometer", "Inside", "°C"), ("water", "Humidity", "%"), ("flash", "Power", "W"))


def _values(number: int) -> tuple[str, ...]:
    return f"{20 + number % 100 / 10:.1f}", "54", "820"


def _markup(number: int) -> str:
    rows = zip(_ROWS, _values(number), strict=True)
    lines = [
        f"<icon {icon}> <label>{name}</label><fill>{v} {unit}" for (icon, name, unit), v in rows
    ]
    return json.dumps({"content": "\n".join(["<clock %a %-d %b><fill><clock>", *lines])})


def _blocks(number: int) -> str:
    rows = zip(_ROWS, _values(number), strict=True)
    items = [{"icon": i, "label": name, "value": v, "unit": unit} for (i, name, unit), v in rows]
    return json.dumps({"blocks": [{"type": "clock"}, {"type": "list", "items": items}]})


def unpack_release(folder: Path) -> Path:
    """Put the bridge and the benchmarks of release 0.2 into a folder."""
    command = ("git", "archive", RELEASE, "bridge", "benchmarks")
    archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    compileall.compile_dir(folder, quiet=1)  # as pip does; compiling at the start takes memory
    return folder


def latency(release: Path) -> Iterator[str]:
    """Change one value 200 times, in both bridges by turns."""
    for name, display in (("20x4", DESK), ("128x64", OLED)):
        with ExitStack() as stack:
            pages = {
                stack.enter_context(running({"desk": display}, SIMULATED, 1, root)): page
                for root, page in ((release, _markup), (ROOT, _blocks))
            }
            waits: list[list[float]] = [[], []]
            for number in range(201):
                for (subject, page), found in zip(pages.items(), waits, strict=True):
                    sent = subject.send("desk/page/a/set", page(number))
                    found.append(subject.drawn("desk", sent).began - sent)
                    time.sleep(0.04)
        old, new = (each[1:] for each in waits)
        yield f"{name}, markup in 0.2: {spread(old)}"
        yield f"{name}, blocks: {spread(new)}; {median(new) / median(old):.2f} times as long"
        yield f"{name}, the first page of blocks: {waits[1][0] * 1000:.0f} ms"


def memory(release: Path) -> Iterator[str]:
    """Show the page on one 16x2, and on one OLED."""
    for name, display in (("16x2", DESK | {"size": "16x2"}), ("128x64", OLED)):
        runs = (("0.2", release, _markup), ("markup", ROOT, _markup), ("blocks", ROOT, _blocks))
        found = []
        for kind, root, page in runs:
            with running({"desk": display}, HOLLOW, 1.5, root) as subject:
                subject.send("desk/page/a/set", page(0))
                time.sleep(1)
                found.append(f"{kind} {subject.megabytes():.1f} MB")
        yield f"one {name}: {', '.join(found)}"


def changed_value(size: str) -> tuple[int, int]:
    """Return the bytes that an OLED is sent when every digit of a value changes.

    The second number is what it takes to write the box around that value, and nothing else.
    """
    display = replace(display_of(NATIVE, module="ssd1306", size="128x64"), repair_interval=0)
    layout, board = (
        Layout(Surface.of(display.module, display.size)),
        SimulatedBoard(SimulatedClock()),
    )
    attach(board, display)

    def view(value: str) -> View:
        inside = {"label": "Inside", "value": value, "unit": "°C", "size": size}
        return parse_page("a", {"blocks": [{"type": "clock"}, inside]}).view

    now, traffic = board.clock.now(), board.bus(1).traffic
    [screen] = PixelPager(layout.surface).screens(view("19.8"), now).screens
    [value] = [stamp for stamp in screen.marks if "19.8" in stamp.run.text]
    bands = (value.y + value.run.below - 1) // 8 - (value.y - value.run.above) // 8 + 1
    with our_frames(board, display) as show:
        show(layout.draw(view("19.8"), 0, now).frame)
        before = traffic.bytes
        show(layout.draw(view("20.4"), 0, now).frame)
    return traffic.bytes - before, bands * (value.run.width + _ADDRESSING)


def traffic() -> Iterator[str]:
    """Change a small value and a large one."""
    for size in ("small", "large"):
        yield "a {} value on an OLED: {} bytes, and its box has {}".format(
            size, *changed_value(size)
        )


def growth() -> Iterator[str]:
    """Check and lay out lists of more and more items, each for the first time: best of three."""
    now = SimulatedClock().now()
    for name, size in (("hd44780", (20, 4)), ("ssd1306", (128, 64))):
        module, times = find_module(name), dict[int, float]()
        assert module
        for turn, count in product(range(3), (32, 64, 128, 256)):
            items = [{"label": f"Hall {turn}{count} sensor {n}", "value": n} for n in range(count)]
            start = time.process_time()
            view = parse_page("a", {"blocks": [{"type": "list", "items": items}]}).view
            Layout(Surface.of(module, size)).draw(view, 0, now)
            times[count] = min(times.get(count, inf), (time.process_time() - start) * 1000)
        yield f"{name}: " + ", ".join(f"{count} items {ms:.0f} ms" for count, ms in times.items())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        unpacked = unpack_release(Path(temporary))
        for results in (latency(unpacked), memory(unpacked), traffic(), growth()):
            for result in results:
                print(result, flush=True)
