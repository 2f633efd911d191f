"""A checked configuration, as plain values."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.wiring import DisplayConfig


@dataclass(frozen=True, slots=True)
class TlsConfig:
    """The files for TLS. With no `ca_file`, the system's certificate authorities are trusted."""

    ca_file: Path | None = None
    cert_file: Path | None = None
    key_file: Path | None = None


@dataclass(frozen=True, slots=True)
class MqttConfig:
    """Where the broker is and how to log in."""

    host: str = "localhost"
    port: int = 1883
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    tls: TlsConfig | None = None
    base_topic: str = "lcd2mqtt"


@dataclass(frozen=True, slots=True)
class Config:
    """The configuration of a whole bridge."""

    mqtt: MqttConfig
    bridge_id: str
    state_file: Path | None  # None means that nothing is saved
    displays: tuple[DisplayConfig, ...]
    setup: Literal["auto"] | bool = False  # whether displays can be added over MQTT
    locale: Locale = field(default_factory=Locale)
    nodes: tuple[NodeConfig, ...] = ()
    warnings: tuple[str, ...] = ()  # problems in the file that do not prevent its use

    @property
    def topic(self) -> str:
        """What all of the bridge's topics begin with."""
        return f"{self.mqtt.base_topic}/{self.bridge_id}"

    @property
    def added_file(self) -> Path | None:
        """Where the displays that were added over MQTT are kept."""
        state = self.state_file
        return state and state.with_name(f"{state.stem}.displays.json")

    @property
    def client_id(self) -> str:
        """The bridge's MQTT client id."""
        return self.topic.replace("/", "-")
