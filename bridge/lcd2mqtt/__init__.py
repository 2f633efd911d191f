"""Put Home Assistant, or anything that speaks MQTT, on a small LCD."""

__version__ = "0.3.0"
