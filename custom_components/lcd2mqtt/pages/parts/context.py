"""What the parts of a page share while they are rendered: the home, and how entities are worded."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import HomeAssistant, State

from ...feeds import Feed
from ...feeds.history import History
from ...feeds.series import Series
from ...formatting.icons import icons_of
from ...formatting.labels import Subject, choices_of, subject_of
from ...formatting.locale import parse_time_or_date
from ...formatting.states import as_number, is_active
from ...formatting.values import Values, natural_digits, one_row
from ...formatting.words import word
from ...home_context import HOME_CONTEXT
from ..reads import Reads
from .fields import MAX_WORDS

type Block = dict[str, Any]
type Part = dict[str, Any]

_MAX_CHOICES = 8
_MAX_HISTORIES = 64
_POINTS = 96


def clipped(text: str, most: int = MAX_WORDS) -> str:
    """Return a text that the bridge takes. One that is too long ends in three dots."""
    return text if len(text) <= most else text[: most - 1] + "…"


def words(text: object) -> str:
    """Return a text from another integration, such as a song's title, as one row."""
    return clipped(one_row(text or ""))


def title_of(part: Part) -> Block:
    """Return the `label` of a part's block, if the part has a title."""
    return {"label": part["title"]} if "title" in part else {}


class Item(NamedTuple):
    """One of a part's entities, with its options."""

    state: State
    options: Mapping[str, Any]

    @property
    def missing(self) -> bool:
        """Whether it has no value now."""
        attribute = self.options.get("attribute")
        if attribute:
            return self.state.attributes.get(attribute) is None
        return self.state.state in (STATE_UNAVAILABLE, STATE_UNKNOWN)

    @property
    def number(self) -> float | None:
        """Its value, if that is a number. That of a thermostat or the weather is a temperature."""
        state = self.state
        own = {"climate": "current_temperature", "weather": "temperature"}.get(state.domain)
        attribute = self.options.get("attribute", own)
        return as_number(state.attributes.get(attribute) if attribute else state.state)

    @property
    def hidden(self) -> bool:
        """Whether its `hide_when` holds now."""
        if not (cases := self.options.get("hide_when")):
            return False
        if self.missing:
            return "unavailable" in cases
        at_rest = as_number(self.state.state) is None and not is_active(self.state)
        return ("zero" in cases and self.number == 0) or ("off" in cases and at_rest)

    @property
    def alarming(self) -> bool:
        """Whether it is past one of its thresholds."""
        above, below = self.options.get("alert_above"), self.options.get("alert_below")
        if (above is None and below is None) or (number := self.number) is None:
            return False
        return (above is not None and number > above) or (below is not None and number < below)


class Context:
    """One rendering of a page."""

    def __init__(self, hass: HomeAssistant, reads: Reads, template: Callable[[str], str]) -> None:
        self.hass = hass
        self.reads = reads
        self.template = template
        self._home = hass.data[HOME_CONTEXT]
        self.locale = self._home.locale
        self.values = Values(hass, self.locale, follow_clock=reads.time)
        self._unlabelled: list[tuple[Block, Subject]] = []

    def word(self, key: str) -> str:
        """Return one of our own words in the home's language."""
        return word(self.hass, key)

    def feed[F: Feed[Any]](self, kind: type[F], entity_id: str, *arguments: Any) -> F:
        """Return a feed, and have the page follow it."""
        feed = self._home.feeds.get(kind, entity_id, *arguments)
        self.reads.feeds.add(feed)
        return feed

    def history(self, item: Item, hours: int = 24) -> Series:
        """Return an entity's recent values. An attribute has none, nor a page past its limit."""
        if "attribute" in item.options or len(self.reads.feeds) >= _MAX_HISTORIES:
            return Series()
        return self.feed(History, item.state.entity_id, hours).means(_POINTS)

    def number(self, value: float, like: Item) -> str:
        """Write a number with the decimals of an entity."""
        digits = like.options.get("decimals", self.values.precision(like.state))
        if digits is None:
            now = like.number
            digits = natural_digits(value) if not now else self.values.digits(like.state, now)
        return self.locale.number(value, digits)

    def icon(self, state: State) -> str:
        """Return the icon that Home Assistant shows for an entity, or else that of its class."""
        look_up = partial(icons_of, self.hass, self._home.icons, (), state.entity_id, None)
        real, own = self._home.derived(state, "icons", look_up)
        return real or own

    def heading(self, item: Item, *, implied: bool = False, **keys: Any) -> Block:
        """Return a block with an entity's label, icon and tone, and with these keys.

        `implied` means that the part already says what the entity is, such as a battery.
        """
        state, options = item
        block: Block = {"icon": self.icon(state), **keys}
        if icon := options.get("icon"):
            block["icon"] = icon
        if item.alarming:
            block["tone"] = "alert"
        if name := options.get("name"):
            block["label"] = name
        elif "label" not in keys:
            attribute = options.get("attribute", "")
            look_up = partial(subject_of, self.hass, state, attribute, implied=implied)
            subject = self._home.derived(state, ("subject", attribute, implied), look_up)
            self._unlabelled.append((block, subject))
        return block

    def reading(self, item: Item, *, implied: bool = False, **keys: Any) -> Block:
        """Return a block with an entity's value too."""
        state, options = item
        attribute = options.get("attribute")
        if state.domain == "timer" and state.state == "active" and not attribute:
            until = parse_time_or_date(state.attributes.get("finishes_at"))
            if isinstance(until, datetime):
                return self.heading(item, implied=implied, until=until.isoformat(), **keys)
        decimals = options.get("decimals")
        write = partial(self._value_and_unit, state, attribute, decimals)
        # Keep only numbers. The text of a time or a timer changes with the clock.
        is_number = not attribute and as_number(state.state) is not None
        shown = self._home.derived(state, ("value", decimals), write) if is_number else write()
        return self.heading(item, implied=implied, **(shown | keys))

    def _value_and_unit(self, state: State, attribute: str | None, decimals: int | None) -> Block:
        forms, unit = self.values.forms_and_unit(state, attribute, decimals)
        return {"value": _choices(forms) or None} | ({"unit": clipped(unit)} if unit else {})

    def more(self, count: int) -> Block:
        """Return the row that stands for those that are left out."""
        return {"label": [self.word("more").format(count), f"+{count}"], "tone": "muted"}

    def listed(self, rows: Sequence[Block], most: int | None = None, **keys: Any) -> list[Block]:
        """Return a list block, or no block if there are no rows."""
        if most is not None and len(rows) > most:
            rows = [*rows[:most], self.more(len(rows) - most)]
        return [{"type": "list", "items": list(rows), **keys}] if rows else []

    def add_labels(self) -> None:
        """Label all entities at once, so that their labels differ across the page."""
        labels = choices_of(tuple(subject for _, subject in self._unlabelled))
        for block, subject in self._unlabelled:
            block["label"] = _choices(labels[subject])


def _choices(texts: Iterable[str]) -> list[str]:
    return [clipped(text) for text in dict.fromkeys(texts) if text][:_MAX_CHOICES]
