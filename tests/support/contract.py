"""Checks MQTT messages against docs/asyncapi.yaml. It imports neither of the two programs."""

import functools
import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

import yaml
from jsonschema import Draft7Validator
from jsonschema.exceptions import best_match

from scripts.toolbox.base import ROOT

DOCUMENT = yaml.safe_load((ROOT / "docs" / "asyncapi.yaml").read_text(encoding="utf-8"))
_JSON = "application/json"


def resolve(node: Any) -> Any:
    """Return the part of the document that a `$ref` points to, or else the node itself."""
    if "$ref" not in node:
        return node
    return functools.reduce(dict.__getitem__, node["$ref"].split("/")[1:], DOCUMENT)


@dataclass(frozen=True, eq=False)
class Topic:
    """One channel of the document. Its `address` starts below the bridge: `{display}/notify`."""

    address: str
    from_bridge: bool
    retained: bool
    ability: str | None
    messages: list[Any]

    def matches(self, subtopic: str) -> bool:
        return re.fullmatch(re.sub(r"{\w+}", "[^/]+", self.address), subtopic) is not None


def _topics() -> Iterator[Topic]:
    for operation in DOCUMENT["operations"].values():
        channel = resolve(operation["channel"])
        yield Topic(
            channel["address"].removeprefix("{base}/{bridge}/"),
            operation["action"] == "send",
            operation.get("bindings", {}).get("mqtt", {}).get("retain", False),
            channel.get("x-ability"),
            [resolve(message) for message in channel["messages"].values()],
        )


TOPICS = list(_topics())


def find(subtopic: str) -> Topic | None:
    """Look up a topic below the bridge's own, such as `desk/notify`."""
    return next((topic for topic in TOPICS if topic.matches(subtopic)), None)


def problem(subtopic: str, payload: bytes, abilities: Collection[str] | None = None) -> str | None:
    """Return how a message breaks the contract, or None if it keeps to it.

    With `abilities`, the message may use only what a display with those abilities takes.
    """
    if (topic := find(subtopic)) is None:
        return f"{subtopic}: the contract has no such topic"
    error, needs = _read(topic, payload)
    if not error and abilities is not None and (missing := needs.difference(abilities)):
        error = f"the display lacks the abilities {sorted(missing)}"
    return error and f"{subtopic}: {error}. The payload is {payload[:300]!r}"


@functools.lru_cache(maxsize=1024)  # The same few messages come again in every test.
def _read(topic: Topic, payload: bytes) -> tuple[str | None, frozenset[str]]:
    """Return what is wrong with a payload, and the abilities that it needs."""
    in_json = [message for message in topic.messages if message["contentType"] == _JSON]
    others = [message for message in topic.messages if message not in in_json]
    errors = []
    for message in (in_json if payload.startswith(b'{"') else others) or topic.messages:
        try:
            value = _decode(message["contentType"], payload)
        except ValueError as unreadable:
            errors.append(str(unreadable))
            continue
        schema = resolve(message.get("payload", {}))
        validator = Draft7Validator({**schema, "components": DOCUMENT["components"]})
        if error := best_match(validator.iter_errors(value)):
            errors.append(f"{error.message} at {error.json_path}")
            continue
        keys = [schema["properties"][key] for key in value] if isinstance(value, dict) else []
        needs = [topic.ability, *(resolve(each).get("x-ability") for each in (message, *keys))]
        return None, frozenset(filter(None, needs))
    return "; ".join(errors), frozenset()


def _decode(content_type: str, payload: bytes) -> Any:
    if content_type == _JSON:
        return json.loads(payload)
    if content_type == "text/plain":
        return payload.decode()
    if content_type == "image/png" and not payload.startswith(b"\x89PNG"):
        raise ValueError("it is not a PNG file")
    return payload
