"""The notes beside the preview. They point out mistakes that cause no error."""

from homeassistant.core import HomeAssistant

from ...client.protocol import DisplayInfo
from ..content import ContentTracker
from ..storage import unknown_entities
from ..template.mistakes import no_such
from ..template.tracking import Failure, Renderer

MAX_NOTES = 3


def _entity_notes(hass: HomeAssistant, entity_ids: set[str]) -> list[str]:
    notes = []
    for entity_id in unknown_entities(hass, sorted(entity_ids))[:MAX_NOTES]:
        alike = hass.states.async_entity_ids(entity_id.partition(".")[0])
        notes.append(no_such("entity ", entity_id, alike or hass.states.async_entity_ids()))
    return notes


def content_notes(hass: HomeAssistant, trackers: list[ContentTracker]) -> list[str]:
    """Return notes on unknown entities and variables. All trackers have the same source."""
    read = {entity_id for tracker in trackers for entity_id in tracker.reads.entities}
    return _entity_notes(hass, read) + trackers[0].unknown_names()


def condition_notes(hass: HomeAssistant, display: DisplayInfo, condition: str) -> list[str]:
    """Return the same notes for a condition, or its error if it fails."""
    renderer = Renderer(hass, display, condition)
    if isinstance(outcome := renderer.render(), Failure):
        return [f"Condition: {outcome.message}"]
    notes = _entity_notes(hass, renderer.reads.entities) + renderer.unknown_names()
    return [f"Condition: {note}" for note in notes]
