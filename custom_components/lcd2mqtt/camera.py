"""A picture of what a display shows.

It is a camera because an image entity would write to the recorder at each tick of a clock.
"""

from homeassistant.components.camera import Camera, CameraEntityDescription
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .client.bridge import BridgeEntry
from .client.display import Display
from .entity import DisplayEntity, async_add_display_entities

PARALLEL_UPDATES = 0

SCREEN = CameraEntityDescription(key="screen", translation_key="screen")


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each display's camera."""

    def make(display: Display) -> list[DisplayEntity]:
        return [Screen(display)]

    async_add_display_entities(entry, Platform.CAMERA, async_add_entities, make)


class Screen(DisplayEntity, Camera):
    """What the display shows. The picture is fetched only while somebody looks at it."""

    def __init__(self, display: Display) -> None:
        super().__init__(display, SCREEN)
        self.content_type = "image/png"

    async def async_camera_image(
        self, width: int | None = None, height: int | None = None
    ) -> bytes | None:
        """Ask the bridge for a picture."""
        return await self.display.async_picture() if self.available else None
