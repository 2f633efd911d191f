"""Compares Home Assistant's processor time for parts with that for release 0.2's templates.

Both releases make the same pages with Add page, in a home of 3,000 entities. The states are changed
from inside Home Assistant, so that no HTTP request is measured.
"""

import io
import subprocess
import tarfile
import tempfile
import time
from pathlib import Path

from scripts.toolbox.base import ROOT
from tests.support.bridge import DESK, Bridge
from tests.support.home_assistant import HomeAssistant
from tests.support.mosquitto import Mosquitto
from tests.support.process import eventually

RELEASE_0_2 = "5a3d142"
ENTITIES, PAGES, ROWS, ROUNDS = 3000, 50, 6, 10
QUIET_SECONDS = 1.5  # A page is rendered at most once a second.
DISPLAYS = {
    f"d{n}": {
        **DESK,
        "name": f"d{n}",
        "connection": {"type": "pcf8574", "address": 0x20 + n},
        "repair_interval": False,
    }
    for n in range(3)
}
# A small integration that sets many states, and tells the time that Home Assistant's loop has used.
HELPER = """
import time

async def async_setup(hass, config):
    async def change(call):
        for n in range(*call.data["range"]):
            attributes = {"friendly_name": f"Room {n} temperature", "device_class": "temperature"}
            attributes["unit_of_measurement"] = "°C"
            hass.states.async_set(f"sensor.s{n}", call.data["state"], attributes)
        return {"seconds": time.thread_time()}

    hass.services.async_register("many", "change", change, supports_response="optional")
    return True
"""


def _change(home: HomeAssistant, state: float, *numbers: int) -> float:
    data = {"state": str(state), "range": numbers}
    answer = home.request("POST", "/api/services/many/change?return_response", data)
    return float(answer["service_response"]["seconds"])


def _cost(home: HomeAssistant, *numbers: int) -> float:
    """Return the milliseconds for changing the sensors in this range, in the best round."""
    seconds = []
    for sample in range(ROUNDS):
        time.sleep(QUIET_SECONDS / 3)
        start = _change(home, 0, 0)
        _change(home, 30.5 + sample, *numbers)
        time.sleep(QUIET_SECONDS)
        seconds.append(_change(home, 0, 0) - start)
    return min(seconds) * 1000


def _measure(source: Path, folder: Path) -> list[float]:
    helper = folder / "home" / "custom_components" / "many"
    helper.mkdir(parents=True)
    (helper / "__init__.py").write_text(HELPER, encoding="utf-8")
    (helper / "manifest.json").write_text('{"domain": "many", "name": "Many", "version": "1.0"}')
    with (
        Mosquitto(folder) as broker,
        Bridge(folder, broker, DISPLAYS) as bridge,
        HomeAssistant(folder / "home", broker, source=source, configuration={"many": {}}) as home,
    ):
        entry = home.confirm_discovery("hall")
        for display in DISPLAYS:
            home.wait_for_state(f"light.{display}_backlight", "on")
        _change(home, 20.5, ENTITIES)
        for page in range(PAGES):
            sensors = (f"sensor.s{page * ROWS + row}" for row in range(ROWS))
            # The first half of the pages is on one display, and the second half on all.
            displays = list(DISPLAYS)[: 1 if page < PAGES // 2 else None]
            home.add_ready_made(entry, "entities", *sensors, displays=displays)
        bridge.wait_for("d0", "20.5")
        # The recorder's thread slows the loop down while it stores the 3,000 new entities.
        eventually(lambda: not home.command("recorder/info")["backlog"], "an idle recorder")
        half, used = PAGES // 2 * ROWS, PAGES * ROWS
        asking = _cost(home, 0)  # what the benchmark's own two requests take
        costs = [
            (_cost(home, *numbers) - asking) / len(range(*numbers))
            for numbers in ((0, half, ROWS), (half, used, ROWS), (used, ENTITIES))
        ]
        if trouble := [*home.complaints(), *bridge.faults]:
            raise SystemExit(f"The run was not clean: {trouble}")
    return costs


def compare() -> None:
    """Print a Markdown table."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command = ["git", "archive", RELEASE_0_2, "custom_components"]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder / "release", filter="data")
        old, new = _measure(folder / "release", folder / "old"), _measure(ROOT, folder / "new")
    print("| One change of a sensor that is | 0.2's template (ms) | Parts (ms) | Ratio |")
    print("| --- | ---: | ---: | ---: |")
    names = ("on one display", f"on {len(DISPLAYS)} displays", "on no page")
    for name, before, after in zip(names, old, new, strict=True):
        print(f"| {name} | {before:.3f} | {after:.3f} | {after / before:.2f} |")
