"""What a kind of part declares."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from homeassistant.core import HomeAssistant, State

from .context import Block, Context, Item, Part
from .fields import SIZE, Field, choosing
from .picks import Predicate


@dataclass(frozen=True, slots=True, kw_only=True)
class Kind:
    """A kind of part. An entity that it does not accept is shown below it, as a plain row."""

    blocks: Callable[[Context, Part, list[Item]], list[Block]]
    """Gives the blocks. The part has all its defaults, and the items are those that it accepts."""
    options: tuple[Field, ...] = ()
    accepts: Predicate | None = None
    """The entities that it can show. None means that it has no entities."""
    domains: tuple[str, ...] = ()
    """What its entity picker offers, if not everything."""
    attributes: bool = False
    """Whether it can show an attribute in place of a state."""
    finds: Predicate | None = None
    """If it has this, a part with nothing chosen follows all such entities of the home."""
    diagnostic: bool = False
    """Whether it also finds diagnostic entities."""
    suggests: Callable[[HomeAssistant], Awaitable[list[State]]] | None = None
    """Picks entities for a new part."""
    word: str | None = None
    """The word of ours that names a new page."""
    named_after: str | None = None
    """Or the integration whose title does. With neither, its first entity does."""

    @property
    def fields(self) -> tuple[Field, ...]:
        """All its fields, in the order of its form."""
        if self.accepts is None:
            return *self.options, SIZE
        entities, *groups = choosing(self.domains)
        return entities, *self.options, *groups, SIZE
