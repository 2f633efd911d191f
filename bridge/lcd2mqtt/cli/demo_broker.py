"""The demo's embedded broker: amqtt on a loopback port, in a thread of its own."""

import asyncio
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from lcd2mqtt.errors import Lcd2MqttError

HOST = "127.0.0.1"
# Not 1883, which belongs to a real broker; the same each time, so that copied lines keep working.
_USUAL_PORT = 18830
_STOP_SECONDS = 2.0


@contextmanager
def embedded_broker() -> Iterator[int]:
    """Run a broker, and give its port."""
    try:
        from amqtt.broker import Broker
    except ImportError:
        raise Lcd2MqttError(
            "the demo's own broker is not installed: install lcd2mqtt with its `demo` extra, "
            "or name a broker with --broker HOST:PORT"
        ) from None
    logging.getLogger("amqtt").setLevel(logging.CRITICAL)  # it logs a client's leaving as an error
    port = _free_port()

    async def start() -> Broker:
        broker = Broker(
            {
                "listeners": {"default": {"type": "tcp", "bind": f"{HOST}:{port}"}},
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


def _free_port() -> int:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((HOST, _USUAL_PORT))
        except OSError:
            probe.bind((HOST, 0))
        port: int = probe.getsockname()[1]
        return port
