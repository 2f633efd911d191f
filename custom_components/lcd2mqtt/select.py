"""The page that a display is held on, and a screen's theme."""

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.restore_state import RestoredExtraData, RestoreEntity

from .client.bridge import BridgeEntry
from .client.display import Display
from .client.protocol import AUTO, THEMES
from .entity import DisplayEntity, async_add_display_entities
from .errors import invalid
from .pages.storage import rotation

PARALLEL_UPDATES = 0

PAGE = SelectEntityDescription(key="page", translation_key="page")
THEME = SelectEntityDescription(
    key="theme", translation_key="theme", entity_category=EntityCategory.CONFIG, options=[*THEMES]
)


async def async_setup_entry(
    hass: HomeAssistant, entry: BridgeEntry, async_add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each display's page select, and each screen's theme select."""

    def make(display: Display) -> list[DisplayEntity]:
        page = HeldPage(display, PAGE)
        return [page, Theme(display, THEME)] if display.info.is_screen else [page]

    async_add_display_entities(entry, Platform.SELECT, async_add_entities, make)


class Theme(DisplayEntity, SelectEntity):
    """Whether a screen is dark or light."""

    @property
    def current_option(self) -> str | None:
        """The theme that the bridge reports."""
        return self.applied.theme if self.applied else None

    async def async_select_option(self, option: str) -> None:
        """Send the theme to the bridge."""
        await self.display.async_send("theme/set", option)


class HeldPage(DisplayEntity, SelectEntity, RestoreEntity):
    """`auto` while the pages rotate, else the page that is held."""

    @property
    def options(self) -> list[str]:
        """The names of all pages on the display in rotation order, whoever published them.

        A page that is hidden by its condition stays listed. Home Assistant stores the options in
        its registry, and logs a warning if they change often.
        """
        return [AUTO, *rotation(self.display)]

    @property
    def current_option(self) -> str:
        """The held page, even while its condition hides it."""
        state, hold = self.applied, self.display.hold
        away = state and hold in self.display.configured_pages and hold not in state.pages
        return (state and state.held_page) or (hold if hold and away else AUTO)

    @property
    def extra_restore_state_data(self) -> RestoredExtraData:
        """The held page. It is stored here because the bridge forgets it while it is hidden."""
        return RestoredExtraData({"hold": self.display.hold})

    async def async_added_to_hass(self) -> None:
        """Restore the page that was held before a restart."""
        await super().async_added_to_hass()
        if self.display.hold is None and (stored := await self.async_get_last_extra_data()):
            self.display.hold = stored.as_dict().get("hold")

    async def async_select_option(self, option: str) -> None:
        """Hold a page, or let them rotate."""
        if option != AUTO and not (self.applied and option in self.applied.pages):
            raise invalid("page_is_hidden", name=option)
        await self.display.async_send("show/set", option)
        if option == AUTO:
            self.display.hold = None
            self.async_write_ha_state()
