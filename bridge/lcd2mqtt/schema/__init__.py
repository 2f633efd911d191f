"""Checks the keys of a page, wherever they come from: MQTT or the configuration file."""
