"""A stored part: its check, its form, and the entities that it names."""

from collections.abc import Iterable, Mapping
from typing import Any

from homeassistant.helpers.selector import selector

from ...compat import vol
from . import fields
from .context import Part
from .kinds import KINDS

MAX_PARTS = 16

type FormField = dict[str, Any]

_KIND = fields.choice("kind", *KINDS)


def validate(part: Any) -> Part:
    """Return a part as it is stored. A `vol.Invalid` has the wrong key in its `path`."""
    if not isinstance(part, Mapping):
        raise vol.Invalid("expected a part, such as {kind: clock}")
    kind = fields.at("kind", _KIND.check, part.get("kind") or "")
    found = fields.checked(part, (_KIND, *KINDS[kind].fields))
    if "min" in found and "max" in found and found["min"] >= found["max"]:
        raise vol.Invalid("must be less than max", ["min"])
    return {"kind": kind, **found}


def validate_parts(parts: Any) -> list[Part]:
    """Check a page's parts. The `path` of an error starts with the part's index."""
    if not parts:
        raise vol.Invalid("a page needs at least one part")
    found: list[Part] = fields.each(validate, MAX_PARTS)(parts)
    return found


def _described(field: fields.Field) -> FormField:
    default = {} if field.default is None else {"default": field.default}
    return {"name": field.name, "selector": field.selector, "required": field.required, **default}


def form(kind: str) -> list[FormField]:
    """Return a kind's form, as the frontend's `ha-form` takes it."""
    return [_described(field) for field in KINDS[kind].fields]


def entity_form(entity_id: str) -> list[FormField]:
    """Return the form of one entity's options."""
    attribute = {"selector": {"attribute": {"entity_id": entity_id}}}
    return [
        _described(field) | (attribute if field.name == "attribute" else {})
        for field in fields.ENTITY_OPTIONS
    ]


def flow_schema(described: Iterable[FormField]) -> vol.Schema:
    """Return a form as a config flow takes it."""
    return vol.Schema(
        {
            (vol.Required if field["required"] else vol.Optional)(
                field["name"], default=field.get("default", vol.UNDEFINED)
            ): selector(field["selector"])
            for field in described
        }
    )


def to_form(part: Part) -> dict[str, Any]:
    """Return the values of a part's form. Its picker takes plain ids."""
    values = {key: value for key, value in part.items() if key != "kind"}
    return values | {"entities": entity_ids(part)} if "entities" in part else values


def from_form(part: Part, values: Mapping[str, Any]) -> Part:
    """Return a part as its form has changed it. The entities that stay keep their options."""
    before = part.get("entities", ())
    entities = [
        entity
        for entity_id in dict.fromkeys(values.get("entities") or ())
        for entity in [each for each in before if _id(each) == entity_id] or [entity_id]
    ]
    defaults = {field.name: field.default for field in KINDS[part["kind"]].fields}
    changed = {key: value for key, value in values.items() if value != defaults.get(key)}
    return validate(
        {"kind": part["kind"], **changed} | ({"entities": entities} if entities else {})
    )


def _id(entity: str | Mapping[str, Any]) -> str:
    return entity if isinstance(entity, str) else str(entity["entity"])


def entity_ids(part: Part) -> list[str]:
    """Return the entities that a part names."""
    return list(dict.fromkeys(map(_id, part.get("entities", ()))))


def renamed(part: Part, old: str, new: str) -> Part:
    """Return a part in which an entity has its new id."""
    if old not in entity_ids(part):
        return part
    entities = [
        each if _id(each) != old else new if isinstance(each, str) else {**each, "entity": new}
        for each in part["entities"]
    ]
    return {**part, "entities": entities}
