"""What a user does with Home Assistant, and the passing of time."""

import asyncio

import pytest
from homeassistant.config_entries import ConfigEntryState, ConfigSubentry
from homeassistant.helpers import issue_registry as ir
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_fire_time_changed_exact,
)

DOMAIN = "lcd2mqtt"


def page(title="Weather", template="Sunny", displays=("desk",), **more):
    data = {"displays": list(displays), "template": template, "duration": 5, "order": 0, **more}
    if "parts" in data:
        data["template"] = ""
    return {"title": title, "data": data, "subentry_type": "page", "unique_id": None}


class Home:
    def __init__(self, hass, freezer):
        self.hass = hass
        self.traffic = False  # set by the broker
        self._freezer = freezer
        # The clock must not move on while a thread is at work, however slow the machine.
        self._threaded = []
        self._run_in_executor = hass.loop.run_in_executor
        hass.loop.run_in_executor = self._run_watched

    def _run_watched(self, *call):
        self._threaded.append(future := self._run_in_executor(*call))
        return future

    @property
    def issues(self):
        return [
            issue for issue in ir.async_get(self.hass).issues.values() if issue.domain == DOMAIN
        ]

    def state(self, entity_id):
        return self.hass.states.get(entity_id).state

    async def settle(self):
        """Let messages go to and fro, with the clock all but still."""
        quiet = 0
        while quiet < 5:
            quiet, self.traffic = 0 if self.traffic else quiet + 1, False
            self._freezer.tick(1e-6)  # A timer runs only once its time is past.
            await asyncio.sleep(0)
            await self.hass.async_block_till_done()
            if threaded := self._threaded:
                self._threaded, quiet = [], 0
                await asyncio.wait(threaded)

    async def wait(self, seconds):
        self._freezer.tick(seconds)
        async_fire_time_changed_exact(self.hass)
        await self.settle()

    async def finish(self, coroutine):
        """Move the clock on until something that waits for it is done."""
        task = asyncio.ensure_future(coroutine)
        for _ in range(600):
            await self.settle()
            if task.done():
                break
            await self.wait(0.1)
        return task.result()

    async def set(self, entity_id, state, **attributes):
        """Change a state, and wait out the pages' rate limit."""
        self.hass.states.async_set(entity_id, state, attributes)
        await self.settle()
        await self.wait(1.1)

    async def call(self, action, entity_id=None, **data):
        target = {"entity_id": entity_id} if entity_id else {}
        await self.hass.services.async_call(*action.split("."), target | data, blocking=True)
        await self.settle()

    async def add_bridge(self, topic="lcd2mqtt/hall", pages=()):
        base, _, bridge_id = topic.rpartition("/")
        entry = MockConfigEntry(
            domain=DOMAIN,
            title=bridge_id,
            unique_id=topic,
            data={"base_topic": base, "bridge_id": bridge_id},
            subentries_data=pages,
        )
        entry.add_to_hass(self.hass)
        await self.load(entry)
        return entry

    async def add_integration(self, domain, data=None):
        entry = MockConfigEntry(domain=domain, title=domain, data=data or {})
        entry.add_to_hass(self.hass)
        await self.load(entry)
        assert entry.state is ConfigEntryState.LOADED
        return entry

    async def load(self, entry):
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.settle()

    async def unload(self, entry):
        assert await self.hass.config_entries.async_unload(entry.entry_id)
        await self.settle()

    async def add_page(self, entry, *args, **more):
        subentry = ConfigSubentry(**page(*args, **more))
        self.hass.config_entries.async_add_subentry(entry, subentry)
        await self.settle()
        return subentry

    async def rename_page(self, entry, subentry, title):
        self.hass.config_entries.async_update_subentry(entry, subentry, title=title)
        await self.settle()

    async def remove_page(self, entry, subentry):
        self.hass.config_entries.async_remove_subentry(entry, subentry.subentry_id)
        await self.settle()


@pytest.fixture
def now_showing(home, bridge):
    """Lets time pass, and returns the markup of the page that `show` added."""

    async def now_showing(seconds=1.1):
        await home.wait(seconds)
        await home.wait(1.1)
        return bridge["desk"].contents.get("Page")

    return now_showing
