"""Single configuration values, as people type them."""

import re
import socket

import voluptuous as vol

from lcd2mqtt.chips import MODULES, find_module
from lcd2mqtt.common.errors import nearest
from lcd2mqtt.common.validation import line, quote, string
from lcd2mqtt.model.catalogue import Module, Size

_LONGEST_ID = 64


def size(value: object) -> Size:
    """Validate `20x4`, `20×4`, or `2004` as the modules are sold."""
    typed = string(value).strip()
    found = re.fullmatch(r"(\d{1,5}) ?[x×*] ?(\d{1,5})", typed, re.I | re.A) or re.fullmatch(
        r"(\d{1,3})(\d\d)[a-z]?", typed, re.I | re.A
    )
    if found is None:
        raise vol.Invalid(f"expected columns and rows, such as 20x4, not {quote(value)}")
    return int(found[1]), int(found[2])


def module(value: object) -> Module:
    """Validate a name from the catalogue, in any case."""
    if (row := find_module(string(value))) is None:
        hint = nearest(string(value), (row.name for row in MODULES))
        raise vol.Invalid(f"{quote(value)} is not in the catalogue; {hint}")
    return row


def slug(name: str) -> str:
    """Make an id of any name."""
    return re.sub(r"[^a-z0-9_-]+", "-", name.casefold()).strip("-")[:_LONGEST_ID] or "lcd"


def identifier(value: object) -> str:
    """Validate an id, which becomes a level of every topic."""
    typed = string(value)
    if not re.fullmatch(rf"[a-z0-9_-]{{1,{_LONGEST_ID}}}", typed):
        raise vol.Invalid(f"an id is made of a-z, 0-9, _ and -; try '{slug(typed)}'")
    return typed


def object_id(value: object) -> str:
    """Validate a node's entity, given by its object id or by its ESPHome name."""
    if not (typed := line(value).strip()):
        raise vol.Invalid("expected the object id of one of the node's entities")
    return re.sub(r"[^a-z0-9_-]", "_", typed.lower())


def host(value: object) -> str:
    """Validate a host name or address. Errors never quote it, since a URL may hold a password."""
    typed = line(value).strip().removeprefix("[").removesuffix("]")
    if not typed or re.search(r"[/@\s]", typed) or typed.count(":") == 1:
        raise vol.Invalid("expected only a name or address; the port and login have their own keys")
    if not _is_host(typed):
        raise vol.Invalid(
            "is not a host name or address; expected one such as kitchen.local or 192.168.1.10"
        )
    return typed


def _is_host(typed: str) -> bool:
    try:
        if re.fullmatch(r"[0-9.]+", typed):
            socket.inet_aton(typed)
        return re.fullmatch(rb"[\w.:%-]+", typed.encode("idna")) is not None
    except (OSError, UnicodeError):
        return False


def base_topic(value: object) -> str:
    """Validate the levels that all topics begin with."""
    typed = line(value).strip().rstrip("/")
    if not typed or typed.startswith("$") or re.search(r"[+#]", typed):
        raise vol.Invalid(f"expected a topic with no + or # and no leading $, not {quote(value)}")
    return typed
