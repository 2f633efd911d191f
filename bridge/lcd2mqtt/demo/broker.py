"""The demo's embedded broker: amqtt on a loopback port, in a thread of its own."""

import asyncio
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from amqtt.broker import Broker
from amqtt.session import Session

# Port 1883 is left free for a real broker. The port is fixed, so that copied commands keep working.
_USUAL_PORT = 18830
_STOP_SECONDS = 2.0


class _Broker(Broker):
    """A broker that sends a client only the retained messages that it subscribed to.

    amqtt also replays them for other clients' subscriptions. A publisher that disconnects without
    reading them resets its connection, and its own message is lost.
    """

    async def _publish_retained_messages_for_subscription(
        self, subscription: tuple[str, int], session: Session
    ) -> None:
        if any(each is session for each, _ in self._subscriptions.get(subscription[0], ())):
            await super()._publish_retained_messages_for_subscription(subscription, session)


@contextmanager
def embedded_broker(host: str) -> Iterator[int]:
    """Run a broker, and give its port."""
    logging.getLogger("amqtt").setLevel(logging.CRITICAL)  # it logs a client's leaving as an error
    port = _free_port(host)

    async def start() -> Broker:
        broker = _Broker(
            {
                "listeners": {"default": {"type": "tcp", "bind": f"{host}:{port}"}},
                "plugins": {
                    "amqtt.plugins.authentication.AnonymousAuthPlugin": {"allow_anonymous": True}
                },
            }
        )
        await broker.start()
        return broker

    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, name="broker", daemon=True).start()
    broker = asyncio.run_coroutine_threadsafe(start(), loop).result()
    try:
        yield port
    finally:
        with suppress(TimeoutError):
            asyncio.run_coroutine_threadsafe(broker.shutdown(), loop).result(_STOP_SECONDS)
        loop.call_soon_threadsafe(loop.stop)


def _free_port(host: str) -> int:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((host, _USUAL_PORT))
        except OSError:
            probe.bind((host, 0))
        port: int = probe.getsockname()[1]
        return port
