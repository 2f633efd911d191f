"""Builds the menu entries of one entity, in Home Assistant's language."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.const import ATTR_SUPPORTED_FEATURES
from homeassistant.core import HomeAssistant, State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import async_get_cached_translations

from ..client import protocol
from ..formatting.states import as_number
from ..formatting.values import Values, one_row
from .entries import Entry
from .ranges import MAX_NUMBER, NumberRange

_MAX_LABEL_LENGTH = 80  # characters of a label or a value
_MAX_LEVELS = 20  # of a percentage that is chosen from a list


def _label_text(text: object) -> str:
    return protocol.escape_breaks(one_row(text)[:_MAX_LABEL_LENGTH])


def _without_shared_word(parts: Sequence[Entry]) -> list[Entry]:
    """Remove a word that all actions share, such as "cover".

    A small display might otherwise show only that word.
    """
    labels = {each.id: each.fields["label"] for each in parts if each.fields["type"] == "action"}
    named = {key: label.split() for key, label in labels.items() if not label.endswith(("+", "-"))}
    folded = {key: [word.casefold() for word in words] for key, words in named.items()}
    if len(named) < 2 or any(len(words) < 2 for words in named.values()):
        return list(parts)
    if not (shared := set.intersection(*map(set, folded.values()))):
        return list(parts)
    noun = max(sorted(shared), key=len)

    def shortened(entry: Entry) -> Entry:
        words = named[entry.id]
        del words[-1 - folded[entry.id][::-1].index(noun)]
        label = " ".join(words)
        return replace(entry, fields={**entry.fields, "label": label[0].upper() + label[1:]})

    return [shortened(entry) if entry.id in named else entry for entry in parts]


class EntryBuilder:
    """Builds the entries of one entity. Each has its own label, for the entity's submenu."""

    def __init__(
        self, hass: HomeAssistant, values: Values, state: State, *, unlocking: bool
    ) -> None:
        self.hass = hass
        self.state = state
        self.attributes = state.attributes
        self.unlocking = unlocking
        self._values = values

    def can(self, feature: int) -> bool:
        """Return whether the entity has a feature."""
        return bool(int(as_number(self.attributes.get(ATTR_SUPPORTED_FEATURES)) or 0) & feature)

    def row(self, name: str, parts: Sequence[Entry], value: str | None = None) -> Entry:
        """Return the entity's row in the main menu: a value, its only control, or a submenu."""
        entity_id, label = self.state.entity_id, _label_text(name)
        if len(parts) == 1 and (parts[0].fields["type"] != "action" or value == ""):
            return replace(parts[0], id=entity_id, fields={**parts[0].fields, "label": label})
        shown = value or self._values.of(self.state, None)
        fields = {"label": label, "type": "menu" if parts else "info", "value": _label_text(shown)}
        return Entry(entity_id, entity_id, fields, inside=_without_shared_word(parts))

    @property
    def default_code(self) -> str:
        """The code that a lock or an alarm panel fills in by itself, if it has one."""
        entry = er.async_get(self.hass).async_get(self.state.entity_id)
        options = entry.options.get(self.state.domain) if entry else None
        return str((options and options.get("default_code")) or "")

    def power(self, on: bool, *, can_on: bool = True, can_off: bool = True) -> list[Entry]:
        """Return a switch, or a single action if the entity can only be turned on or off."""
        if can_on and can_off:
            label = "/".join(self._values.word(self.state, each) for each in ("on", "off"))
            return [self._entry("turn_on", label, "toggle", ("turn_off", "turn_on"), value=on)]
        return [self.action("turn_off")] * can_off if on else [self.action("turn_on")] * can_on

    def flag(self, action: str, attribute: str) -> list[Entry]:
        """Return a switch for an attribute that one action sets, if its value is known."""
        if not isinstance(now := self.attributes.get(attribute), bool):
            return []
        entry = self._entry(
            attribute, self._attribute(attribute), "toggle", [action] * 2, value=now
        )
        return [replace(entry, data=lambda on: {attribute: on})]

    def action(self, action: str, *, confirm: bool = False) -> Entry:
        """Return an action that takes no value."""
        label = self._translated("services", f"{action}.name") or action.replace("_", " ")
        return self._entry(action, label, "action", [action], confirm=confirm or None)

    def up_and_down(self, attribute: str, up: str, down: str) -> list[Entry]:
        """Return two actions that move a value, such as "Volume +" and "Volume -"."""
        name = self._attribute(attribute)
        return [
            self._entry(action, f"{name} {sign}", "action", [action])
            for action, sign in ((up, "+"), (down, "-"))
        ]

    def number(
        self,
        action: str,
        argument: str,
        value: object,
        limits: NumberRange | None,
        unit: object,
        **data: Any,
    ) -> list[Entry]:
        """Return an entry that sets a number. `data` is passed to the action too.

        Return nothing if the current value is unknown. The entry would open at its minimum, and a
        single key press would send that.
        """
        if limits is None or (now := as_number(value)) is None or abs(now) > MAX_NUMBER:
            return []
        low, high, step = limits.aligned_to(now)
        fields = {
            "value": now,
            "min": low,
            "max": high,
            "step": step,
            "unit": _label_text(unit or ""),
        }
        entry = self._entry(argument, self._attribute(argument), "number", [action], **fields)
        return [replace(entry, data=lambda number: {argument: number, **data})]

    def percentage(
        self,
        action: str,
        argument: str,
        value: object,
        *,
        levels: int = _MAX_LEVELS,
        zero: bool = True,
        attribute: str | None = None,
        confirm: bool = False,
        convert: Callable[[float], float] = round,
    ) -> list[Entry]:
        """Return an entry that sets a percentage, with `levels` steps above 0.

        It is a list to choose from if its value is not known, or if its levels are not whole
        numbers: a fan of three speeds has 33, 66 and 100 %.
        """
        now, kind, fields = as_number(value), "number", dict[str, Any]()
        if now is None or not 0 <= now <= 100 or 100 % levels:
            kind, levels = "choice", min(levels, _MAX_LEVELS)
            # Rounded down, since a fan rounds up to its next speed.
            ids = [str(level * 100 // levels) for level in range(levels + 1)]
            fields["options"] = [{"id": each, "label": f"{each} %"} for each in ids[not zero :]]
            if now is not None and 0 <= now <= 100 and (now or zero):
                fields["value"] = ids[max(round(now * levels / 100), now > 0)]
        else:
            step = 100 // levels
            fields = {
                "value": now,
                "min": 0 if zero else step,
                "max": 100,
                "step": step,
                "unit": "%",
            }
        label = self._attribute(attribute or argument)
        entry = self._entry(argument, label, kind, [action], **fields, confirm=confirm or None)
        return [replace(entry, data=lambda chosen: {argument: convert(float(chosen))})]

    def choice(
        self, action: str, argument: str, listed_in: str, *, own: bool = False
    ) -> list[Entry]:
        """Return a choice among the options in `listed_in`. With `own`, it sets the state."""
        listed = self.attributes.get(listed_in)
        names = dict.fromkeys(map(str, listed if isinstance(listed, list | tuple) else ()))
        options = [
            {
                "id": name,
                "label": _label_text(
                    self._values.word(self.state, name, None if own else argument)
                ),
            }
            for name in names
            if name.strip() and len(name) <= protocol.MAX_ID
        ][: protocol.MAX_OPTIONS]
        now = self.state.state if own else self.attributes.get(argument)
        value = next((each["id"] for each in options if each["id"] == now), None)
        label = self._attribute(listed_in if own else argument)
        entry = self._entry(argument, label, "choice", [action], value=value, options=options)
        return [replace(entry, data=lambda option: {argument: option})] if options else []

    def _entry(self, key: str, label: str, kind: str, actions: Sequence[str], **more: Any) -> Entry:
        entity_id, label = self.state.entity_id, _label_text(label[:1].upper() + label[1:])
        fields = {"label": label, "type": kind, **more}
        return Entry(f"{entity_id}/{key}", entity_id, fields, actions)

    def _attribute(self, name: str) -> str:
        found = self._translated("entity_component", f"_.state_attributes.{name}.name")
        return found or name.replace("_", " ")

    def _translated(self, category: str, key: str) -> str | None:
        domain, language = self.state.domain, self.hass.config.language
        words = async_get_cached_translations(self.hass, language, category, domain)
        return words.get(f"component.{domain}.{category}.{key}")
