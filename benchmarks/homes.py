"""Measures a real Home Assistant with more and more bridges, of four displays and 20 pages each.

Each bridge is a process with simulated 20x4 modules. Real bridges would each have their own
computer. So here they hold their first page and do not repair, which leaves the processor to Home
Assistant.

With --cost, it compares the processor time of pages of parts with that of release 0.2's templates.
"""

import argparse
import os
import re
import statistics
import tempfile
import time
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from benchmarks import page_cost
from tests.support.bridge import DESK, Bridge
from tests.support.home_assistant import HomeAssistant, download_and_go_offline
from tests.support.mosquitto import Mosquitto

DISPLAYS = {
    f"d{n}": {
        **DESK,
        "connection": {"type": "pcf8574", "address": 0x20 + n},
        "repair_interval": False,
    }
    for n in range(4)
}
PAGES = 5
READY_MADE = ("entities", "chart")  # of those pages
SAMPLES = 40
ROUNDS = 5
PATIENCE = 300.0
# The integration sends a page at most once a second, and that wait is not what is measured.
QUIET_SECONDS = 1.5

Screen = tuple[Bridge, str, str]  # a bridge, a display's id, and the stem of its sensors' ids


def _shown(screens: Iterable[Screen], text: str) -> float:
    """Wait until every screen shows the text, and return when the last one began to."""
    times = []
    for bridge, display, _ in screens:
        bridge.wait_for(display, text, timeout=PATIENCE)
        times.append(next(screen.time for screen in bridge.frames(display) if text in screen.text))
    return max(times)


def _add(home: HomeAssistant, bridge_id: str) -> None:
    entry = home.confirm_discovery(bridge_id)
    for display in DISPLAYS:
        home.wait_for_state(f"light.{bridge_id}_{display}_backlight", "on")
        for page in range(PAGES - len(READY_MADE)):
            template = f"Own {{{{ states('sensor.{bridge_id}_{display}_{page}') }}}}.\n" + (
                "All {{ states('sensor.shared') }}." if page == 0 else ""
            )
            home.add_page(entry, f"Page {page}", template, display, duration=0, order=page - 9)
        for design in READY_MADE:
            own = (f"sensor.{bridge_id}_{display}_{page}" for page in range(3))
            home.add_ready_made(entry, design, *own, displays=[display])


def _one_change(home: HomeAssistant, screens: list[Screen]) -> list[float]:
    """Time a sensor that one display shows, for displays all over the home."""
    seconds = []
    for sample in range(SAMPLES):
        if sample % len(screens) == 0:
            time.sleep(QUIET_SECONDS)
        screen = screens[sample * max(len(screens) // SAMPLES, 1) % len(screens)]
        start = time.monotonic()
        home.set_state(f"{screen[2]}_0", sample)
        seconds.append(_shown([screen], f"Own {sample}.") - start)
    return seconds


def _shared_change(home: HomeAssistant, screens: list[Screen]) -> list[float]:
    """Time a sensor that every display shows, until the last of them does."""
    seconds = []
    for sample in range(ROUNDS):
        time.sleep(QUIET_SECONDS)
        start = time.monotonic()
        home.set_state("sensor.shared", sample)
        seconds.append(_shown(screens, f"All {sample}.") - start)
    return seconds


def _resident_megabytes(home: HomeAssistant) -> float:
    assert home.process
    status = Path(f"/proc/{home.process.pid}/status").read_text()
    return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024


def measure(count: int, folder: Path) -> dict[str, str]:
    """Build a home of this many bridges, and return its figures."""
    with ExitStack() as stack:
        broker = stack.enter_context(Mosquitto(folder))
        bridges, screens = {}, []
        for name in (f"b{n}" for n in range(count)):
            displays = {key: {**keys, "name": f"{name} {key}"} for key, keys in DISPLAYS.items()}
            bridge = stack.enter_context(Bridge(folder / name, broker, displays, bridge_id=name))
            bridge.wait_for_log("connected to")
            bridges[name] = bridge
            screens += [(bridge, key, f"sensor.{name}_{key}") for key in DISPLAYS]
        home = stack.enter_context(HomeAssistant(folder / "home", broker))

        home.set_state("sensor.shared", "first")
        start = time.monotonic()
        for name in bridges:
            _add(home, name)
        adding = max(_shown(screens, "All first."), time.monotonic()) - start

        # The sensor does not survive a restart, so every screen must change to dashes.
        home.stop()
        start = time.monotonic()
        home.start()
        starting = _shown(screens, "All --.") - start

        for _, _, stem in screens:
            for page in range(PAGES):
                home.set_state(f"{stem}_{page}", "first")
        _shown(screens, "Own first.")
        one, shared = _one_change(home, screens), _shared_change(home, screens)
        memory = _resident_megabytes(home)
        faults = [fault for bridge in bridges.values() for fault in bridge.faults]
        if trouble := [*home.complaints(), *faults]:
            raise SystemExit(f"The run was not clean: {trouble}")
    return {
        "bridges": str(count),
        "displays": str(len(screens)),
        "pages": str(len(screens) * PAGES),
        "adding them all through the forms (s)": f"{adding:.1f}",
        "Home Assistant's start to the last screen (s)": f"{starting:.1f}",
        "Home Assistant's resident memory (MB)": f"{memory:.0f}",
        f"a state to its one screen, median of {SAMPLES} (ms)": _milliseconds(
            statistics.median(one)
        ),
        "the same, slowest (ms)": _milliseconds(max(one)),
        f"a state to every screen, median of {ROUNDS} (ms)": _milliseconds(
            statistics.median(shared)
        ),
    }


def _milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.0f}"


def main() -> None:
    """Print a Markdown table, with a column for each size of home."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bridges", type=int, nargs="*", default=[5, 50], help="default: 5 50")
    parser.add_argument("--cost", action="store_true", help="compare parts with templates instead")
    arguments = parser.parse_args()
    counts = arguments.bridges
    if min(counts) < 1:
        parser.error("a home needs at least one bridge")
    download_and_go_offline()
    print(f"{os.cpu_count()} cores; load average {os.getloadavg()[0]:.1f} at the start\n")
    if arguments.cost:
        page_cost.compare()
        return
    columns = []
    for count in counts:
        with tempfile.TemporaryDirectory() as folder:
            columns.append(measure(count, Path(folder)))
    for number, name in enumerate(columns[0]):
        print("|", " | ".join([name, *(column[name] for column in columns)]), "|")
        if number == 0:
            print("|", " | ".join(["---", *("---:" for _ in columns)]), "|")


if __name__ == "__main__":
    main()
