"""An entry of a menu, and the action that it calls."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..client import protocol


@dataclass(frozen=True, slots=True)
class Entry:
    """One item of a menu.

    `fields` are sent to the bridge. `actions` belong to the entity's domain. A toggle has two: the
    first turns it off, and the second turns it on.
    """

    id: str
    entity_id: str
    fields: Mapping[str, Any]
    actions: Sequence[str] = ()
    data: Callable[[Any], dict[str, Any]] = lambda _value: {}
    """Returns the action's data for the chosen value."""
    inside: Sequence["Entry"] = field(default_factory=tuple)

    def as_item(self) -> dict[str, Any]:
        """Return the entry as an item of the protocol."""
        item = {"id": self.id, **{k: v for k, v in self.fields.items() if v is not None}}
        return item | ({"items": [each.as_item() for each in self.inside]} if self.inside else {})

    def walk(self) -> Iterator["Entry"]:
        """Yield this entry and all entries inside it."""
        yield self
        for each in self.inside:
            yield from each.walk()

    def call(self, value: object, source: str | None) -> tuple[str, dict[str, Any]] | None:
        """Return the action and its data, or None if this entry does not allow the choice."""
        fields = self.fields
        if not self.actions or (fields.get("confirm") and source != "key"):
            return None
        match fields["type"], value:
            case "action", None:
                return self.actions[0], {}
            case "toggle", bool(on):
                return self.actions[on], self.data(on)
            case "choice", str(option) if any(each["id"] == option for each in fields["options"]):
                return self.actions[0], self.data(option)
            case "number", int(number) | float(number) if not isinstance(number, bool):
                if fields["min"] <= number <= fields["max"]:  # false for NaN
                    return self.actions[0], self.data(number)
        return None

    def describe_choice(self, value: object) -> str:
        """Describe a choice for the logbook."""
        said = ("off", "on")[value] if isinstance(value, bool) else value
        return f"{self.fields['label']}" + ("" if said is None else f": {said}")


def size_of(entries: Sequence[Entry]) -> tuple[int, int]:
    """Return the number of items and of bytes that these entries take."""
    items = sum(1 for entry in entries for _ in entry.walk())
    return items, sum(len(protocol.encode(entry.as_item())) + 1 for entry in entries)


def within_limits(entries: Sequence[Entry]) -> list[Entry]:
    """Return the first entries, as many as fit in the bridge's limits."""
    items, size = 0, 100  # 100 bytes for the rest of the payload
    for at, entry in enumerate(entries):
        more, longer = size_of([entry])
        items, size = items + more, size + longer
        if items > protocol.MAX_ITEMS or size > protocol.MAX_MENU_BYTES:
            return list(entries[:at])
    return list(entries)
