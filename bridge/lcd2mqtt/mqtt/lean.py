"""paho's client, imported without an HTTP library of 2 MB that it would never use.

paho imports `urllib.request` to look for a proxy, and looks only if PySocks is installed.
pyproject.toml admits only the releases of which that is known to be true.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from types import ModuleType

__all__ = ["Client", "MQTTMessage"]


@contextmanager
def _passing_over(name: str) -> Iterator[None]:
    """Make `import name` do nothing for now. Whoever imports it later gets the real one."""
    if name in sys.modules or find_spec("socks"):
        yield
        return
    sys.modules[name] = ModuleType(name)
    try:
        yield
    finally:
        del sys.modules[name]


with _passing_over("urllib.request"):
    from paho.mqtt.client import Client, MQTTMessage
