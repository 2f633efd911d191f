"""The demo's menu, which controls a simulated home."""

import json
from typing import Any

_FIRST = {"lamp": True, "dimmer": 60, "heating": 20.5, "scene": "Evening"}


class Home:
    """Applies each menu choice, as Home Assistant would."""

    def __init__(self) -> None:
        self._values: dict[str, Any] = dict(_FIRST)

    def take(self, chosen: dict[str, Any]) -> bool:
        """Handle a message from `chosen`, and return whether it was for this menu."""
        if ours := chosen["id"] in self._values:
            self._values[chosen["id"]] = chosen["value"]
        return ours

    def menu(self) -> str:
        """Return the payload for `menu/set`."""
        items: list[dict[str, Any]] = [
            {"id": "lamp", "label": "Lamp", "type": "toggle"},
            {"id": "dimmer", "label": "Dimmer", "type": "number", "step": 5, "unit": "%"},
            {
                "id": "heating",
                "label": "Living room heating",
                "type": "number",
                "min": 7,
                "max": 28,
                "step": 0.5,
                "unit": "°C",
            },
            {
                "id": "scene",
                "label": "Scene",
                "type": "choice",
                "options": ["Morning", "Evening", "Film"],
            },
            {"id": "garage", "label": "Open garage", "type": "action", "confirm": True},
        ]
        return json.dumps(
            {"items": [each | {"value": self._values.get(each["id"])} for each in items]}
        )
