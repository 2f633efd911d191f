"""What a display should show at any time: pure code, with the time passed in."""

from lcd2mqtt.content.model import Content, Scene, Snapshot

__all__ = ["Content", "Scene", "Snapshot"]
