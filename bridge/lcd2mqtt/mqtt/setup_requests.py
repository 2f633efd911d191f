"""A message on `B/setup`, and its answer on `B/reply`."""

import json
import math
from dataclasses import dataclass
from typing import Any

import voluptuous as vol

from lcd2mqtt.common.errors import PayloadError
from lcd2mqtt.common.validation import choice, explain, number, quote, section
from lcd2mqtt.config.schema import display_id
from lcd2mqtt.mqtt import payloads

_NEEDS = {
    "scan": (),
    "try": ("display", "settings"),
    "renew": ("display",),
    "cancel": (),
    "save": ("display", "settings"),
    "get": ("display",),
    "remove": ("display",),
}
LONGEST_TRY = 300.0  # seconds
_LONGEST_ID = 255
_DEEPEST = 4  # the depth of a backpack's custom pinout

RequestId = str | int | float | None


@dataclass(frozen=True, slots=True)
class SetupRequest:
    """A set-up request. If it is invalid, `error` says why, and `id` is kept for the reply."""

    id: RequestId = None
    do: str = ""
    display: str = ""
    settings: Any = None
    timeout: float = LONGEST_TRY
    error: str | None = None


def _tidied(value: Any, depth: int = _DEEPEST, *, fold: bool = True) -> Any:
    """Put keys in lower case, so that changed settings can be merged with these."""
    if isinstance(value, dict | list) and not depth:
        raise vol.Invalid("is nested too deeply")
    if isinstance(value, float) and not math.isfinite(value):
        raise vol.Invalid("holds a number that is not finite")
    if isinstance(value, list):
        return [_tidied(item, depth - 1) for item in value]
    if not isinstance(value, dict):
        return value
    names = [key.strip().casefold() if fold else key for key in value]
    if len(set(names)) < len(names):
        raise vol.Invalid("has a key twice")
    items = zip(names, value.values(), strict=True)
    return {name: _tidied(item, depth - 1, fold=name != "rom_map") for name, item in items}


_REQUEST = section(
    {
        "id": object,
        vol.Required("do"): choice(_NEEDS),
        "display": display_id,
        "settings": _tidied,
        "timeout": number(1, LONGEST_TRY),
    }
)


def _id(data: object) -> RequestId:
    value = data.get("id") if isinstance(data, dict) else None
    if value is not None and (isinstance(value, dict | list) or len(str(value)) > _LONGEST_ID):
        raise PayloadError(f"id: expected a number or a short text, not {quote(value)}")
    return None if isinstance(value, float) and not math.isfinite(value) else value


def read(payload: bytes) -> SetupRequest:
    """Parse a request. This never raises: an invalid request has its `error` set."""
    request_id: RequestId = None
    try:
        data = json.loads(payloads.read(payload))
        request_id = _id(data)
        keys = _REQUEST(data)
        for name in _NEEDS[keys["do"]]:
            if name not in keys:
                raise vol.Invalid("is required", [name])
    except vol.Invalid as error:
        return SetupRequest(request_id, error=explain(error))
    except PayloadError as error:
        return SetupRequest(error=str(error))
    except (ValueError, RecursionError):
        return SetupRequest(error='expected JSON such as {"id": 1, "do": "scan"}')
    keys["id"] = request_id
    return SetupRequest(**keys)


def reply(request: SetupRequest, fields: dict[str, Any]) -> str:
    """Return `B/reply`. It is `ok` unless the fields have an `error`."""
    return json.dumps({"id": request.id, "ok": "error" not in fields, **fields})
