"""Runs a bridge in this process, with logging, signals, and real or simulated modules."""

import gc
import locale
import logging
import os
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress

from lcd2mqtt.config import Config
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.mqtt.client import Locate
from lcd2mqtt.runtime.bridge import Bridge
from lcd2mqtt.setup.legacy_default import LegacyDefaultDisplay

# Python's thread switch interval. While one display lays out a large message, another waits this
# long after each system call. The default of 5 ms would add up to a visible delay.
_SWITCH_SECONDS = 0.0005


class _Stderr(logging.Handler):
    """Looks `sys.stderr` up again for each line, because a live view replaces it."""

    def emit(self, record: logging.LogRecord) -> None:
        try:
            print(self.format(record), file=sys.stderr, flush=True)
        except OSError:  # a log on a full disk must not stop the displays
            self.handleError(record)


def start_logging(level: int) -> None:
    """Log to standard error. The journal adds the time itself."""
    stamp = "" if "JOURNAL_STREAM" in os.environ else "%(asctime)s "
    logging.basicConfig(
        format=stamp + "%(levelname)s %(message)s",
        datefmt="%Y-%m-%d %H:%M:%S",
        level=logging.ERROR,
        handlers=[_Stderr()],
    )
    logging.getLogger("lcd2mqtt").setLevel(level)


def serve(bridge: Bridge) -> None:
    """Run until SIGTERM, SIGHUP, Ctrl-C or `Bridge.stop`."""
    with suppress(locale.Error):  # if the locale is not installed, clocks stay in English
        locale.setlocale(locale.LC_TIME, "")
    endings = [signal.SIGINT, signal.SIGTERM]
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup
        endings.append(signal.SIGHUP)
    for number in endings:
        signal.signal(number, lambda *_: bridge.stop())
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.freeze()  # a full collection stops every thread, so exclude start-up's objects from it
    bridge.run()


def serve_simulated(
    config: Config,
    *,
    json_frames: bool,
    notes: Sequence[str] = (),
    run: Callable[[Bridge], None] = serve,
    locate: Locate | None = None,
    legacy_default: LegacyDefaultDisplay | None = None,
    spares: Sequence[DisplayConfig] = (),
) -> None:
    """Run with simulated modules, and show them on standard output."""
    # Neither the simulator nor rich should cost a real bridge any memory.
    from lcd2mqtt.cli.keyboard import has_keyboard, keyboard
    from lcd2mqtt.cli.simulation import Simulation
    from lcd2mqtt.cli.viewer import watch

    simulation = Simulation(config, json_frames=json_frames, spares=spares)
    bridge = Bridge(config, simulation.board, simulation.look, locate, legacy_default)
    if has_keyboard():
        notes = ["The keys are the arrows, Enter to select and Escape to go back.", *notes]
    if json_frames and notes:
        print(*notes, sep="\n", file=sys.stderr, flush=True)
    with keyboard(bridge.tap), nullcontext() if json_frames else watch(simulation, notes):
        run(bridge)
