"""One node's connection, kept up on the event loop that all nodes share."""

import asyncio
import concurrent.futures
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import aioesphomeapi as api
from aioesphomeapi import core

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.devices.screens import AwayError

PROTOCOL = 1
I2C_ACTION, SCREEN_ACTION = "lcd2mqtt_i2c", "lcd2mqtt_screen"

_RESOLVE_SECONDS = 5.0
# Short, so that a node is used again soon after its return.
_CONNECT_SECONDS = 2.0
_HANDSHAKE_SECONDS = 15.0
_CALL_SECONDS = 2.0
_KEEPALIVE_SECONDS = 2.0
_PAUSE, _PAUSE_AFTER_REFUSAL = 0.5, 3.0
_SILENT = "does not answer; check its power, its Wi-Fi and its `host`"
_STALLED = (
    "does not answer an I2C request in time; check that SCL of its I2C bus is not held low, "
    "and then its power and its Wi-Fi"
)
_RECONNECTED = "has reconnected, and may have restarted"
_NOT_FOUND = "has a `host` that cannot be found; check it, or give its IP address"
_FULL = (
    "closes each new connection, so it probably has as many as it allows; close its log viewers, "
    "or raise `max_connections` under `api:` in its YAML"
)
# The order matters, since some are subclasses of others. The library's own messages are not used,
# because they may contain the encryption key.
_CAUSES: Mapping[type[Exception], str] = {
    api.RequiresEncryptionAPIError: "is encrypted; give its `key`",
    api.EncryptionPlaintextAPIError: "has no encryption; give `key: false`",
    api.InvalidEncryptionKeyAPIError: "refuses the key; copy the one under api: encryption: on it",
    api.ResolveAPIError: _NOT_FOUND,
    core.SocketClosedAPIError: _FULL,
    core.ReadFailedAPIError: _FULL,
    core.EncryptionHelloAPIError: _FULL,
}

Follower = Callable[[str, api.EntityState | None], None]


@dataclass(frozen=True, slots=True, eq=False)
class Session:
    """One connection to a node, and what the node reported. A new session may mean a restart."""

    client: api.APIClient
    actions: Mapping[str, api.UserService]
    entities: Mapping[str, api.EntityInfo]
    hertz: int  # of its I2C bus; 0 without the package for I2C displays
    longest: int  # bytes in a message
    budget: int  # bytes in a call, including each message's address
    addresses: tuple[int, ...]
    over: asyncio.Event = field(repr=False)


