"""Shows a simulation on standard output while a bridge runs."""

import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from rich.console import Console, Group, RenderableType
from rich.live import Live
from rich.table import Table
from rich.text import Text

from lcd2mqtt.cli.simulation import Observation, Simulation
from lcd2mqtt.cli.terminal import lcd_panel

_LIVE_PER_SECOND = 10
_PRINT_SECONDS = 1.0
_TURN_SECONDS = 7  # for each screenful of a small terminal


@contextmanager
def watch(simulation: Simulation, notes: Sequence[str] = ()) -> Iterator[None]:
    """Keep a live view above the notes, or without a terminal print frames as they change."""
    console = Console(highlight=False, markup=False, emoji=False)
    if console.is_terminal and not console.is_dumb_terminal:
        with Live(
            console=console,
            refresh_per_second=_LIVE_PER_SECOND,
            get_renderable=lambda: _in_turn(screenfuls(console, simulation.observations(), notes)),
        ):
            yield
        return
    console.print(*notes, sep="\n", soft_wrap=True)
    done = threading.Event()
    printer = threading.Thread(target=_print_changes, args=(console, simulation, done))
    printer.start()
    try:
        yield
    finally:
        done.set()
        printer.join()


def _print_changes(console: Console, simulation: Simulation, done: threading.Event) -> None:
    printed: list[Observation] = []
    last = False
    while not last:
        last = done.wait(_PRINT_SECONDS)
        observations = simulation.observations()
        for observation in observations:
            if observation not in printed:
                console.print("", _captioned(observation))
        printed = observations


def _captioned(observation: Observation) -> RenderableType:
    panel = lcd_panel(
        observation.surface,
        observation.frame,
        observation.backlight,
        observation.display,
        color=observation.color,
    )
    return Group(Text(observation.surface.module.name, "bold", no_wrap=True), panel)


def screenfuls(
    console: Console, observations: Sequence[Observation], notes: Sequence[str]
) -> list[RenderableType]:
    """Return the modules above the notes: on one screen, or on several if it is too small."""
    footer = Text("\n".join(notes), overflow="fold")
    room = console.height - _height(console, footer) - 1
    screens: list[list[RenderableType]] = [[]]
    used = 0
    for shelf in _shelves(console, observations):
        height = _height(console, shelf)
        if used and used + height > room:
            screens.append([])
            used = 0
        screens[-1].append(shelf)
        used += height
    hint = [Text("The modules take turns; a larger window shows them all.", "dim")]
    return [Group(*shelves, *(hint if len(screens) > 1 else ()), footer) for shelves in screens]


def _in_turn(screens: Sequence[RenderableType]) -> RenderableType:
    return screens[int(time.monotonic() // _TURN_SECONDS) % len(screens)]


def _shelves(console: Console, observations: Sequence[Observation]) -> Iterator[RenderableType]:
    """Put the modules side by side, as many in a row as fit."""
    shelves: list[list[RenderableType]] = []
    free = 0
    for observation in observations:
        module = _captioned(observation)
        width = console.measure(module).maximum
        if width > free:
            shelves.append([])
            free = console.width
        shelves[-1].append(module)
        free -= width + 1
    for modules in shelves:
        grid = Table.grid(padding=(0, 1))
        grid.add_row(*modules)
        yield grid


def _height(console: Console, renderable: RenderableType) -> int:
    return len(console.render_lines(renderable, pad=False))
