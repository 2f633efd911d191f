"""Measures how long the current view takes to read, without holding the content's lock.

Measuring needs a layout, which takes a tenth of a second for the largest views. The network thread
serves every display, so it must neither wait that long for the lock nor do the work itself.
"""

import math
from collections.abc import Callable

from lcd2mqtt.layout.views import View


class ReadingTime:
    """Caches one view's reading time.

    Any thread may call `ask` under the content's lock. One thread at a time may call `catch_up`.
    """

    def __init__(self, measure: Callable[[View], float]) -> None:
        self._measure = measure
        self._asked: View | None = None
        self._known: tuple[View | None, float] = None, math.inf

    def ask(self, view: View) -> float:
        """Return the reading time in seconds, or infinity if the view is not measured yet."""
        self._asked = view
        known, seconds = self._known
        return seconds if known == view else math.inf

    def catch_up(self) -> bool:
        """Measure the view last asked about, and return whether the answer given was wrong."""
        view, self._asked = self._asked, None
        if view is None:
            return False
        before, self._known = self._known, (view, self._measure(view))
        return before != self._known
