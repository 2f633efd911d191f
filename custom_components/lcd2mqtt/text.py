"""The display's text, whole and row by row."""

from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.const import MAX_LENGTH_STATE_STATE, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import escape_breaks
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0

TEXT = TextEntityDescription(key="text", translation_key="text")


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each display's text, and one for each of its rows."""

    def make(display: Display) -> list[DisplayEntity]:
        rows = range(1, display.info.rows + 1)
        return [DisplayText(display, TEXT), *(RowText(display, row) for row in rows)]

    async_add_display_entities(entry, Platform.TEXT, async_add_entities, make)


def _one_line(text: str) -> str:
    """Return text as it is typed into a one-line field, cut to the length of a state."""
    typed = escape_breaks(text).replace("\n", "\\n")
    if len(typed) > MAX_LENGTH_STATE_STATE:
        return typed[: MAX_LENGTH_STATE_STATE - 1] + "…"
    return typed


class DisplayText(DisplayEntity, TextEntity):
    """The text, which hides the pages until it is emptied."""

    @property
    def native_value(self) -> str | None:
        """The whole text."""
        return _one_line(self.applied.text) if self.applied else None

    async def async_set_value(self, value: str) -> None:
        """Replace the text."""
        await self.display.async_send("text/set", value)


class RowText(DisplayEntity, TextEntity):
    """One row of the text."""

    _attr_entity_registry_enabled_default = False

    def __init__(self, display: Display, row: int) -> None:
        super().__init__(display, TextEntityDescription(key=f"row_{row}", translation_key="row"))
        self._row = row
        self._attr_translation_placeholders = {"row": str(row)}

    @property
    def native_value(self) -> str | None:
        """The row, which is empty below the end of the text."""
        if not self.applied:
            return None
        rows = self.applied.text.split("\n")
        return _one_line(rows[self._row - 1]) if self._row <= len(rows) else ""

    async def async_set_value(self, value: str) -> None:
        """Replace the row."""
        await self.display.async_send(f"line/{self._row}/set", value)
