"""Keeps a page within the bridge's limits, and says on the page how much was left out."""

from homeassistant.helpers.json import json_bytes

from .context import Block, Context

MAX_BLOCKS, MAX_ITEMS, MAX_BYTES = 32, 256, 60_000


def _fits(blocks: list[Block]) -> bool:
    items = sum(len(block.get("items", ())) for block in blocks)
    return len(blocks) <= MAX_BLOCKS and items <= MAX_ITEMS and len(json_bytes(blocks)) <= MAX_BYTES


def _rows(block: Block) -> int:
    return len(block["items"]) if block.get("type") == "list" else 1


def within_limits(context: Context, blocks: list[Block]) -> list[Block]:
    """Shorten the longest lists first, so that one long list does not push out the other parts."""
    if _fits(blocks):
        return blocks
    count, rows = min(len(blocks), MAX_BLOCKS), MAX_ITEMS
    while True:
        kept = [
            block | context.listed(block["items"], rows)[0] if _rows(block) > rows else block
            for block in blocks[:count]
        ]
        if left_out := sum(map(_rows, blocks[count:])):
            kept.append(context.more(left_out))
        if _fits(kept):
            return kept
        if len(kept) > MAX_BLOCKS or rows == 1:
            count -= 1
        else:
            rows = rows * 9 // 10
