"""Runs `benchmarks.hollow`, and records where each worker's processor time goes.

SIGUSR1 logs the percentages of a core that were used since the previous signal.
"""

import logging
import runpy
import signal
import threading
import time
from collections import Counter
from typing import Any

from lcd2mqtt.chips.panel import Panel
from lcd2mqtt.layout import Layout
from lcd2mqtt.runtime.display import Display

_used: Counter[tuple[str, str]] = Counter()  # nanoseconds, by display and stage
_reported: list[float] = []


def _count(owner: type, method: str, stage: str) -> None:
    inner = getattr(owner, method)

    def counted(*arguments: Any, **keywords: Any) -> Any:
        began = time.thread_time_ns()
        result = inner(*arguments, **keywords)
        _used[threading.current_thread().name, stage] += time.thread_time_ns() - began
        return result

    setattr(owner, method, counted)


def _report(*_: object) -> None:
    _reported.append(time.monotonic())
    used = _used.copy()
    _used.clear()
    for name in sorted({name for name, _ in used}) if len(_reported) > 1 else ():
        whole = (_reported[-1] - _reported[-2]) * 1e7
        layout, driver, draw = (used[name, stage] / whole for stage in ("layout", "driver", "draw"))
        logging.getLogger("lcd2mqtt").info(
            "profile of %s: layout %.2f%%, driver and system calls %.2f%%, content %.2f%%",
            *(name, layout, driver, draw - layout - driver),
        )


if __name__ == "__main__":
    _count(Layout, "draw", "layout")
    _count(Panel, "update", "driver")
    _count(Display, "draw", "draw")
    signal.signal(signal.SIGUSR1, _report)
    runpy.run_module("benchmarks.hollow", run_name="__main__")
