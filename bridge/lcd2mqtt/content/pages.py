"""The pages and their rotation.

Rotation time passes only while a page is on the screen. So a page does not lose its turn to a
notification.
"""

import math
from collections.abc import Callable

from lcd2mqtt.common.errors import PayloadError, nearest
from lcd2mqtt.common.text import name_key
from lcd2mqtt.common.validation import quote
from lcd2mqtt.content.commands import FilePage, Hold, Page
from lcd2mqtt.layout.views import ScrollState, View

MOST_PAGES = 64
_SHORTEST_TURN = 0.5  # an LCD needs a quarter of this time to change


class Pages:
    """Rotates the pages. `scroll_state` belongs to the current page."""

    def __init__(self, reading_time: Callable[[View], float], now: float) -> None:
        self.scroll_state = ScrollState()
        self._now = now
        self._reading_time = reading_time
        self._pages: dict[str, Page] = {}
        self._published: dict[str, float] = {}
        self._replayed: dict[str, Page] = {}
        self._expiries: dict[str, float] = {}
        self._expired: dict[str, Page] = {}  # which the broker may still replay
        self._current: str | None = None
        self._wanted: str | None = None
        self._interrupted: str | None = None  # the page to return to, while others take over
        self.browsing = False  # whether keys have stopped the rotation
        self._turn = 0.0  # seconds that count towards the current page's duration

    @property
    def current(self) -> Page | None:
        """The page whose turn it is."""
        return None if self._current is None else self._pages[self._current]

    @property
    def held(self) -> str | None:
        """The name of the page that is being held."""
        return self._wanted if self._wanted in self._pages else None

    def in_order(self) -> tuple[Page, ...]:
        """Return the pages as they rotate."""
        return tuple(sorted(self._pages.values(), key=lambda page: (page.order, page.name)))

    def put(self, page: Page, published: float) -> None:
        """Add, update or remove a page."""
        from_file = isinstance(page, FilePage)
        if isinstance(self._pages.get(page.name), FilePage) and not from_file:
            raise PayloadError(f"the page {quote(page.name)} belongs to the configuration file")
        if page.is_empty:
            self._remove(page.name)
            self._settle()
            return
        if page.name not in self._pages and len(self._pages) >= MOST_PAGES and not from_file:
            raise PayloadError(f"a display takes at most {MOST_PAGES} pages; remove one first")
        self._pages[page.name] = page
        self._published[page.name] = published
        self._expired.pop(page.name, None)
        # The age of a page from the state file is not known, so its time counts from now.
        self._set_expiry(page, published if published > -math.inf else self._now)
        if self._current is None:
            self._go(page.name)
        self._settle()

    def replay(self, page: Page, now: float) -> None:
        """Add a retained page. If the same page was seen before, it keeps its age."""
        if page == self._expired.get(page.name):
            return
        seen = page in (self._pages.get(page.name), self._replayed.get(page.name))
        self.put(page, self._published[page.name] if seen else now)
        if not page.is_empty:
            self._replayed[page.name] = page

    def renew(self, owner: str, now: float) -> None:
        """Count the owner's pages as just published."""
        wanted = name_key(owner)
        for page in self._pages.values():
            if page.owner is not None and name_key(page.owner) == wanted:
                self._published[page.name] = now
                self._set_expiry(page, now)
        self._settle()

    def set_time(self, now: float) -> None:
        """Set the current time. A page that has become stale stops taking over."""
        self._now = now
        expired = [name for name, expiry in self._expiries.items() if expiry <= now]
        for name in expired:
            self._expired[name] = self._pages[name]
            self._remove(name)
        while len(self._expired) > MOST_PAGES:
            del self._expired[next(iter(self._expired))]
        if expired or self._interrupted is not None:
            self._settle()

    def expires_in(self) -> float:
        """Return the seconds until the next page is removed for its age."""
        return min(self._expiries.values(), default=math.inf) - self._now

    def _set_expiry(self, page: Page, since: float) -> None:
        if page.expire_after is None:
            self._expiries.pop(page.name, None)
        else:
            self._expiries[page.name] = since + page.expire_after

    def hold(self, hold: Hold) -> None:
        """Stay on a page, or return to rotation."""
        name = hold.name
        if name is not None and name not in self._pages:
            name = next((each for each in self._pages if name_key(each) == name_key(name)), name)
        if name is not None and name not in self._pages and not hold.waits_for_page:
            hint = nearest(name, [*self._pages, "auto", "next", "previous"])
            raise PayloadError(f"there is no page {quote(name)}; {hint}")
        self._wanted = name
        self.resume()

    def browse(self, pages: int) -> None:
        """Move by this many pages and pause the rotation. A hold is not changed."""
        if self._current is not None:
            self.browsing = True
            self._move(self._current, pages)

    def resume(self) -> None:
        """Rotate again, or return to the held page."""
        self.browsing = False
        self._settle()

    def step(self, pages: int) -> None:
        """Move by this many pages. If a page is held, the hold moves to the new page."""
        if self._current is None:
            return
        holding = self.held == self._current
        self._move(self._current, pages)
        if holding:
            self._wanted = self._current

    def run(self, seconds: float) -> None:
        """Advance the time. A late call turns at most one page, so none is skipped."""
        self.scroll_state.elapsed += seconds
        if self._rotating():
            self._turn += seconds
            if self.turns_in() <= 0:
                self.step(1)

    def turns_in(self) -> float:
        """Return the seconds until the next page appears."""
        if (page := self.current) is None or not self._rotating():
            return math.inf
        to_read = self._reading_time(page.view)
        return max(page.duration, to_read, _SHORTEST_TURN) - self._turn

    def stale_in(self, page: Page) -> float:
        """Return the seconds until a page is stale; 0 or less once it is."""
        if page.stale_after is None:
            return math.inf
        return self._published[page.name] + page.stale_after - self._now

    def _rotating(self) -> bool:
        page = self.current
        free = page is not None and page.name != self._wanted and page.duration > 0
        return free and not self.browsing and len(self._turns()) > 1

    def _turns(self) -> list[str]:
        """Return the pages that take turns: those that take over, or else all."""
        pages = self.in_order()
        return [page.name for page in [*filter(self._takes_over, pages)] or pages]

    def _takes_over(self, page: Page) -> bool:
        return page.take_over and self.stale_in(page) > 0

    def _settle(self) -> None:
        """Switch to a page that takes over. Afterwards, return to the held or interrupted page."""
        names = self._turns()
        if any(map(self._takes_over, self._pages.values())):
            self._interrupted = self._interrupted or self._current
        elif self._interrupted is not None:
            if self._interrupted in names:
                self._go(self._interrupted)
            self._interrupted = None
        if self._wanted in names and not self.browsing:
            self._go(self._wanted)
        elif names and self._current not in names:
            self._go(names[0])

    def _move(self, start: str, pages: int) -> None:
        names = self._turns()
        self._go(names[(names.index(start) + pages) % len(names)])

    def _go(self, name: str | None) -> None:
        if name != self._current:
            self._current, self.scroll_state, self._turn = name, ScrollState(), 0.0

    def _remove(self, name: str) -> None:
        if name not in self._pages:
            return
        if name == self._wanted:
            self._wanted = None
        if name == self._current:
            self.step(1)
        del self._pages[name], self._published[name]
        self._replayed.pop(name, None)
        self._expiries.pop(name, None)
        if not self._pages:
            self._go(None)
