"""What a new part starts with in this home, and what its page is called."""

from collections.abc import Sequence
from dataclasses import dataclass

from homeassistant.const import STATE_UNKNOWN
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.translation import async_get_translations

from ...formatting.labels import choices_of, subject_of
from ...formatting.words import word
from .context import Part
from .kinds import KINDS
from .picks import has_value

_LONGEST_NAME = 60


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A new part, and a name for its page."""

    name: str
    part: Part


async def _async_name(hass: HomeAssistant, key: str, states: list[State], *, chosen: bool) -> str:
    kind = KINDS[key]
    if domain := kind.named_after:
        titles = await async_get_translations(hass, hass.config.language, "title", [domain])
        return titles.get(f"component.{domain}.title", domain.capitalize())
    if kind.word and not (key == "entities" and chosen and len(states) == 1):
        return word(hass, kind.word)
    subject = subject_of(hass, states[0])
    return choices_of((subject,))[subject][0][:_LONGEST_NAME].strip()


async def async_suggest(
    hass: HomeAssistant, key: str, entity_ids: Sequence[str] = ()
) -> Suggestion | None:
    """Return a part with these entities, or with suitable ones. None means that none suits.

    A text, a QR code and a template come without their content, which the user must give.
    """
    kind = KINDS[key]
    states = [hass.states.get(each) or State(each, STATE_UNKNOWN) for each in entity_ids]
    if kind.accepts is None:
        states = []
    elif states:
        if kind.accepts is not has_value and not any(map(kind.accepts, states)):
            return None
    elif kind.suggests and not (states := await kind.suggests(hass)):
        return await async_suggest(hass, "clock") if key == "entities" else None
    elif kind.finds and not any(map(kind.finds, hass.states.async_all())):
        return None
    part = {"kind": key} | ({"entities": [state.entity_id for state in states]} if states else {})
    return Suggestion(await _async_name(hass, key, states, chosen=bool(entity_ids)), part)
