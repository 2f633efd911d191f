"""Reads the computer that the bridge runs on."""

import os
import socket
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from lcd2mqtt.readings.model import NoValueError

_ROUTES = Path("/proc/net/route")
_VIRTUAL = (
    "lo",
    "docker",
    "veth",
    "br-",
    "hassio",
    "virbr",
)  # how their names start
_PROCESSOR_SENSORS = ("cpu", "coretemp", "k10temp", "soc")
_SHORTEST_CPU_SAMPLE = 0.5


class Kind(NamedTuple):
    """What a system reading brings along."""

    icon: str
    unit: str = ""
    decimals: int = 0
    warning: float | None = None  # it stands out from this value on


SYSTEM_READINGS = {
    "hostname": Kind("mdi:desktop-classic"),
    "address": Kind("mdi:ip-network"),
    "cpu": Kind("mdi:speedometer", "%"),
    "temperature": Kind("mdi:thermometer", "°C", warning=80),
    "memory": Kind("mdi:memory", "%", warning=90),
    "disk": Kind("mdi:harddisk", "%", warning=90),
    "load": Kind("mdi:gauge", decimals=2),
    "uptime": Kind("mdi:timer-outline"),
    "network": Kind("mdi:lan", "Mbit/s", 1),
}
# In the order of SYSTEM_READINGS. A model wrote the translations.
_LABELS = {
    "en": "Host|IP address,IP|CPU|Temperature,Temp|Memory,RAM|Disk|Load|Uptime,Up|Network,Net",
    "de": "Host|IP-Adresse,IP|CPU|Temperatur,Temp.|Speicher,RAM|Festplatte,Platte|Last|Laufzeit|"
    "Netzwerk,Netz",
    "es": "Equipo|Dirección IP,IP|CPU|Temperatura,Temp.|Memoria,RAM|Disco|Carga|Encendido|Red",
    "fr": "Hôte|Adresse IP,IP|CPU|Température,Temp.|Mémoire,RAM|Disque|Charge|Allumé|Réseau",
    "it": "Host|Indirizzo IP,IP|CPU|Temperatura,Temp.|Memoria,RAM|Disco|Carico|Acceso|Rete",
    "nl": "Host|IP-adres,IP|CPU|Temperatuur,Temp.|Geheugen,RAM|Schijf|Belasting|Uptime|Netwerk,Net",
    "pl": "Host|Adres IP,IP|CPU|Temperatura,Temp.|Pamięć,RAM|Dysk|Obciążenie|Czas pracy|Sieć",
}


def labels_of(name: str, language: str | None) -> tuple[str, ...]:
    """Return the choices of label for a system reading, best first."""
    labels = _LABELS.get((language or "").lower().partition("-")[0], _LABELS["en"]).split("|")
    return tuple(labels[list(SYSTEM_READINGS).index(name)].split(","))


def cores() -> int:
    """Return the number of processor cores, which is the load of a fully busy computer."""
    return psutil.cpu_count() or 1


def _main_interface() -> tuple[str, str]:
    """Return the name and the IPv4 address of the interface that others reach this computer by."""
    metrics = {}
    with suppress(OSError, ValueError):
        routes = (line.split() for line in _ROUTES.read_text().splitlines()[1:])
        metrics = {route[0]: int(route[6]) for route in routes if route[1] == "00000000"}
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (name not in metrics, metrics.get(name, 0), name, each.address)
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if each.family == socket.AF_INET and name in up
        if name in metrics or not name.startswith(_VIRTUAL)
    ]
    if not found:
        raise NoValueError("this computer has no IPv4 address")
    return min(found, key=lambda each: each[:3])[2:]


def own_address() -> str:
    """Return the computer's address, or nothing. Home Assistant's app has only an inner one."""
    with suppress(NoValueError, OSError):
        return "" if "SUPERVISOR_TOKEN" in os.environ else _main_interface()[1]
    return ""


def _temperature() -> float:
    sensors = psutil.sensors_temperatures() if hasattr(psutil, "sensors_temperatures") else {}
    if not (names := [name for name in sensors if sensors[name]]):
        raise NoValueError("this computer has no temperature sensor")
    return sensors[min(names, key=lambda name: not name.startswith(_PROCESSOR_SENSORS))][0].current


def has_temperature() -> bool:
    """Return whether this computer has a sensor for it."""
    with suppress(NoValueError):
        System().read("temperature")
        return True
    return False


def _uptime() -> str:
    hours, minutes = divmod(int(time.time() - psutil.boot_time()) // 60, 60)
    days, hours = divmod(hours, 24)
    return f"{days} d {hours} h" if days else f"{hours} h {minutes} min"


class System:
    """The computer. `cpu` and `network` are averages since their last reading."""

    def __init__(self) -> None:
        self._cpu_seconds, self._cpu_percent = (0.0, 0.0), 0.0  # all, and those at rest
        self._traffic: tuple[str, float, int] | None = None  # an interface, a time and its bytes

    def read(self, name: str) -> float | str:
        """Return one of `SYSTEM_READINGS`, or raise `NoValueError`."""
        readers: dict[str, Callable[[], float | str]] = {
            "hostname": socket.gethostname,
            "address": lambda: _main_interface()[1],
            "cpu": self._cpu,
            "temperature": _temperature,
            "memory": lambda: psutil.virtual_memory().percent,
            "disk": lambda: psutil.disk_usage("/").percent,
            "load": lambda: psutil.getloadavg()[0],
            "uptime": _uptime,
            "network": self._network,
        }
        try:
            return readers[name]()
        except (OSError, LookupError, ValueError, RuntimeError) as error:
            raise NoValueError(f"the system does not tell it: {error}") from None

    def _cpu(self) -> float:
        # `psutil.cpu_percent` remembers its last call by thread, and first gives a false 0.
        times = psutil.cpu_times()._asdict()
        resting = times["idle"] + times.get("iowait", 0.0)
        total = sum(seconds for kind, seconds in times.items() if not kind.startswith("guest"))
        passed = total - self._cpu_seconds[0]
        if passed >= _SHORTEST_CPU_SAMPLE:
            self._cpu_percent = min(
                max(100 - 100 * (resting - self._cpu_seconds[1]) / passed, 0), 100
            )
            self._cpu_seconds = total, resting
        return self._cpu_percent

    def _network(self) -> float:
        name = _main_interface()[0]
        counters = psutil.net_io_counters(pernic=True)[name]
        now, total = time.monotonic(), counters.bytes_sent + counters.bytes_recv
        before, self._traffic = self._traffic, (name, now, total)
        if before is None or before[0] != name or now <= before[1]:
            return 0.0
        return max(total - before[2], 0) * 8e-6 / (now - before[1])
