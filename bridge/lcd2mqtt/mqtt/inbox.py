"""Keeps each display's messages in order, while its images are decoded off the network thread.

A message is delivered at once, unless its display has an image waiting. One thread decodes for
all displays, and only while there is work, so that one image at most is unpacked at a time.
"""

import threading
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from lcd2mqtt.content.commands import SetText
from lcd2mqtt.mqtt.payloads import ImageFile, PicturedNotification
from lcd2mqtt.mqtt.requests import Encoded, Request

# Two images are kept, so that the older one can be shown if the newer one is broken.
_MOST_IMAGES = 2
MOST_WAITING = 1024


@dataclass(eq=False, slots=True)
class Message:
    """A request for one display. `request` becomes None when it is cancelled."""

    display: str
    topic: str
    request: Request | Encoded | None


class Inbox:
    """Delivers messages in order. Only one thread may call `put`.

    An exception from decoding or from `deliver` is passed to `refuse`.
    """

    def __init__(
        self,
        deliver: Callable[[Message, Request], None],
        refuse: Callable[[Message, Exception], None],
    ) -> None:
        self._deliver = deliver
        self._refuse = refuse
        self._changed = threading.Condition()
        # A message stays here until it has been delivered, so that none can overtake it.
        self._waiting: dict[str, deque[Message]] = {}
        self._working = False

    def put(self, display: str, topic: str, request: Request | Encoded) -> None:
        """Deliver a request now, or queue it behind an image. A full queue blocks the caller."""
        message = Message(display, topic, request)
        with self._changed:
            self._changed.wait_for(lambda: len(self._waiting.get(display, ())) < MOST_WAITING)
            if isinstance(request, Encoded) or display in self._waiting:
                self._queue(message)
                return
        self._hand_over(message)

    def finish(self, seconds: float) -> bool:
        """Wait until all is delivered, and return whether it was."""
        with self._changed:
            return self._changed.wait_for(lambda: not self._waiting, seconds)

    def _queue(self, message: Message) -> None:
        queue = self._waiting.setdefault(message.display, deque())
        if isinstance(message.request, ImageFile):
            _cancel(_images(queue)[: 1 - _MOST_IMAGES])
        elif isinstance(message.request, SetText):
            _cancel(_images(queue))
        elif isinstance(message.request, PicturedNotification):
            # Pictures take memory, so under a flood the older notifications go without theirs.
            pictured = [each for each in queue if isinstance(each.request, PicturedNotification)]
            for older in pictured[: 1 - _MOST_IMAGES]:
                assert isinstance(older.request, PicturedNotification)
                older.request = older.request.notification
        queue.append(message)
        if not self._working:
            self._working = True
            threading.Thread(target=self._work, name="images", daemon=True).start()

    def _work(self) -> None:
        while (message := self._next()) is not None:
            if isinstance(file := message.request, ImageFile):
                self._decode(message, file)
                continue
            self._hand_over(message)
            with self._changed:
                queue = self._waiting[message.display]
                queue.popleft()
                if not queue:
                    del self._waiting[message.display]
                self._changed.notify_all()

    def _next(self) -> Message | None:
        """Return a message that is ready, or else an image to decode; the displays take turns."""
        with self._changed:
            for queue in self._waiting.values():
                if not isinstance(queue[0].request, ImageFile):
                    return queue[0]
            for display in self._waiting:
                queue = self._waiting[display] = self._waiting.pop(display)
                return _images(queue)[-1]
            self._working = False
            return None

    def _decode(self, message: Message, file: ImageFile) -> None:
        try:
            command = file.decode()
        except Exception as error:  # noqa: BLE001  (it is reported)
            message.request = None
            self._refuse(message, error)
            return
        with self._changed:
            # Show it even if newer images have arrived. Otherwise a steady stream would never show
            # any.
            message.request = command
            queue = self._waiting[message.display]
            _cancel(
                [older for older in _images(queue) if queue.index(older) < queue.index(message)]
            )

    def _hand_over(self, message: Message) -> None:
        request = message.request
        try:
            if isinstance(request, PicturedNotification):
                request = request.decode()
            if request is not None and not isinstance(request, ImageFile):
                self._deliver(message, request)
        except Exception as error:  # noqa: BLE001  (it is reported)
            self._refuse(message, error)


def _images(queue: deque[Message]) -> list[Message]:
    return [message for message in queue if isinstance(message.request, ImageFile)]


def _cancel(messages: list[Message]) -> None:
    for message in messages:
        message.request = None
