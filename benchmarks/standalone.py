"""What the pages of the configuration file cost: `python -m benchmarks.standalone`."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from pathlib import Path

from benchmarks.subject import running, seconds_used, spread
from tests.support.bridge import DESK
from tests.support.lcdproc import Lcdd, Terminal

_SECONDS = 57.0  # six rounds of self-repair
_SYSTEM = [
    {"type": "gauge", "system": "cpu"},
    *({"system": name} for name in ("memory", "load", "uptime")),
]


def _drain(terminal: Terminal) -> None:
    with suppress(OSError):
        while os.read(terminal.fd, 4096):
            pass


def system_page() -> Iterator[str]:
    """Show the processor's use on two 20x4 Matrix Orbitals: with the bridge, and with LCDproc."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        ours, theirs = Terminal(folder / "ours"), Terminal(folder / "theirs")
        for terminal in (ours, theirs):
            threading.Thread(target=_drain, args=(terminal,), daemon=True).start()
        display = {
            "module": "matrix-orbital",
            "size": "20x4",
            "connection": {"type": "serial", "device": str(ours.link)},
            "pages": {"system": {"blocks": _SYSTEM}},
        }
        config = {"mqtt": False, "bridge": {"state_file": "off"}, "displays": {"desk": display}}
        (folder / "lcd2mqtt.yaml").write_text(json.dumps(config))
        server = stack.enter_context(Lcdd(folder, theirs.link))
        server.connect().close()
        assert server.process is not None
        (folder / "lcdproc.conf").write_text("[lcdproc]\n")
        lcdproc = [f"{server.root}/usr/bin/lcdproc", "-f", "-c", "lcdproc.conf", "-s", "127.0.0.1"]
        bridge, client = (
            stack.enter_context(subprocess.Popen(command, cwd=folder))
            for command in (
                [sys.executable, "-m", "lcd2mqtt", "run"],
                [*lcdproc, "-p", str(server.port), "C"],
            )
        )
        stack.callback(bridge.terminate)
        stack.callback(client.terminate)
        time.sleep(8)
        groups = {"the bridge": [bridge], "LCDd and lcdproc": [server.process, client]}
        before = {name: sum(map(seconds_used, group)) for name, group in groups.items()}
        time.sleep(_SECONDS)
        for name, group in groups.items():
            if any(process.poll() is not None for process in group):
                raise RuntimeError(f"{name} did not run throughout")
            used = sum(map(seconds_used, group)) - before[name]
            yield f"a system page, {name}: {used / _SECONDS * 100:.3f}% of a core"


def busy_source() -> Iterator[str]:
    """Time messages to one display, while a source of another sends 0 and 1,000 a second."""
    chart = {"type": "chart", "topic": "plug", "path": "power", "hours": 0.01}
    shed = DESK | {"connection": {"type": "pcf8574", "bus": 3}, "pages": {"a": {"blocks": [chart]}}}
    with running({"desk": DESK, "shed": shed}) as subject:
        for rate, first in ((0, 1000), (1000, 2000), (1000, 3000)):
            memory, sent, began = subject.megabytes(), list[tuple[int, float]](), time.monotonic()
            for tick in range(20_000):
                time.sleep(max(began + tick / 1000 - time.monotonic(), 0))
                if rate:
                    subject.publish("plug", json.dumps({"power": tick % 977, "voltage": 230}))
                if tick % 66 == 0:
                    number = first + len(sent)
                    sent.append((number, subject.send("desk/text/set", str(number))))
            waits = [subject.reached("desk", number).ended - at for number, at in sent]
            yield (
                f"beside a source of {rate} messages a second: {spread(waits)}; "
                f"{memory:.1f} MB before and {subject.megabytes():.1f} after"
            )


if __name__ == "__main__":
    for part in (system_page, busy_source):
        for result in part():
            print(result, flush=True)
