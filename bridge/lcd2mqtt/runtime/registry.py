"""The displays that are running. They can come and go while the others keep running."""

import threading
from collections.abc import Callable, Mapping

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.content import Snapshot
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import Command
from lcd2mqtt.devices.base import Board
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.runtime.display import Display
from lcd2mqtt.runtime.state_format import fitted
from lcd2mqtt.runtime.worker import Worker
from lcd2mqtt.setup.screens import ScreenMemory

_JOIN_SECONDS = 2.0
# The fractional parts of its multiples are spread evenly, for any number of displays.
_GOLDEN_RATIO = 1.618034


class DisplayRegistry:
    """The running displays and their workers.

    `workers` and `all_capabilities` are replaced and never changed, so any thread may iterate over
    them. No display is replaced while `lock` is held, so a command applied under it is not lost.
    """

    def __init__(
        self,
        board: Board,
        saved: Mapping[str, Snapshot],
        drawn: Callable[[Display], None],
        screens: ScreenMemory | None = None,
    ) -> None:
        self.workers: Mapping[str, Worker] = {}
        self.all_capabilities: Mapping[str, Capabilities] = {}
        self._board = board
        self._saved = dict(saved)
        self._drawn = drawn
        self._screens = screens or ScreenMemory(None)
        self.lock = threading.Lock()
        self._cut_off = False

    def put(self, config: DisplayConfig) -> Worker:
        """Add a display. If it replaces a halted one, it gets that one's content."""
        capabilities = Capabilities.of(self._screens.recall(config))
        with self.lock:
            before = self.workers.get(config.id)
            saved = before.display.snapshot() if before else self._saved.pop(config.id, None)
            lead = [*self.workers, config.id].index(config.id) * _GOLDEN_RATIO % 1
            display = Display(
                capabilities, self._board, saved and fitted(saved, capabilities), lead
            )
            if before and saved:
                # Apply the pages again. Restored pages would otherwise count as stale.
                again: list[Command] = [*saved.pages, before.display.menu]
                again += before.display.notifications()
                for command in again:
                    display.apply(command)
            worker = Worker(display, self._board.clock, self._after_drawing)
            display.cut_off = self._cut_off
            self._set_workers({**self.workers, config.id: worker})
        return worker

    def drop(self, name: str) -> None:
        """Remove a halted display."""
        with self.lock:
            self._set_workers({key: worker for key, worker in self.workers.items() if key != name})

    def halt(self, name: str) -> None:
        """Stop a display's worker and release its module. The display still accepts messages."""
        worker = self.workers[name]
        worker.stop()
        if not worker.join(_JOIN_SECONDS):
            worker.start()
            raise DeviceError(f"display '{name}' is stuck in a transfer; cut its power to free it")
        if self.workers[name] is not worker:  # it was a screen, and has just replaced itself
            self.halt(name)

    def mark(self, *, cut_off: bool, address: str = "") -> None:
        """Show or remove the "no broker" mark, and the computer's address on idle screens."""
        with self.lock:
            self._cut_off = cut_off
            for worker in self.workers.values():
                worker.display.cut_off, worker.display.address = cut_off, address
                worker.wake()

    def _after_drawing(self, display: Display) -> None:
        """On a display's own thread, replace a screen whose device has another size or kind."""
        config = display.capabilities.config
        if (found := display.found) is not None:
            self._screens.remember(config, found)
            if not config.suits(found):
                self.workers[config.id].stop()
                display.close()
                worker = self.put(config.knowing(found))
                self._drawn(worker.display)
                worker.start()
                return
        self._drawn(display)

    def _set_workers(self, workers: Mapping[str, Worker]) -> None:
        self.workers = workers
        self.all_capabilities = {
            name: worker.display.capabilities for name, worker in workers.items()
        }