class Node:
    """An ESPHome node. Any thread may use it.

    `listeners` are called on the event loop with each new session.
    """

    def __init__(self, config: NodeConfig, loop: asyncio.AbstractEventLoop) -> None:
        self.config = config
        self.loop = loop
        self.listeners: list[Callable[[Session], None]] = []
        self.current: Session | None = None
        self._followers: list[Follower] = []
        self._states: dict[str, api.EntityState] = {}
        self._cause = _SILENT
        self._tried = threading.Event()

    def failure(self, cause: str) -> DeviceError:
        """Return an error that names the node."""
        away = cause in (_SILENT, _STALLED, _RECONNECTED, _NOT_FOUND, _FULL)
        return (AwayError if away else DeviceError)(f"node '{self.config.name}' {cause}")

    def session(self) -> Session:
        """Return the current session, or raise an error that says why there is none."""
        self._tried.wait()
        if (session := self.current) is None:
            raise self.failure(self._cause)
        return session

    def call(self, session: Session, action: str, fields: Mapping[str, int | str]) -> str:
        """Send a request, and return the node's answer."""
        if session is not self.session():
            raise self.failure(_RECONNECTED)
        future = asyncio.run_coroutine_threadsafe(self._call(session, action, fields), self.loop)
        try:
            return future.result(2 * _CALL_SECONDS)
        except TimeoutError:
            raise self.failure(_STALLED if action == I2C_ACTION else _SILENT) from None
        except (api.APIConnectionError, concurrent.futures.CancelledError):
            raise self.failure(_SILENT) from None

    def follow(self, follower: Follower) -> None:
        """Call `follower` with each entity's state, now and at each change.

        None means disconnected.
        """

        def begin() -> None:
            self._followers.append(follower)
            for entity, state in self._states.items():
                follower(entity, state)

        with suppress(RuntimeError):  # the loop has been closed, at exit
            self.loop.call_soon_threadsafe(begin)

    def unfollow(self, follower: Follower) -> None:
        """Stop calling this follower."""
        with suppress(RuntimeError):
            self.loop.call_soon_threadsafe(self._followers.remove, follower)

    async def keep_up(self) -> None:
        """Connect again and again, until cancelled."""
        while True:
            config, pause = self.config, _PAUSE
            client = api.APIClient(
                config.host,
                config.port,
                client_info="lcd2mqtt",
                keepalive=_KEEPALIVE_SECONDS,
                noise_psk=config.key,
                provide_time=False,
            )
            try:
                session = self.current = await self._connect(client)
                self._cause = _SILENT
                self._subscribe(session)
                for listener in list(self.listeners):
                    listener(session)
                self._tried.set()
                await session.over.wait()
            except DeviceError as error:
                self._cause, pause = str(error), _PAUSE_AFTER_REFUSAL
            except (api.APIConnectionError, OSError) as error:
                known = (cause for kind, cause in _CAUSES.items() if isinstance(error, kind))
                self._cause = next(known, _SILENT)
                pause = _PAUSE if self._cause == _SILENT else _PAUSE_AFTER_REFUSAL
            except Exception as error:  # noqa: BLE001  (whatever is at that port may say anything)
                self._cause = f"answers in a way that is not understood ({type(error).__name__})"
                pause = _PAUSE_AFTER_REFUSAL
            finally:
                self.current = None
                self._tried.set()
                while self._states:
                    self._tell(self._states.popitem()[0], None)
                with suppress(api.APIConnectionError):
                    await client.disconnect(force=True)
            await asyncio.sleep(pause)

    def _subscribe(self, session: Session) -> None:
        names = {
            (info.key, info.device_id): name
            for name, info in session.entities.items()
            if isinstance(info, api.BinarySensorInfo | api.SensorInfo | api.TextSensorInfo)
        }

        def take(state: api.EntityState) -> None:
            name = names.get((state.key, state.device_id))
            kinds = api.BinarySensorState | api.SensorState | api.TextSensorState
            if name and isinstance(state, kinds):
                self._states[name] = state
                self._tell(name, state)

        session.client.subscribe_states(take)

    def _tell(self, entity: str, state: api.EntityState | None) -> None:
        for follower in self._followers:
            follower(entity, state)

    async def _connect(self, client: api.APIClient) -> Session:
        over = asyncio.Event()

        async def stopped(_expected: bool) -> None:
            over.set()

        try:
            async with asyncio.timeout(_RESOLVE_SECONDS):
                await client.start_resolve_host(stopped, log_errors=False)
        except TimeoutError:
            raise api.ResolveAPIError from None
        async with asyncio.timeout(_CONNECT_SECONDS):
            await client.start_connection()
        async with asyncio.timeout(_HANDSHAKE_SECONDS):
            await client.finish_connection(login=True)
            entities, services = await client.list_entities_services()
            actions, about = {each.name: each for each in services}, [0, 0, 0]
            if hello := actions.get("lcd2mqtt_hello"):
                answer = await client.execute_service(hello, {}, return_response=False)
                about = _about(answer.error_message if answer else "")
        hertz, longest, budget, *addresses = about
        named = {entity.object_id: entity for entity in entities}
        return Session(client, actions, named, hertz, longest, budget, tuple(addresses), over)

    async def _call(self, session: Session, action: str, fields: Mapping[str, int | str]) -> str:
        try:
            answer = await session.client.execute_service(
                session.actions[action], {**fields}, return_response=False, timeout=_CALL_SECONDS
            )
        except TimeoutError:
            if self.current is session:
                self.current, self._cause = None, _STALLED if action == I2C_ACTION else _SILENT
            session.over.set()
            raise
        return answer.error_message if answer else ""


def _about(text: str) -> list[int]:
    """Read the answer to `lcd2mqtt_hello`."""
    protocol, *words = text[:1024].split() or [""]
    if protocol.isdecimal() and int(protocol) > PROTOCOL:
        raise DeviceError(f"has a newer package, of protocol {protocol[:9]}; upgrade lcd2mqtt")
    numbers = [int(word) for word in words if word.isdecimal()]
    sound = protocol == str(PROTOCOL) and len(numbers) == len(words) >= 3 and numbers[0] > 0
    if not (sound and 2 <= numbers[1] <= min(255, numbers[2] - 3)):
        raise DeviceError("describes itself wrongly; check lcd2mqtt_hertz, and flash it again")
    return numbers
