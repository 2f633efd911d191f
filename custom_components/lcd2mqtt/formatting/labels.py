"""Choices of label for a page's entities, best first. The bridge takes the first that fits.

A label has up to two halves: *whose* it is ("Kitchen", "Washer") and *what* it is ("Temperature").
A half is left out only where the page or the unit says it. No two rows get the same choice.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from .values import one_row
from .words import of_domain

# With these classes the value says what it is, so "Kitchen 21 °C" needs no "Temperature".
_ROOM_CLASSES = ("temperature", "humidity")
_EVIDENT = (*_ROOM_CLASSES, "power", "energy", "voltage", "illuminance", "weight")
_FORMULAS = {
    "aqi": "AQI",
    "carbon_dioxide": "CO2",
    "carbon_monoxide": "CO",
    "nitrogen_dioxide": "NO2",
    "nitrogen_monoxide": "NO",
    "nitrous_oxide": "N2O",
    "ozone": "O3",
    "sulphur_dioxide": "SO2",
    "volatile_organic_compounds": "VOC",
    "volatile_organic_compounds_parts": "VOC",
}
# Usual short forms, which the bridge could not find by cutting words. A model wrote the list.
_SHORT = {
    "air quality index": "AQI",
    "atmospheric pressure": "pressure",
    "average": "avg",
    "carbon dioxide": "CO2",
    "carbon monoxide": "CO",
    "consumption": "use",
    "domestic hot water": "hot water",
    "estimated": "est.",
    "illuminance": "light",
    "luftfeuchtigkeit": "Feuchte",
    "maximum": "max",
    "minimum": "min",
    "remaining time": "time left",
    "signal strength": "signal",
    "state of charge": "charge",
    "state of energy": "charge",
    "state of health": "health",
    "temperatur": "Temp.",
    "temperature": "temp",
    "time remaining": "time left",
    "volatile organic compounds": "VOC",
}
_LONG = re.compile(rf"\b(?:{'|'.join(_SHORT)})\b", re.IGNORECASE | re.ASCII)
_MAKERS = "aqara|ikea|philips hue|hue|shelly|sonoff|switchbot|tuya|xiaomi|govee|netatmo|tado"
_MAKER = re.compile(rf"^(?:{_MAKERS})\s+(?=[^\W\d_]{{3}})", re.IGNORECASE)
_CODE = re.compile(r"\d{3}|[^\W\d]\d|\w[._]\w")  # as in "ATC 4F21" or "lumi.weather"


class Subject(NamedTuple):
    """All that an entity's label is made of."""

    entity_id: str
    name: str
    fixed: bool = False  # the user chose the name, so it is never shortened here
    device: str = ""
    area: str = ""
    device_class: str = ""
    class_name: str = ""
    attribute: str = ""
    implied: bool = False  # the part says what it is, as in a list of batteries


def subject_of(
    hass: HomeAssistant, state: State, attribute: str = "", *, implied: bool = False
) -> Subject:
    """Look up what is known of an entity."""
    entry = er.async_get(hass).async_get(state.entity_id)
    device = dr.async_get(hass).async_get(entry.device_id) if entry and entry.device_id else None
    area_id = (entry and entry.area_id) or (device and device.area_id)
    area = ar.async_get(hass).async_get_area(area_id) if area_id else None
    device_class = str(state.attributes.get("device_class") or "")
    if attribute:
        key = f"_.state_attributes.{attribute}.name"
        attribute = of_domain(hass, state.domain, key) or attribute.replace("_", " ")
    return Subject(
        state.entity_id,
        str((entry and (entry.name or entry.original_name)) or state.name),
        bool(entry and entry.name),
        (device and (device.name_by_user or device.name)) or "",
        area.name if area else "",
        device_class,
        of_domain(hass, state.domain, f"{device_class}.name") if device_class else "",
        attribute,
        implied,
    )


class _Halves(NamedTuple):
    whose: tuple[str, ...]
    what: tuple[str, ...]
    alone: bool  # whether `whose` is enough without `what`


def _tidy(texts: Iterable[str], *, capital: bool = True) -> tuple[str, ...]:
    """Return the different texts that are not empty. A word such as "pH" keeps its letters."""
    found: Iterable[str] = filter(None, (text.strip(" -–:,") for text in texts))
    if capital:
        found = (t[0].upper() + t[1:] if t.split()[0].islower() else t for t in found)
    return tuple(dict.fromkeys(found))


