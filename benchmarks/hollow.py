"""Runs the bridge on stubbed Linux devices: `python -m benchmarks.hollow FILE`.

smbus2, gpiod and periphery really run, and no simulator is loaded. The file's folder replaces `/`,
and `hollow.c` replaces the kernel. `--timed` prints a line of JSON after every draw.
"""

import json
import sys
import time
from pathlib import Path

from lcd2mqtt.cli.run import run_bridge
from lcd2mqtt.cli.serving import serve
from lcd2mqtt.config import load_config
from lcd2mqtt.devices.host import Host
from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.setup.trial import Trial


def _drawn(display: Display | Trial) -> None:
    now, faults = time.monotonic(), isinstance(display, Display) and not display.health.online
    sys.stdout.write(
        json.dumps([display.capabilities.config.id, "", now, now, now, faults, 0]) + "\n"
    )
    sys.stdout.flush()


if __name__ == "__main__":
    file = Path(sys.argv[1])
    config, host = load_config(file), Host(file.parent)
    if "--timed" in sys.argv:
        serve(Bridge(config, LinuxBoard(host), _drawn))
    else:
        run_bridge(config, host=host)
