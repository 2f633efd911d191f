"""The demo's embedded broker: amqtt on a loopback port, in a thread of its own."""

import asyncio
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from amqtt.broker import Broker
from amqtt.mqtt.protocol.broker_handler import BrokerProtocolHandler
from amqtt.session import Session

# Not 1883, which belongs to a real broker; the same each time, so that copied lines keep working.
_USUAL_PORT = 18830
_LINGER_SECONDS = 0.1
_STOP_SECONDS = 2.0


class _Broker(Broker):
    """amqtt drops a message whose sender leaves at once, as mosquitto_pub does."""

    async def _client_message_loop(
        self, client_session: Session, handler: BrokerProtocolHandler
    ) -> None:
        wait_disconnect = handler.wait_disconnect

        async def linger() -> Any:
            goodbye = await wait_disconnect()
            await asyncio.sleep(_LINGER_SECONDS)
            return goodbye

        handler.wait_disconnect = linger  # type: ignore[method-assign]
        await super()._client_message_loop(client_session, handler)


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
