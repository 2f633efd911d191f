"""The shortest names that tell a page's entities apart."""

from collections import Counter
from collections.abc import Iterable
from unicodedata import east_asian_width

from homeassistant.core import HomeAssistant, split_entity_id
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from .values import one_row

_MIN_LETTERS = 3  # A shortened name keeps this many letters. A Chinese one counts as two.


def _without(name: str, prefix: str) -> str:
    """Remove leading words from a name, unless too little would be left."""
    if prefix and name.casefold().startswith(f"{prefix.casefold()} "):
        rest = name[len(prefix) :].lstrip(" -:")
        if (
            sum(1 + (east_asian_width(each) == "W") for each in rest if each.isalpha())
            >= _MIN_LETTERS
        ):
            return rest[0].upper() + rest[1:] if rest.split()[0].islower() else rest
    return name


def candidates(hass: HomeAssistant, entity_id: str, *, by_device: bool) -> list[str]:
    """Return the possible names of an entity, best first. The last is made from its id."""
    state, entry = hass.states.get(entity_id), er.async_get(hass).async_get(entity_id)
    device = dr.async_get(hass).async_get(entry.device_id) if entry and entry.device_id else None
    area_id = (entry and entry.area_id) or (device and device.area_id)
    area = ar.async_get(hass).async_get_area(area_id) if area_id else None
    place = one_row(area.name) if area else ""
    owner = one_row((device and (device.name_by_user or device.name)) or "")
    words = split_entity_id(entity_id)[1].replace("_", " ")
    own = (entry and (entry.name or entry.original_name)) or ""
    full = one_row(state.name if state else own or words)
    if entry and entry.name:  # The user chose this name, so it is not shortened.
        return [one_row(own), place, owner, f"{place} {own}".strip(), full, words]
    own = one_row(own or full)
    if by_device:
        return [owner, full, f"{place} {full}".strip(), words]
    own = _without(_without(own, owner), place)
    return [own, place, owner, f"{place} {own}".strip(), full, words]


def distinct(hass: HomeAssistant, entity_ids: Iterable[str], *, by_device: bool) -> dict[str, str]:
    """Name each entity. Entities that would get the same name all use their next candidate."""
    left = {
        entity_id: list(
            dict.fromkeys(filter(None, candidates(hass, entity_id, by_device=by_device)))
        )
        for entity_id in entity_ids
    }
    while True:
        uses = Counter(names[0].casefold() for names in left.values())
        clashing = [n for n in left.values() if uses[n[0].casefold()] > 1 and len(n) > 1]
        if not clashing:
            break
        for names in clashing:
            del names[0]
    chosen = {entity_id: names[0] for entity_id, names in left.items()}
    # Remove leading words that all names share. Labels are cut at the end, so a narrow display
    # would show only those words.
    while len(chosen) > 1:
        first = next(iter(chosen.values())).partition(" ")[0]
        shorter = {entity_id: _without(name, first) for entity_id, name in chosen.items()}
        if any(shorter[entity_id] == name for entity_id, name in chosen.items()):
            break
        chosen = shorter
    return chosen
