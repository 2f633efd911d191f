"""Turns a page's parts into blocks, for no display in particular."""

from collections.abc import Callable, Iterable, Iterator

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State

from ...feeds.selection import Criteria, Selection
from ..reads import Reads
from .context import Block, Context, Item, Part
from .kind import Kind
from .kinds import KINDS
from .limits import within_limits

_DEFAULTS = {
    name: {field.name: field.default for field in kind.fields if field.default is not None}
    for name, kind in KINDS.items()
}


def _selected(context: Context, kind: Kind, part: Part) -> list[str]:
    """Return the entities that a part does not name, but finds by label, area or class."""
    labels, areas, classes = (
        frozenset(part.get(key, ())) for key in ("labels", "areas", "device_classes")
    )
    # In an area, "What is open" must find the doors, and not every binary sensor.
    suits = kind.accepts if classes else kind.finds or kind.accepts
    if suits is None or not (labels or areas or classes or (kind.finds and "entities" not in part)):
        return []
    criteria = Criteria(suits, labels, areas, classes, kind.diagnostic or "battery" in classes)
    return context.feed(Selection, "", criteria).members


def _items(context: Context, kind: Kind, part: Part) -> Iterator[Item]:
    shared = {"hide_when": part["hide_when"]} if "hide_when" in part else {}
    named = [{"entity": e} if isinstance(e, str) else e for e in part.get("entities", ())]
    ids = {options["entity"] for options in named}
    found = [{"entity": each} for each in _selected(context, kind, part) if each not in ids]
    for options in (*named, *found):
        state = context.reads.state(context.hass, options["entity"])
        item = Item(state or State(options["entity"], STATE_UNAVAILABLE), shared | options)
        if not item.hidden:
            yield item


def _blocks(context: Context, part: Part) -> list[Block]:
    kind = KINDS[part["kind"]]
    accepted: list[Item] = []
    others: list[Item] = []
    for item in _items(context, kind, part):
        suits = kind.accepts is not None and kind.accepts(item.state)
        suits = kind.attributes if "attribute" in item.options else suits
        (accepted if suits else others).append(item)
    blocks = kind.blocks(context, _DEFAULTS[part["kind"]] | part, accepted)
    blocks += context.listed([context.reading(item) for item in others])
    if part.get("size", "auto") != "auto":
        for block in blocks:
            block["size"] = part["size"]
    return blocks


def render(
    hass: HomeAssistant, parts: Iterable[Part], reads: Reads, template: Callable[[str], str]
) -> list[Block]:
    """Return the blocks of valid parts, and note in `reads` what they depend on.

    `template` turns a template part's Jinja into markup. No blocks means nothing to say.
    """
    context = Context(hass, reads, template)
    blocks = [block for part in parts for block in _blocks(context, part)]
    context.add_labels()
    return within_limits(context, blocks)
