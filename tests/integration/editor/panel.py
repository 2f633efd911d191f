"""The editor's commands, sent as the panel sends them."""


class RefusedError(Exception):
    """A command's error."""


class Panel:
    """The panel's websocket."""

    def __init__(self, home, entry, socket):
        self._home, self._entry, self._socket = home, entry, socket
        self._received = []
        self._count = self._last = 0

    async def _exchange(self, message):
        self._count += 1
        await self._socket.send_json({"id": self._count, **message})
        while True:
            self._received.append(answer := await self._socket.receive_json())
            if answer["id"] == self._count and answer["type"] != "event":
                return answer

    async def call(self, kind, **fields):
        answer = await self._exchange({"type": kind, **fields})
        self._last = self._count
        await self._home.settle()
        if not answer["success"]:
            raise RefusedError(answer["error"]["code"], answer["error"]["message"])
        return answer["result"]

    async def send(self, command, /, **fields):
        """Send a command of the editor, about the test's bridge."""
        fields = {"entry_id": self._entry.entry_id} | fields
        return await self.call(f"lcd2mqtt/editor/{command}", **fields)

    async def events(self):
        """Return the events of the last command so far."""
        await self._exchange({"type": "ping"})
        return [m["event"] for m in self._received if (m["id"], m["type"]) == (self._last, "event")]

    async def displays(self):
        """Return the overview, by display id."""
        await self.call("lcd2mqtt/editor/overview")
        (event,) = await self.events()
        await self.unsubscribe()
        return {display["display_id"]: display for display in event["changed"]}

    async def unsubscribe(self):
        await self.call("unsubscribe_events", subscription=self._last)
