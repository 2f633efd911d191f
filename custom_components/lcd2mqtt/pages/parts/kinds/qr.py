"""A QR code, such as one for the guests' Wi-Fi."""

from ....compat import vol
from .. import fields
from ..context import Block, Context, Item, Part, title_of
from ..kind import Kind

_MAX_BYTES = 256


def _check(value: object) -> str:
    text = fields.string(fields.MAX_TEXT)(value)
    if (size := len(text.encode())) > _MAX_BYTES:
        raise vol.Invalid(f"has {size} bytes, and a QR code takes at most {_MAX_BYTES}")
    return text


def _blocks(_context: Context, part: Part, _items: list[Item]) -> list[Block]:
    return [{"type": "qr", "text": part["text"], **title_of(part)}]


KIND = Kind(
    blocks=_blocks,
    options=(fields.TITLE, fields.Field("text", {"text": {}}, _check, required=True)),
    word="qr",
)
