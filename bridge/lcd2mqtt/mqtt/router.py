"""Routes each message under the bridge's topic to its display."""

import logging
from collections.abc import Callable, Mapping
from typing import Protocol

import voluptuous as vol

from lcd2mqtt.common.errors import PayloadError, nearest
from lcd2mqtt.common.log_throttle import LogThrottle
from lcd2mqtt.common.text import has_another_encoding, one_line
from lcd2mqtt.common.validation import explain, quote
from lcd2mqtt.content.capabilities import Capabilities
from lcd2mqtt.content.commands import Renew, SetLine, SetText
from lcd2mqtt.mqtt import payloads, reports
from lcd2mqtt.mqtt.inbox import Inbox, Message
from lcd2mqtt.mqtt.requests import Request, parse

_LOGGER = logging.getLogger(__name__)

RETAINED_REPORTS = ("status", "state", "health")
_ENCODING = (
    "its encoding seems to be neither UTF-8 nor Windows-1252, so its letters will be wrong; "
    "send UTF-8"
)


class Publish(Protocol):
    """Sends a message."""

    def __call__(self, topic: str, payload: str | bytes, *, retain: bool = False) -> None:
        """Send it."""


class Router:
    """Handles every message under the bridge's topic, so that it can report a mistyped topic."""

    def __init__(
        self,
        topic: str,
        all_capabilities: Callable[[], Mapping[str, Capabilities]],
        deliver: Callable[[str, Request], str | None],
        set_up: Callable[[bytes], None],
        publish: Publish,
        log_throttle: LogThrottle,
    ) -> None:
        self._topic = topic
        self._all_capabilities = all_capabilities
        self._deliver = deliver
        self._set_up = set_up
        self._publish = publish
        self._log_throttle = log_throttle
        self._inbox = Inbox(
            self._apply, lambda to, error: self._refuse(to.display, to.topic, error)
        )
        self._retained_lines: dict[str, list[SetLine]] = {}

    def begin_replay(self) -> None:
        """Get ready for the retained messages of a new connection."""
        self._retained_lines.clear()

    def route(self, topic: str, payload: bytes, *, retained: bool) -> None:
        """Apply a message completely, or refuse it and publish the cause on `error`."""
        first, *levels = topic[len(self._topic) + 1 :].split("/")
        capabilities = self._all_capabilities().get(first)
        if _is_report(first, levels):
            if capabilities is None and levels and retained:
                self._publish(topic, "", retain=True)  # left by a display that is gone
            return
        try:
            if (first, levels) == ("setup", []):
                if payload and not retained:  # an empty one clears what was retained by mistake
                    self._set_up(payload)
            elif capabilities is not None:
                self._to_display(topic, capabilities, levels, payload, retained)
            else:
                self._to_bridge(topic, first, levels, payload, retained)
        except Exception as error:  # noqa: BLE001  (it is reported)
            self._refuse(first, topic, error)

    def finish(self, seconds: float) -> None:
        """Wait up to this long for the messages that are queued behind an image."""
        self._inbox.finish(seconds)

    def _apply(self, message: Message, request: Request) -> None:
        if remark := self._deliver(message.display, request):
            self._tell(message.display, message.topic, "had trouble with", remark)

    def _refuse(self, first: str, topic: str, error: Exception) -> None:
        cause = str(error)
        if not isinstance(error, PayloadError):
            cause = "this message hit a bug in lcd2mqtt; see the bridge's log"
            if self._log_throttle.should_log("unexpected"):
                _LOGGER.error(
                    "a message on %s hit a bug in lcd2mqtt", one_line(topic), exc_info=error
                )
        self._tell(first, topic, "refused", cause)

    def _to_display(
        self,
        topic: str,
        capabilities: Capabilities,
        levels: list[str],
        payload: bytes,
        retained: bool,
    ) -> None:
        display, request = (
            capabilities.config.id,
            parse(capabilities, levels, payload, retained=retained),
        )
        if request is None:
            return
        self._inbox.put(display, topic, request)
        if levels != ["image", "set"] and has_another_encoding(payload):
            self._tell(display, topic, "had trouble with", _ENCODING)
        # A broker replays in any order. So retained lines are always applied again after retained
        # text.
        if retained and isinstance(request, SetLine):
            self._retained_lines.setdefault(display, []).append(request)
        elif retained and isinstance(request, SetText):
            for line in self._retained_lines.get(display, ()):
                self._inbox.put(display, topic, line)

    def _to_bridge(
        self, topic: str, first: str, levels: list[str], payload: bytes, retained: bool
    ) -> None:
        if first != "renew" or levels:
            raise PayloadError(
                f"there is no display {quote(first)}; {nearest(first, self._all_capabilities())}"
            )
        if not retained:
            try:
                renew = Renew(payloads.read(payload).strip())
            except vol.Invalid as error:
                raise PayloadError(explain(error)) from None
            for display in self._all_capabilities():
                self._inbox.put(display, topic, renew)

    def _tell(self, first: str, topic: str, done: str, cause: str) -> None:
        owner = f"{self._topic}/{first}" if first in self._all_capabilities() else self._topic
        self._publish(f"{owner}/error", reports.refusal(topic, cause))
        if self._log_throttle.should_log(f"{done} {topic}"):
            _LOGGER.warning("%s a message on %.200s: %s", done, one_line(topic), one_line(cause))


def _is_report(first: str, levels: list[str]) -> bool:
    """Whether this is a topic that the bridge itself publishes."""
    match levels:
        case []:
            return first in ("status", "info", "error", "reply")
        case [name]:
            return name in ("error", "key", "chosen", "answer", *RETAINED_REPORTS)
        case ["preview", "text" | "png"] | ["preview", _, "text" | "png" | "mistakes" | "page"]:
            return True
    return False
