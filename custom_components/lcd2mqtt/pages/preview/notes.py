"""The notes beside the preview. They point out mistakes that cause no error."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ...client.protocol import DisplayInfo
from ..template.mistakes import no_such
from ..template.tracking import Failure, Outcome, Source, Tracker

MAX_NOTES = 3


def template_notes(hass: HomeAssistant, trackers: list[Tracker]) -> list[str]:
    """Return notes on unknown entities and variables. All trackers have the same template."""
    registry, notes = er.async_get(hass), []
    read = sorted({entity_id for tracker in trackers for entity_id in tracker.reads.entities})
    unknown = [e for e in read if not hass.states.get(e) and not registry.async_get(e)]
    for entity_id in unknown[:MAX_NOTES]:
        alike = hass.states.async_entity_ids(entity_id.partition(".")[0])
        notes.append(no_such("entity ", entity_id, alike or hass.states.async_entity_ids()))
    return notes + trackers[0].unknown_names()


def condition_notes(hass: HomeAssistant, display: DisplayInfo, condition: str) -> list[str]:
    """Return the same notes for a condition, and its error if it fails."""
    outcomes: list[Outcome] = []
    tracker = Tracker(hass, display, Source(condition), outcomes.append)
    tracker.async_stop()
    errors = [each.message for each in outcomes if isinstance(each, Failure)]
    return [f"Condition: {note}" for note in errors or template_notes(hass, [tracker])]
