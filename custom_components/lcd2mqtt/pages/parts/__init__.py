"""The parts that a page is made of, such as a clock or a list of entities.

A part is stored as plain settings: `{"kind": "entities", "entities": ["sensor.garden"]}`. Each
module of `kinds` declares one kind's fields, and turns such settings into blocks for the bridge.
"""

from .context import Block, Part
from .fields import MAX_ENTITIES
from .forms import (
    MAX_PARTS,
    entity_form,
    entity_ids,
    flow_schema,
    form,
    from_form,
    renamed,
    to_form,
    validate,
    validate_parts,
)
from .kinds import KINDS
from .rendering import render
from .suggestions import Suggestion, async_suggest

__all__ = [
    "KINDS",
    "MAX_ENTITIES",
    "MAX_PARTS",
    "Block",
    "Part",
    "Suggestion",
    "async_suggest",
    "entity_form",
    "entity_ids",
    "flow_schema",
    "form",
    "from_form",
    "renamed",
    "render",
    "to_form",
    "validate",
    "validate_parts",
]
