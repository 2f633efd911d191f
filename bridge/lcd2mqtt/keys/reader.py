"""A thread for a display's keys, for its encoder and for its touches. Each sleeps until an edge."""

import threading
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Protocol

from lcd2mqtt.chips import family_of
from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.base import Board, Edge, Inputs
from lcd2mqtt.keys.contacts import Contacts, Gesture
from lcd2mqtt.keys.encoders import Counter, Quadrature
from lcd2mqtt.model.wiring import DisplayConfig, GpioEncoder, NodeEncoder

_RETRY_SECONDS = 2.0
_JOIN_SECONDS = 1.0


class _Decoder(Protocol):
    @property
    def due(self) -> float: ...

    def take(self, edge: Edge) -> Iterator[Gesture]: ...

    def until(self, now: float) -> Iterator[Gesture]: ...


Source = tuple[Callable[[], Inputs], _Decoder]


def sources(board: Board, display: DisplayConfig) -> Iterator[Source]:
    """For each of a display's sets of inputs, yield a function to open it and its decoder."""
    if (keys := display.keys) is not None:
        names = {line: name for name, line in keys.lines.items()}
        if keys.own:
            yield partial(family_of(display.module).open_keys, board, display), Contacts(names)
        elif keys.node is None:
            yield partial(board.inputs, keys.chip, [int(pin) for pin in names]), Contacts(names)
        else:
            entities = [str(entity) for entity in names]
            yield partial(board.sensors, keys.node, entities, binary=True), Contacts(names)
    match display.encoder:
        case GpioEncoder() as knob:
            yield partial(board.inputs, knob.chip, [knob.a, knob.b]), Quadrature(knob)
        case NodeEncoder(node, entity, reverse):
            yield partial(board.sensors, node, [entity], binary=False), Counter(reverse=reverse)
    if display.screen and (touch := display.screen.touch):
        from lcd2mqtt.keys.strokes import Strokes

        yield partial(board.touches, display.node, touch.device), Strokes(touch, display.rotation)


class Reader:
    """Reads one set of inputs. If they fail, it calls `failed` and keeps trying again."""

    def __init__(
        self,
        board: Board,
        source: Source,
        made: Callable[[Gesture], None],
        failed: Callable[[DeviceError], None],
    ) -> None:
        self._clock = board.clock
        self._open, self._decoder = source
        self._made = made
        self._failed = failed
        self._lock = threading.Lock()
        self._inputs: Inputs | None = None
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, name="keys", daemon=True)
        self._thread.start()

    @property
    def alive(self) -> bool:
        """Whether its thread runs."""
        return self._thread.is_alive()

    def close(self) -> None:
        """Release the inputs."""
        with self._lock:
            self._stop.set()
            if self._inputs is not None:
                self._inputs.interrupt()
        self._thread.join(_JOIN_SECONDS)

    def _run(self) -> None:
        while not self._stop.is_set():
            try:
                with closing(self._open()) as inputs:
                    self._read(inputs)
            except DeviceError as error:
                self._failed(error)
                self._stop.wait(_RETRY_SECONDS)

    def _read(self, inputs: Inputs) -> None:
        with self._lock:
            self._inputs = inputs
        try:
            while not self._stop.is_set():
                due = self._decoder.due
                edges = inputs.wait(due - self._clock.monotonic())
                # Advance the time only when no edge is waiting. Otherwise a late wake-up would cut
                # a debounce short.
                made = [gesture for edge in edges for gesture in self._decoder.take(edge)]
                if not edges:
                    made += self._decoder.until(min(due, self._clock.monotonic()))
                for gesture in made:
                    self._made(gesture)
        finally:
            with self._lock:
                self._inputs = None
