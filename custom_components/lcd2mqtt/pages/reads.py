"""What one render of a page has read, so that a change renders it again."""

from dataclasses import dataclass, field
from typing import Any

from homeassistant.core import HomeAssistant, State

from ..feeds import Feed


@dataclass(slots=True)
class Reads:
    """Filled in during a render, and then followed by a `Follower`."""

    entities: set[str] = field(default_factory=set)
    domains: set[str] = field(default_factory=set)
    all_states: bool = False
    clock: bool = False
    feeds: set[Feed[Any]] = field(default_factory=set)
    named: dict[str, None] = field(default_factory=dict)
    """The entities whose names it shows, in order."""

    def state(self, hass: HomeAssistant, entity_id: str) -> State | None:
        """Give an entity's state."""
        self.entities.add(entity_id)
        return hass.states.get(entity_id)

    def domain(self, hass: HomeAssistant, domain: str) -> list[State]:
        """Give all states of a domain."""
        self.domains.add(domain)
        return hass.states.async_all(domain)

    def time(self) -> None:
        """Have the page rendered each minute."""
        self.clock = True
