"""Fills the pages of the configuration file with their present values. It has no clock."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

from lcd2mqtt.content.commands import FilePage
from lcd2mqtt.layout.blocks.model import UNKNOWN_VALUE, Block
from lcd2mqtt.locales.words import words_of
from lcd2mqtt.readings.history import History
from lcd2mqtt.readings.model import LivePage, NoValueError, Place, Source
from lcd2mqtt.readings.system import SYSTEM_READINGS, System, cores, labels_of
from lcd2mqtt.readings.topics import LARGEST_MESSAGE, Message, Value, value_in

SYSTEM_SECONDS = 5.0
_USUAL_HOURS = 6.0


class Values:
    """The newest value of every source. One thread may call `receive` while another reads."""

    def __init__(self, read_system: Callable[[str], float | str] | None = None) -> None:
        self._read_system = read_system or System().read
        self._messages: dict[str, Message] = {}
        self._samples: dict[str, tuple[float | str | NoValueError, float]] = {}

    def receive(self, topic: str, payload: bytes, now: float, *, retained: bool) -> None:
        """Keep a message in place of the last. It is parsed only when somebody reads it."""
        payload, before = payload[: LARGEST_MESSAGE + 1], self._messages.get(topic)
        # A broker sends a retained message again at each connection. That does not make it new.
        if not (retained and before and before.payload == payload):
            self._messages[topic] = Message(payload, now)

    def read(self, source: Source, now: float) -> Value:
        """Return a source's value, or raise `NoValueError`."""
        if source.system:
            return self._sample(source.system, now)
        if (message := self._messages.get(source.topic)) is None:
            raise NoValueError(
                "no message has come; check the topic, and that the broker's ACL lets this user "
                "read it"
            )
        if source.stale_after and now >= message.time + source.stale_after:
            raise NoValueError(f"no message has come for {source.stale_after:g} seconds")
        return value_in(message.payload, source)

    def changes_in(self, source: Source, now: float) -> float:
        """Return the seconds until a value that was just read may change with no new message."""
        if source.system:
            return self._samples[source.system][1] - now
        message = self._messages.get(source.topic)
        left = message.time + source.stale_after - now if message else 0.0
        return left if left > 0 and source.stale_after else math.inf

    def _sample(self, name: str, now: float) -> float | str:
        if name not in self._samples or now >= self._samples[name][1]:
            due = (now // SYSTEM_SECONDS + 1) * SYSTEM_SECONDS  # the same for all, to wake less
            try:
                self._samples[name] = self._read_system(name), due
            except NoValueError as error:
                self._samples[name] = error, due
        if isinstance(value := self._samples[name][0], NoValueError):
            raise NoValueError(str(value))
        return value


def written(value: Value, source: Source, language: str | None) -> str:
    """Return a value as the display shows it."""
    words = words_of(language)
    if isinstance(value, bool):
        return source.map.get(str(value).lower(), words.on if value else words.off)
    if isinstance(value, str):
        return source.map.get(value.casefold(), value)
    if (word := source.map.get(f"{value:.15g}")) is not None:
        return word
    decimals = source.decimals
    if decimals is None and source.system:
        decimals = SYSTEM_READINGS[source.system].decimals
    if decimals is not None:
        text = f"{value:z.{decimals}f}"
    else:
        text = f"{value:z.{2 if abs(value) >= 0.1 else 4}f}".rstrip("0").removesuffix(".")
    return text.replace(".", words.decimal_sign)


class Filler:
    """Fills one page. `language` is the bridge's."""

    def __init__(self, live: LivePage, values: Values, language: str | None, now: float) -> None:
        self._live = live
        self._values = values
        self._language = live.page.language or language
        self._histories: Mapping[Place, History] = {
            place: History(3600 * (source.hours or _USUAL_HOURS), now)
            for place, source in live.sources.items()
            if len(place) == 1 and live.page.blocks[place[0]].type == "chart"
        }

    def page(self, now: float) -> tuple[FilePage, float]:
        """Return the page as it is now, and the seconds until it may change with no message."""
        page = self._live.page
        blocks = tuple(self._filled(each, (index,), now) for index, each in enumerate(page.blocks))
        waits = [self._values.changes_in(source, now) for source in self._live.sources.values()]
        waits += [history.changes_in(now) for history in self._histories.values()]
        return replace(page, blocks=blocks), min(waits, default=math.inf)

    def _filled(self, block: Block, place: Place, now: float) -> Block:
        if (source := self._live.sources.get(place)) is None:
            items = (self._filled(each, (*place, at), now) for at, each in enumerate(block.items))
            return block._replace(items=tuple(items))
        try:
            value = self._values.read(source, now)
            text = written(value, source, self._language)
        except NoValueError:
            value = text = UNKNOWN_VALUE
        number = None if isinstance(value, str) else float(value)
        defaults = _defaults(source, number, self._language)
        block = block._replace(
            **{key: each for key, each in defaults.items() if key not in source.given},  # type: ignore[arg-type]
            value=(text,),
            number=number if block.type == "gauge" else None,
        )
        if place not in self._histories:
            return block
        series = self._histories[place].add(number, now)
        known = [each for each in series if each is not None]
        if len(set(known)) < 2:
            return block._replace(series=series)
        low, high = (written(pick(known), source, self._language) for pick in (min, max))
        return block._replace(series=series, low=block.low or low, high=block.high or high)


def _defaults(source: Source, number: float | None, language: str | None) -> dict[str, object]:
    """Return the keys that a reading has unless the user gave them."""
    if not source.system:
        levels = (source.path.expression if source.path else source.topic).replace(".", "/")
        name = levels.rstrip("/").rpartition("/")[2].strip('"').replace("_", " ")
        return {"label": (name[:1].upper() + name[1:255],)} if name else {}
    kind = SYSTEM_READINGS[source.system]
    is_high = number is not None and kind.warning is not None and number >= kind.warning
    return {
        "label": labels_of(source.system, language),
        "icon": kind.icon,
        "unit": kind.unit,
        "tone": "warning" if is_high else "",
        **(
            {"max": float(cores())} if source.system == "load" and "min" not in source.given else {}
        ),
    }
