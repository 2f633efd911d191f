import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.lcd2mqtt.home_context import async_setup_home_context
from custom_components.lcd2mqtt.pages.parts import render, validate_parts
from custom_components.lcd2mqtt.pages.reads import Reads
from custom_components.lcd2mqtt.pages.watcher import ChangeWatcher


def first(choices):
    return choices[0] if isinstance(choices, list) else choices


class Page:
    """Parts that are rendered again at each change, as on a stored page."""

    def __init__(self, hass, parts):
        self.blocks, self.renders = [], 0
        self._hass, self._parts = hass, validate_parts(list(parts))
        self.watcher = ChangeWatcher(hass, self._render)

    def _render(self):
        reads = Reads()
        self.blocks = render(self._hass, self._parts, reads, lambda template: template)
        self.renders += 1
        return reads

    @property
    def readings(self):
        return [each for block in self.blocks for each in block.get("items", [block])]

    @property
    def labels(self):
        return [each.get("label") for each in self.readings]

    @property
    def rows(self):
        """Each reading's best label, value and unit, as one text."""
        keys = ("label", "value", "unit")
        return [
            " ".join(first(each[key]) or "--" for key in keys if key in each)
            for each in self.readings
        ]


class House:
    """A home on Wednesday 17 March 2027, at ten in the morning."""

    def __init__(self, hass, home):
        self.hass, self.home, self.pages = hass, home, []
        self._entry = MockConfigEntry(domain="maker")
        self._entry.add_to_hass(hass)

    def add(self, entity_id, state, name=None, device=None, area=None, entry=None, **attributes):
        """Add an entity. One with a device, an area or an `entry` is in the registry too."""
        if device or area or entry:
            registry, (domain, key) = er.async_get(self.hass), entity_id.split(".")
            owner = device and dr.async_get(self.hass).async_get_or_create(
                config_entry_id=self._entry.entry_id, identifiers={("maker", device)}, name=device
            )
            registry.async_get_or_create(
                domain,
                "maker",
                key,
                suggested_object_id=key,
                config_entry=self._entry,
                device_id=owner and owner.id,
                original_name=name,
            )
            place = area and ar.async_get(self.hass).async_get_or_create(area).id
            registry.async_update_entity(entity_id, area_id=place, **entry or {})
        if unit := attributes.pop("unit", None):
            attributes["unit_of_measurement"] = unit
        if full_name := " ".join(filter(None, (device, name))):
            attributes["friendly_name"] = full_name
        self.hass.states.async_set(entity_id, state, attributes)
        return entity_id

    async def provide(self, entity):
        domain = entity.entity_id.partition(".")[0]
        assert await async_setup_component(self.hass, domain, {})
        await self.hass.data[domain].async_add_entities([entity])
        return entity.entity_id

    async def speak(self, language, country=None):
        await self.hass.config.async_update(language=language, country=country)
        await self.catch_up()

    async def catch_up(self):
        await self.home.settle()
        await self.home.wait(1.1)
        await self.home.wait(1.1)

    async def show(self, kind, *entities, **options):
        return await self.show_parts({"kind": kind, "entities": list(entities), **options})

    async def show_parts(self, *parts):
        await self.home.settle()
        self.pages.append(page := Page(self.hass, parts))
        page.watcher.async_start()
        await self.catch_up()
        return page


@pytest.fixture
def start_time(freezer):
    freezer.move_to("2027-03-17 10:00:00+00:00")


@pytest.fixture
async def house(start_time, hass, home):
    await hass.config.async_set_time_zone("UTC")
    for domain in ("sensor", "binary_sensor"):
        assert await async_setup_component(hass, domain, {})
    await async_setup_home_context(hass)
    yield (house := House(hass, home))
    for page in house.pages:
        page.watcher.async_stop()
