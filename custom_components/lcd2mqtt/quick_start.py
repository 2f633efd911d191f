"""Writes a first layout from a list of entities: names on the left, values on the right."""

import re
from collections import Counter
from collections.abc import Sequence

from homeassistant.const import ATTR_DEVICE_CLASS, ATTR_UNIT_OF_MEASUREMENT
from homeassistant.core import HomeAssistant, State, callback, split_entity_id
from homeassistant.helpers import entity_registry as er

from .protocol import escape_markup
from .templating import async_render_markup

BLANK_LAYOUT = "<center><clock %H:%M>\n"

_MIN_NAME = 3
# Room for a value that is short or missing now to grow.
_MIN_VALUE = 4
_JINJA_OPENING = re.compile(r"\{(?=[{%#])")


@callback
def async_layout(hass: HomeAssistant, entity_ids: Sequence[str], columns: int) -> str:
    """Give a template with a row for each entity, its name cut so that the value fits."""
    registry = er.async_get(hass)
    own_names = {
        entity_id: entry.name or entry.original_name
        for entity_id in entity_ids
        if (entry := registry.async_get(entity_id))
    }
    uses = Counter(own_names.values())
    rows = []
    for entity_id in entity_ids:
        state = hass.states.get(entity_id)
        value = _value(entity_id, state)
        shown = async_render_markup(hass, value, None)
        width = max(len(shown) if isinstance(shown, str) else 0, _MIN_VALUE)
        room = max(columns - width - 1, _MIN_NAME)
        name = state.name if state else split_entity_id(entity_id)[1].replace("_", " ")
        # "Temperature" says more than the start of "Kitchen thermometer Temperature", unless
        # another row would say the same.
        if len(name) > room and (own := own_names.get(entity_id)) and uses[own] == 1:
            name = own
        name = escape_markup(" ".join(name.split())[:room].rstrip())
        rows.append(_JINJA_OPENING.sub("{{ '{' }}", name) + f"<fill>{value}")
    return "\n".join(rows)


def _value(entity_id: str, state: State | None) -> str:
    attributes = state.attributes if state else {}
    device_class = attributes.get(ATTR_DEVICE_CLASS)
    if device_class == "timestamp":
        return f"{{{{ states('{entity_id}') | as_timestamp | timestamp_custom('%H:%M') }}}}"
    if ATTR_UNIT_OF_MEASUREMENT in attributes or (
        split_entity_id(entity_id)[0] == "sensor" and device_class != "enum"
    ):
        return f"{{{{ states('{entity_id}', with_unit=True) }}}}"
    return f"{{{{ state_translated('{entity_id}') }}}}"
