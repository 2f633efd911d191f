"""What the demo shows: made-up readings as blocks, the same for every display."""

import math
from datetime import datetime, timedelta

_SONG, _ARTIST = "From the New World", "Antonín Dvořák"
_SONG_SECONDS = 245
_FORECAST = ((21, "sunny"), (17, "partly-cloudy"), (12, "rainy"), (14, "cloudy"), (19, "sunny"))

DOORBELL = {
    "title": "Doorbell",
    "message": "Ding dong",
    "id": "doorbell",
    "priority": "high",
    "duration": 5,
    "wake": True,
}


def screens(now: datetime) -> dict[str, list[dict[str, object]]]:
    """Return the blocks of each page, by name. The readings drift with the time."""

    def drift(middle: float, swing: float, period: float) -> float:
        return middle + swing * math.sin(math.tau * now.timestamp() / period)

    days = [
        {"label": f"{now + timedelta(days=day):%a}", "value": f"{high}°", "icon": f"weather-{sky}"}
        for day, (high, sky) in enumerate(_FORECAST, 1)
    ]
    outside = {"value": f"{drift(18.4, 0.6, 90):.0f}", "unit": "°", "icon": "weather-sunny"}
    solar = {"label": "Solar", "value": f"{drift(2.7, 0.6, 47):.1f}", "unit": "kW", "icon": "flash"}
    day = [round(math.sin(step / 13) ** 2 * (5 + math.sin(step * 0.9)), 1) for step in range(36)]
    washed = now.replace(minute=0, second=0, microsecond=0) + timedelta(hours=1)
    played = int(now.timestamp()) % _SONG_SECONDS
    return {
        "clock": [{"type": "clock"}],
        "weather": [
            {"label": "Sunny", "detail": f"{drift(62, 3, 70):.0f} %", **outside},
            {"type": "columns", "items": days},
        ],
        "energy": [{"type": "chart", "series": day, **solar}],
        "home": [
            {"label": "Washer", "until": washed.isoformat(), "icon": "washing-machine"},
            {
                "label": "Inside",
                "value": f"{drift(21.5, 0.2, 140):.1f}",
                "unit": "°C",
                "icon": "home",
            },
            {
                "type": "gauge",
                "label": "Battery",
                "number": round(drift(78, 9, 300)),
                "unit": "%",
                "icon": "battery",
            },
        ],
        "now-playing": [
            {"type": "text", "text": _SONG},
            {
                "type": "gauge",
                "size": "small",
                "label": [_ARTIST, "Dvořák"],
                "value": f"{played // 60}:{played % 60:02}",
                "number": played,
                "max": _SONG_SECONDS,
            },
        ],
    }
