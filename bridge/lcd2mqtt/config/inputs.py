"""A display's `keys` and `encoder`."""

from collections.abc import Mapping

import voluptuous as vol

from lcd2mqtt.chips.validators import pin
from lcd2mqtt.common.validation import boolean, choice, is_off, line, section
from lcd2mqtt.config import values
from lcd2mqtt.model.wiring import KEYS, GpioEncoder, Keypad, NodeEncoder

_GPIO_KEYS = section({**dict.fromkeys(KEYS, pin), "chip": line})
_NODE_KEYS = section({**dict.fromkeys(KEYS, values.object_id), "node": values.identifier})
_GPIO_ENCODER = section(
    {
        vol.Required("a"): pin,
        vol.Required("b"): pin,
        "steps": vol.All(choice(("1", "2", "4")), vol.Coerce(int)),
        "reverse": boolean,
        "chip": line,
    }
)
_NODE_ENCODER = section(
    {
        vol.Required("node"): values.identifier,
        vol.Required("entity"): values.object_id,
        "reverse": boolean,
    }
)


def _on_a_node(value: object) -> bool:
    return isinstance(value, Mapping) and any(
        str(key).casefold() == "node" and item for key, item in value.items()
    )


def keypad(value: object) -> Keypad | None:
    """Check `keys`. False means no keys, not even the module's own."""
    if is_off(value):
        return None
    keys = (_NODE_KEYS if _on_a_node(value) else _GPIO_KEYS)(value)
    node, chip = keys.pop("node", None), keys.pop("chip", None)
    if not keys:
        raise vol.Invalid(f"give at least one of {', '.join(KEYS)}")
    return Keypad(keys, node, chip)


def encoder(value: object) -> GpioEncoder | NodeEncoder | None:
    """Check `encoder`. False means no encoder."""
    if is_off(value):
        return None
    if _on_a_node(value):
        return NodeEncoder(**_NODE_ENCODER(value))
    return GpioEncoder(**_GPIO_ENCODER(value))
