"""What the media players are playing."""

from .. import picks
from ..context import Block, Context, Item, Part, words
from ..kind import Kind

_SOURCES = ("media_artist", "media_series_title", "media_channel", "media_album_name", "app_name")


def _blocks(context: Context, part: Part, items: list[Item]) -> list[Block]:
    blocks: dict[str, Block] = {}
    for item in items:
        attributes = item.state.attributes
        if item.state.state != "playing":
            continue
        title = words(attributes.get("media_title"))
        source = next(filter(None, (words(attributes.get(key)) for key in _SOURCES)), "")
        text = "\n".join(dict.fromkeys(filter(None, (title, source))))
        if title and text not in blocks:  # Speakers in a group play the same, which shows once.
            blocks[text] = context.heading(item, type="text", text=text)
        elif not title and "entities" in part:
            blocks[item.state.entity_id] = context.reading(item, detail=source)
    return list(blocks.values())


_is_player = picks.in_domains("media_player")
KIND = Kind(
    blocks=_blocks,
    accepts=_is_player,
    domains=("media_player",),
    finds=_is_player,
    word="now_playing",
)
