"""Follows a page's conditions by state events and one timer, with no polling."""

from collections.abc import Callable, Sequence
from datetime import timedelta

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_point_in_utc_time
from homeassistant.util import dt as dt_util

from ...const import CONF_CONDITIONS, CONF_WHILE_ON
from ...formatting.states import is_active
from ..reads import Reads
from ..status import Status
from ..watcher import ChangeWatcher
from .checks import findings, holds, quote, turning_points
from .schema import Condition, entity_ids, parse, walk

_MAX_FINDINGS = 3
# Some conditions hold only after their time, and not yet at it.
_JUST_AFTER = timedelta(milliseconds=10)


class ConditionTracker:
    """Calls `listener` after each check, with what hides the page, or with None if nothing does."""

    def __init__(
        self,
        hass: HomeAssistant,
        while_on: str | None,
        conditions: Sequence[Condition],
        listener: Callable[[Status | None], None],
    ) -> None:
        self._hass = hass
        self._while_on = while_on
        self._conditions = [parse(each) for each in conditions]
        self._reads = Reads({*entity_ids(conditions), *filter(None, [while_on])})
        self._listener = listener
        self._stop_timer: CALLBACK_TYPE = lambda: None
        self._watcher = ChangeWatcher(hass, self._update)
        self._watcher.async_start()

    @callback
    def async_stop(self) -> None:
        """Stop checking."""
        self._stop_timer()
        self._watcher.async_stop()

    def _update(self) -> Reads:
        self._stop_timer()
        now = dt_util.utcnow()
        times = (at for each in walk(self._conditions) for at in turning_points(self._hass, each))
        if soonest := min((dt_util.as_utc(at) for at in times if at >= now), default=None):
            self._stop_timer = async_track_point_in_utc_time(
                self._hass, self._watcher.async_refresh, soonest + _JUST_AFTER
            )
        self._listener(self._check())
        return self._reads

    def _check(self) -> Status | None:
        hass = self._hass
        if self._while_on and not is_active(hass.states.get(self._while_on)):
            reason = f"The page shows only while its entity is on: {quote(hass, self._while_on)}."
            return Status("condition", reason, CONF_WHILE_ON)
        for index, condition in enumerate(self._conditions):
            if condition.get("enabled", True) and not holds(hass, condition):
                facts = "; ".join(list(findings(hass, condition))[:_MAX_FINDINGS]) or "it is empty"
                reason = f"Condition {index + 1} is not met: {facts}."
                return Status("condition", reason, f"{CONF_CONDITIONS}.{index}")
        return None
