"""A page of the configuration file, and where its values come from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from lcd2mqtt.content.commands import FilePage

if TYPE_CHECKING:
    from jmespath.parser import ParsedResult

Place = tuple[int, ...]  # the number of a block, and for an item its number in that block


@dataclass(frozen=True, slots=True)
class Source:
    """Where one reading gets its value: from `system`, or else from `topic`."""

    system: str = ""
    topic: str = ""
    path: "ParsedResult | None" = None
    decimals: int | None = None
    stale_after: float = 0.0  # 0 is never
    hours: float | None = None  # the length of a chart
    map: Mapping[str, str] = field(default_factory=dict)  # the keys are casefolded
    given: frozenset[str] = frozenset()  # the keys that the user wrote in its block

    def __str__(self) -> str:
        return self.system or (f"{self.path.expression} in " if self.path else "") + self.topic


@dataclass(frozen=True, slots=True)
class LivePage:
    """A page whose blocks still lack the values of its sources."""

    page: FilePage
    sources: Mapping[Place, Source]


class NoValueError(Exception):
    """A source has no value now. The message says why."""
