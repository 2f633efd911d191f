"""The minimum, maximum and step of a number in a menu.

A bridge counts steps from the minimum. So a thermostat that starts at 7.2 is offered from 7.5,
which makes 22.0 follow 21.5.
"""

import math
from contextlib import suppress
from typing import Any, NamedTuple, Self

from homeassistant.core import HomeAssistant, State
from homeassistant.helpers.entity_component import DATA_INSTANCES
from homeassistant.util.unit_conversion import TemperatureConverter

from ..formatting.states import as_number

MAX_NUMBER = 1e15
_MAX_CLICKS = 10_000  # from one end to the other


def _steps(distance: float, step: float) -> float:
    """Divide, so that 0.3 is exactly three steps of 0.1."""
    return round(distance / step, 6)


class NumberRange(NamedTuple):
    """The values that a number can be set to."""

    low: float
    high: float
    step: float

    @classmethod
    def of(cls, low: object, high: object, step: object) -> Self | None:
        """Make a range from an entity's attributes, or return None if they are invalid."""
        low, high, step = map(as_number, (low, high, step))
        if low is None or high is None or not -MAX_NUMBER <= low < high <= MAX_NUMBER:
            return None
        step = max(min(step if step and step >= 1e-6 else 1, high - low), 1e-9)
        while (high - low) / step > _MAX_CLICKS:
            step *= 10
        return cls(low, high, step)

    def rounded(self) -> Self:
        """Move both ends inward to multiples of the step, if two of those lie between them."""
        first = math.ceil(_steps(self.low, self.step))
        last = math.floor(_steps(self.high, self.step))
        if first >= last:
            return self
        return self._replace(low=round(first * self.step, 9), high=round(last * self.step, 9))

    def aligned_to(self, value: float) -> Self:
        """Round the ends if `value` shows that steps count from zero, not from the minimum."""
        from_low = _steps(value - self.low, self.step).is_integer()
        return self.rounded() if _steps(value, self.step).is_integer() and not from_low else self


def temperatures(hass: HomeAssistant, state: State) -> NumberRange | None:
    """Return a thermostat's range of target temperatures, in Home Assistant's unit."""
    given, unit = state.attributes, hass.config.units.temperature_unit
    low, high = given.get("min_temp"), given.get("max_temp")
    step = as_number(given.get("target_temp_step")) or (0.5 if unit == "°C" else 1)
    # The attributes are rounded: a limit of 18 °C reads 64 °F, which the action refuses. So read
    # the limits from the entity object, if it exists and has them.
    with suppress(KeyError, AttributeError, TypeError):
        entity: Any = hass.data[DATA_INSTANCES][state.domain].get_entity(state.entity_id)
        # Newer releases have another name for its unit, and warn of the old one.
        native = getattr(entity, "native_temperature_unit", None) or entity.temperature_unit
        low, high = (
            TemperatureConverter.convert(limit, native, unit)
            for limit in (entity.min_temp, entity.max_temp)
        )
        step = max(step, entity.precision)  # A finer step would not show in the state.
    limits = NumberRange.of(low, high, step)
    return limits and limits.rounded()