def _after(text: str, start: str) -> str:
    """Return a text without the given words at its start."""
    return re.sub(rf"^{re.escape(start)}(?:[\s:,–-]+|$)", "", text, flags=re.I) if start else text


def _halves(subject: Subject) -> _Halves:
    name, device, area = map(one_row, (subject.name, subject.device, subject.area))
    owners = [area, device] if _CODE.search(device) or _MAKER.match(device) else [device, area]
    owner = next(filter(None, owners), "")
    if subject.attribute:
        return _Halves(_tidy([name]), (subject.attribute,), alone=False)
    if subject.fixed and name:
        return _Halves((), (name,), alone=False)
    what = _after(name, device)
    if area and (rest := _after(what, area)) != what and rest[:2].isalpha():
        what, owner = rest, area
    if not any(map(str.isalpha, what)):  # It is named after its device, as "Plug" or "Plug 2".
        return _Halves((), _tidy([name, _MAKER.sub("", name)]), alone=False)
    kinds = [each for each in (subject.class_name, subject.device_class.replace("_", " ")) if each]
    if not device and kinds:  # "Garden temperature" has both halves in its name.
        pattern = rf"(.+?)\s+({'|'.join(map(re.escape, kinds))})(?: level)?"
        if both := re.fullmatch(pattern, what, re.IGNORECASE):
            owner, what = f"{owner} {both[1]}" if what != name else both[1], both[2]
    generic = what.casefold().removesuffix(" level") in map(str.casefold, kinds)
    short = _LONG.sub(lambda found: _SHORT[found[0].lower()], what)
    formula = _FORMULAS.get(subject.device_class, "") if generic else ""
    whose = [_MAKER.sub("", owner)]
    if subject.device_class in _ROOM_CLASSES and area and area.casefold() in owner.casefold():
        whose.append(area)
    alone = generic and (subject.implied or subject.device_class in _EVIDENT)
    return _Halves(_tidy(whose), _tidy([what, short, formula], capital=False), alone)


def _joined(whose: str, what: str) -> str:
    return whose if what.casefold() in whose.casefold().split() else f"{whose} {what}"


def _choices(subject: Subject, halves: _Halves, *, one_owner: bool) -> Iterator[str]:
    whose, what, alone = halves
    if whose and not one_owner:
        if subject.implied and alone and subject.device_class == "battery":
            yield from whose
        yield _joined(whose[0], what[0])
        if alone:
            yield from whose
        yield _joined(whose[-1], what[-1])
        if alone or subject.implied or what[0].casefold() == subject.class_name.casefold():
            return  # A bare "Temperature" would not say whose it is.
    yield from _tidy(what)


def _fallbacks(subject: Subject, first: str) -> tuple[str, ...]:
    """Return other labels, for an entity whose label is the same as another's."""
    extras = map(one_row, (subject.area, subject.device, subject.class_name))
    longer = [f"{each} {first}" for each in extras if each.casefold() not in first.casefold()]
    ids = subject.entity_id.partition(".")[2].replace("_", " "), subject.entity_id
    return _tidy([*longer, *(f"{each} {subject.attribute}" for each in ids)])


def _uses(choices: Mapping[Subject, Iterable[str]]) -> Counter[str]:
    """Count the entities that want each label. One that is on the page twice counts once."""
    wanted = {(t.casefold(), s.entity_id, s.attribute) for s, ts in choices.items() for t in ts}
    return Counter(text for text, *_ in wanted)


@lru_cache(maxsize=256)
def choices_of(subjects: tuple[Subject, ...]) -> Mapping[Subject, Sequence[str]]:
    """Return the choices of label for each entity of a page."""
    halves = {subject: _halves(subject) for subject in subjects}
    one_owner = len(halves) > 1 and len({each.whose[:1] for each in halves.values()}) == 1
    wanted = {
        subject: list(dict.fromkeys(_choices(subject, each, one_owner=one_owner)))
        for subject, each in halves.items()
    }
    uses = _uses(wanted)
    own = {s: [t for t in texts if uses[t.casefold()] == 1] for s, texts in wanted.items()}
    spare = {s: _fallbacks(s, next(iter(wanted[s]), "")) for s, texts in own.items() if not texts}
    uses = _uses({**own, **spare})
    for subject, texts in spare.items():
        own[subject] = [next((t for t in texts if uses[t.casefold()] == 1), texts[-1])]
    return own
