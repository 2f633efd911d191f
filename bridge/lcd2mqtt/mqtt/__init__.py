"""Turns MQTT messages into commands, and publishes state. docs/mqtt.md describes the protocol."""
