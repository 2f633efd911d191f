"""Events from the user: menu choices and answers to questions."""

from typing import NamedTuple

from lcd2mqtt.content.commands import Source, Value


class Chosen(NamedTuple):
    """A choice that the user made in the menu."""

    id: str
    value: Value
    source: Source


class Answered(NamedTuple):
    """How a question ended. It has no `source` unless a key ended it."""

    id: str | None
    answer: str | None = None
    source: Source | None = None


Reply = Chosen | Answered
