"""An item of a menu, with the one action that it stands for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..client import protocol


@dataclass(frozen=True, slots=True)
class Entry:
    """`fields` go to the bridge. `actions` are of the entity's domain: a toggle's off, then on."""

    id: str
    entity_id: str
    fields: Mapping[str, Any]
    actions: Sequence[str] = ()
    data: Callable[[Any], dict[str, Any]] = lambda _value: {}
    """Gives the action's data for the value that was chosen."""
    inside: Sequence["Entry"] = field(default_factory=tuple)

    def as_item(self) -> dict[str, Any]:
        """Give it as the protocol has it."""
        item = {"id": self.id, **{k: v for k, v in self.fields.items() if v is not None}}
        return item | ({"items": [each.as_item() for each in self.inside]} if self.inside else {})

    def walk(self) -> Iterator["Entry"]:
        """Yield itself and all that is inside it."""
        yield self
        for each in self.inside:
            yield from each.walk()

    def call(self, value: object, source: str | None) -> tuple[str, dict[str, Any]] | None:
        """Give the action and its data, or None if the item offers no such thing."""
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
                if fields["min"] <= number <= fields["max"]:  # which no NaN is
                    return self.actions[0], self.data(number)
        return None

    def worded(self, value: object) -> str:
        """Say what was chosen, for the logbook."""
        said = ("off", "on")[value] if isinstance(value, bool) else value
        return f"{self.fields['label']}" + ("" if said is None else f": {said}")


def size_of(entries: Sequence[Entry]) -> tuple[int, int]:
    """Give the items and bytes that they take."""
    items = sum(1 for entry in entries for _ in entry.walk())
    return items, sum(len(protocol.encode(entry.as_item())) + 1 for entry in entries)


def fitting(entries: Sequence[Entry]) -> list[Entry]:
    """Give as many as a bridge takes, from the first."""
    items, size = 0, 100  # for what stands round them
    for at, entry in enumerate(entries):
        more, longer = size_of([entry])
        items, size = items + more, size + longer
        if items > protocol.MAX_ITEMS or size > protocol.MAX_MENU_BYTES:
            return list(entries[:at])
    return list(entries)
