"""Decides what a display should show at any time. It has no I/O, and the time is passed in."""

from lcd2mqtt.content.model import Content, Scene, Snapshot

__all__ = ["Content", "Scene", "Snapshot"]
