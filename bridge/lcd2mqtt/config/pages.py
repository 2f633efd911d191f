"""A display's `pages`. Only here may a reading name a `system` value or a `topic`."""

import json
import re
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

import jmespath
import voluptuous as vol
from jmespath.exceptions import JMESPathError
from jmespath.parser import ParsedResult

from lcd2mqtt.common.validation import choice, integer, line, number, quote, section, under
from lcd2mqtt.content.commands import FilePage
from lcd2mqtt.readings.model import LivePage, Place, Source
from lcd2mqtt.readings.system import SYSTEM_READINGS
from lcd2mqtt.schema.blocks import check_strictly
from lcd2mqtt.schema.page import parse_page

MOST_PAGES = 16
MOST_SOURCES = 64  # on one page
_LONGEST_PATH, _MOST_WORDS = 256, 64
_OWNER = "configuration file"
_WITH_VALUE = ("value", "gauge", "chart")


def _topic(value: object) -> str:
    if not (topic := line(value).strip()) or re.search("[+#]", topic):
        raise vol.Invalid(f"expected one topic with no + or #, not {quote(value)}")
    return topic


def _path(value: object) -> ParsedResult:
    if len(path := line(value).strip()) > _LONGEST_PATH:
        raise vol.Invalid(f"has {len(path)} characters, and the limit is {_LONGEST_PATH}")
    # JMESPath wants quotes around keys such as Tasmota's DS18B20-1 and Shelly's switch:0.
    if re.fullmatch(r"[\w:-]+(\.[\w:-]+)*", path):
        path = ".".join(
            key if re.fullmatch(r"[A-Za-z_]\w*", key, re.A) else json.dumps(key)
            for key in path.split(".")
        )
    try:
        return jmespath.compile(path)
    except (JMESPathError, RecursionError):
        cause = f"expected a JMESPath such as ENERGY.Power or emeters[0].power, not {quote(value)}"
        raise vol.Invalid(cause) from None


def _map(value: object) -> dict[str, str]:
    if not isinstance(value, Mapping) or len(value) > _MOST_WORDS:
        raise vol.Invalid(f"expected up to {_MOST_WORDS} values and words, as in {{ON: Open}}")
    return {str(key).strip().casefold(): line(word)[:255] for key, word in value.items()}


_FIELDS = {
    "system": choice(SYSTEM_READINGS),
    "topic": _topic,
    "path": _path,
    "decimals": integer(0, 6),
    "stale_after": number(0, 31 * 86_400),
    "hours": number(0.01, 31 * 24),
    "map": _map,
}
_SOURCE = section(_FIELDS)


def _source(keys: dict[str, Any]) -> Source | None:
    """Take the keys of a source out of a block."""
    if not (own := _SOURCE({key: keys.pop(key) for key in _FIELDS if key in keys})):
        return None
    if ("system" in own) == ("topic" in own):
        raise vol.Invalid("give either system or topic", [next(iter(own))])
    kind = str(keys.get("type") or "value").strip().lower()
    if kind not in _WITH_VALUE:
        raise vol.Invalid("only a value, a gauge, a chart or an item of a list has a source")
    for key in {"value", "number", "series"} & keys.keys():
        raise vol.Invalid("comes from system or topic, so leave it out", [key])
    for key in {"path", "stale_after"} & own.keys() if "system" in own else ():
        raise vol.Invalid("is only for a topic", [key])
    if "hours" in own and kind != "chart":
        raise vol.Invalid("is only for a chart", ["hours"])
    return Source(**own, given=frozenset(keys))


def _without_sources(blocks: object, place: Place, sources: dict[Place, Source]) -> object:
    """Return the blocks as a publisher could send them, and move their sources to `sources`."""
    if not isinstance(blocks, list):
        return blocks
    plain = list(blocks)
    for index, block in enumerate(blocks):
        if isinstance(block, Mapping):
            keys = plain[index] = {str(key).strip().lower(): each for key, each in block.items()}
            with under(index):
                if source := _source(keys):
                    sources[*place, index] = source
                if "items" in keys and not place:
                    with under("items"):
                        keys["items"] = _without_sources(keys["items"], (index,), sources)
    return plain


def _page(name: str, given: Mapping[str, object]) -> LivePage:
    keys = {str(key).strip().lower(): each for key, each in given.items()}
    for key in {"owner", "stale_after", "expire_after"} & keys.keys():
        raise vol.Invalid("is only for pages that are sent over MQTT", [key])
    sources: dict[Place, Source] = {}
    if keys.get("blocks") is not None:
        with under("blocks"):
            keys["blocks"] = _without_sources(keys["blocks"], (), sources)
            check_strictly(keys["blocks"], _FIELDS)
    if len(sources) > MOST_SOURCES:
        raise vol.Invalid(f"a page reads at most {MOST_SOURCES} values", ["blocks"])
    page = parse_page(name, keys | {"owner": _OWNER})
    if page.is_empty:
        raise vol.Invalid("has nothing to show")
    copied = {each.name: getattr(page, each.name) for each in fields(page)}
    return LivePage(FilePage(**copied), sources)


def parse_pages(value: object) -> tuple[LivePage, ...]:
    """Check a display's pages. Those with no `order` rotate in the order of the file."""
    if not isinstance(value, Mapping) or len(value) > MOST_PAGES:
        raise vol.Invalid(f"expected up to {MOST_PAGES} pages, each under a name of your choice")
    pages = []
    for number_in_file, (name, keys) in enumerate(value.items()):
        given = keys if isinstance(keys, Mapping) else {"content": keys}
        with under(str(name)):
            pages.append(_page(str(name), {"order": number_in_file, **given}))
    return tuple(pages)
