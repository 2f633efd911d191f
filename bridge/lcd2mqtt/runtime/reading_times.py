"""How long the view on show takes to read, found without holding the content's lock.

The answer needs the view laid out, which for the largest takes a tenth of a second. The network
thread must not wait that long for the lock, nor do the work itself, since it serves every display.
"""

import math
from collections.abc import Callable

from lcd2mqtt.layout.views import View


class ReadingTime:
    """Any thread may `ask`, under the content's lock; one at a time may `catch_up`."""

    def __init__(self, measure: Callable[[View], float]) -> None:
        self._measure = measure
        self._asked: View | None = None
        self._known: tuple[View | None, float] = None, math.inf

    def ask(self, view: View) -> float:
        """Return the seconds. A view that has not been measured yet lasts for ever."""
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
