"""Records what a page read while it was rendered, so that a change can render it again."""

from dataclasses import dataclass, field
from typing import Any

from homeassistant.core import HomeAssistant, State

from ..feeds import Feed


@dataclass(slots=True)
class Reads:
    """What one render has read. A `ChangeWatcher` then watches all of it."""

    entities: set[str] = field(default_factory=set)
    domains: set[str] = field(default_factory=set)
    all_states: bool = False
    clock: bool = False
    feeds: set[Feed[Any]] = field(default_factory=set)
    named: dict[str, None] = field(default_factory=dict)
    """The entities whose names it shows, in order."""

    def state(self, hass: HomeAssistant, entity_id: str) -> State | None:
        """Return an entity's state, and record that the page depends on it."""
        self.entities.add(entity_id)
        return hass.states.get(entity_id)

    def domain(self, hass: HomeAssistant, domain: str) -> list[State]:
        """Return all states of a domain, and record that the page depends on them."""
        self.domains.add(domain)
        return hass.states.async_all(domain)

    def time(self) -> None:
        """Record that the page depends on the time, so that it is rendered each minute."""
        self.clock = True
