"""A checked configuration, as plain values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.locales import Locale
from lcd2mqtt.model.wiring import DisplayConfig
from lcd2mqtt.readings.model import LivePage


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
    enabled: bool = True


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
    pages: Mapping[str, tuple[LivePage, ...]] = field(default_factory=dict)  # by display

    @property
    def source_topics(self) -> tuple[str, ...]:
        """The topics that the pages read."""
        pages = (page for pages in self.pages.values() for page in pages)
        topics = (source.topic for page in pages for source in page.sources.values())
        return tuple(dict.fromkeys(filter(None, topics)))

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
