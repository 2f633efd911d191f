"""Write the catalogue into the app's options. Run it with the bridge environment's Python."""

import re
from pathlib import Path

from lcd2mqtt.chips import MODULES

MANIFEST = Path(__file__).parents[1] / "config.yaml"


def listed(manifest: str) -> str:
    """Return the app's manifest with today's modules."""
    choices = {
        "module": [module.name for module in MODULES],
        "connection": list(dict.fromkeys(kind for row in MODULES for kind in row.connections)),
    }
    return re.sub(
        r"((module|connection): \"?list\()[^)]*",
        lambda found: found[1] + "|".join(choices[found[2]]),
        manifest,
    )


if __name__ == "__main__":
    MANIFEST.write_text(listed(MANIFEST.read_text("utf-8")), "utf-8")
