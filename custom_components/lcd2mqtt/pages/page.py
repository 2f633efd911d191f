"""One page: its newest payload for each of its displays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Self

from homeassistant.config_entries import ConfigSubentry
from homeassistant.helpers import issue_registry as ir

from ..client import protocol
from ..client.bridge import Bridge
from ..client.display import Display
from ..const import (
    CONF_COLOR,
    CONF_CONDITION,
    CONF_CONDITIONS,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_PARTS,
    CONF_PAUSED,
    CONF_TAKE_OVER,
    CONF_TEMPLATE,
    CONF_WHILE_ON,
    DOMAIN,
    LOGGER,
)
from ..formatting.colors import color
from .conditions import ConditionTracker
from .content import Content, ContentTracker, Source, error_markup
from .status import FAILED, NOTHING_TO_SAY, PAUSED, TEMPLATE_IS_FALSE, Status
from .template.tracking import HOME_ASSISTANT, Failure

STALE_AFTER = 120


@dataclass(frozen=True, slots=True)
class PageConfig:
    """A copy of a page's subentry. Home Assistant changes the subentry itself in place."""

    title: str
    source: Source
    displays: tuple[str, ...]
    duration: float
    order: int
    take_over: bool
    color: protocol.Color | None
    while_on: str | None
    conditions: Sequence[dict[str, Any]]
    paused: bool

    @classmethod
    def of(cls, subentry: ConfigSubentry) -> Self:
        """Read a subentry."""
        data = subentry.data
        return cls(
            subentry.title,
            Source(
                data.get(CONF_TEMPLATE, ""),
                data.get(CONF_PARTS, ()),
                data.get(CONF_CONDITION) or None,
            ),
            tuple(data[CONF_DISPLAYS]),
            data[CONF_DURATION],
            data[CONF_ORDER],
            data.get(CONF_TAKE_OVER, False),
            color(data.get(CONF_COLOR)),
            data.get(CONF_WHILE_ON),
            data.get(CONF_CONDITIONS, ()),
            data.get(CONF_PAUSED, False),
        )


class Page:
    """Renders one page for its displays, but not while it is paused or a condition hides it.

    `send` is called with the page's id and a display's id when that payload changes. A payload is
    empty while the page has nothing to show. `status_changed` is called with the ids of the pages
    whose status may have changed.
    """

    def __init__(
        self,
        bridge: Bridge,
        subentry_id: str,
        config: PageConfig,
        send: Callable[[str, str], None],
        status_changed: Callable[..., None],
    ) -> None:
        self.config = config
        self.payloads: dict[str, bytes] = {}
        self.taking_over: set[str] = set()
        """The displays on which the other pages must wait now."""
        self._bridge = bridge
        self._id = subentry_id
        self._issue_id = f"page_{subentry_id}"
        self._send = send
        self._status_changed = status_changed
        self._displays: dict[str, Display] = {}
        # Without Jinja, all displays share one tracker, whose key is None.
        self._trackers: dict[str | None, ContentTracker] = {}
        self._uses_jinja = config.source.uses_jinja
        self._failure: Failure | None = None
        self._hidden_by = PAUSED if config.paused else None
        self._content_status: dict[str, Status | None] = {}
        self._conditions = None
        if not config.paused and (config.while_on or config.conditions):
            self._conditions = ConditionTracker(
                bridge.hass, config.while_on, config.conditions, self._conditions_checked
            )

    def hidden(self, display_id: str) -> Status | None:
        """Return why the page gives a display no content, or None if it does."""
        return self._hidden_by or self._content_status.get(display_id)

    def show_on(self, display: Display) -> None:
        """Start rendering for a display, if it is one of the page's."""
        if display.id in self.config.displays:
            self._displays[display.id] = display
            self._start(display)

    def stop_on(self, display_id: str) -> None:
        """Stop rendering for one display."""
        if self._displays.pop(display_id, None):
            self.payloads.pop(display_id, None)
            self._content_status.pop(display_id, None)
            self.taking_over.discard(display_id)
            self._stop_trackers(keep={self._key(each) for each in self._displays})

    def stop(self) -> None:
        """Stop rendering."""
        if self._conditions:
            self._conditions.async_stop()
        for display_id in list(self._displays):
            self.stop_on(display_id)

    def _key(self, display_id: str) -> str | None:
        return display_id if self._uses_jinja else None

    def _start(self, display: Display) -> None:
        key = self._key(display.id)
        if self._hidden_by:
            self._update(display, Content())
        elif key in self._trackers:
            self._update(display, self._trackers[key].content)
        else:
            hass, listener = self._bridge.hass, partial(self._rendered, key)
            self._trackers[key] = ContentTracker(hass, display.info, self.config.source, listener)
            self._trackers[key].async_start()

    def _stop_trackers(self, keep: set[str | None]) -> None:
        for key in self._trackers.keys() - keep:
            self._trackers.pop(key).async_stop()
        self._report()

    def _conditions_checked(self, hidden_by: Status | None) -> None:
        was_hidden_by, self._hidden_by = self._hidden_by, hidden_by
        if bool(hidden_by) != bool(was_hidden_by):
            self._stop_trackers(keep=set())
            for display in self._displays.values():
                self._start(display)
        if self._displays and (hidden_by or was_hidden_by):
            self._status_changed(self._id)

    def _rendered(self, key: str | None, content: Content) -> None:
        self._report()
        for display in self._displays.values():
            if key in (None, display.id):
                self._update(display, content)

    def _update(self, display: Display, content: Content) -> None:
        before = self._content_status.get(display.id), display.id in self.taking_over
        takes_over = self.config.take_over and content.says_something
        (self.taking_over.add if takes_over else self.taking_over.discard)(display.id)
        status = None
        if not content.visible and (failure := content.failure):
            status = FAILED
            content = Content(error_markup(f"{self.config.title}, {failure.field}", failure))
        elif not content.visible:
            status = TEMPLATE_IS_FALSE if content.condition_is_false else NOTHING_TO_SAY
        self._content_status[display.id] = status
        previous = self.payloads.get(display.id)
        payload = self.payloads[display.id] = self._encode(display, content)
        if previous is None:
            return  # The manager sends a new page, when it has given it a name.
        if payload != previous:
            self._send(self._id, display.id)
        if (status, takes_over) != before:
            self._status_changed(*display.configured_pages.values())

    def _encode(self, display: Display, content: Content) -> bytes:
        if not (fields := content.fields(display.info)):
            return b""
        fields |= {
            "duration": self.config.duration,
            "order": self.config.order,
            "stale_after": STALE_AFTER,
            "owner": self._bridge.owner,
            **display.locale,
            **display.color_field(self.config.color),
        }
        if display.id in self.taking_over and protocol.Ability.TAKE_OVER in display.info.abilities:
            fields["take_over"] = True
        return protocol.encode(fields)

    def _report(self) -> None:
        failures = (each.content.failure for each in self._trackers.values())
        failure = next((each for each in failures if each and each.field != HOME_ASSISTANT), None)
        if failure == self._failure:
            return
        if failure and not self._failure:
            LOGGER.warning(
                "The %s of the page %s fails: %s", failure.field, self.config.title, failure.message
            )
        self._failure = failure
        if failure is None:
            ir.async_delete_issue(self._bridge.hass, DOMAIN, self._issue_id)
            return
        ir.async_create_issue(
            self._bridge.hass,
            DOMAIN,
            self._issue_id,
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=f"{failure.field}_failed",
            translation_placeholders={
                "page": self.config.title,
                "bridge": self._bridge.entry.title,
                "error": failure.message,
            },
        )
