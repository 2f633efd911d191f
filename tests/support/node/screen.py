"""ESPHome's own firmware with the screen package, built for Linux."""

import hashlib
import shutil
from pathlib import Path

from PIL import Image

from scripts.toolbox.base import CONSTRAINTS, TOOLS, locked
from tests.support.node import PACKAGE, Node, esphome

_HERE = Path(__file__).parent
_FILES = (PACKAGE, PACKAGE.with_name("lcd2mqtt-screen.yaml"), _HERE / "screen.yaml")


def firmware(display: str = "choice->value()", deep_sleep: str = "nullptr") -> Path:
    """Return a program, built once, whose package draws on this display of screen.yaml."""
    parts = sorted(path for path in _HERE.glob("components/*/*") if path.is_file())
    inputs = [path.read_text() for path in (*_FILES, *parts, CONSTRAINTS / "esphome.txt")]
    folder = TOOLS / "screen-node"
    program = folder / hashlib.sha256(repr((inputs, display, deep_sleep)).encode()).hexdigest()[:16]
    with locked("screen-node"):
        if not program.exists():
            shutil.copytree(_HERE / "components", folder / "components", dirs_exist_ok=True)
            for path in _FILES:
                shutil.copy(path, folder)
            ids = ("-s", "lcd2mqtt_display", display, "-s", "lcd2mqtt_deep_sleep", deep_sleep)
            esphome(*ids, "compile", folder / "screen.yaml")
            shutil.copy(folder / ".esphome/build/node/.pioenvs/node/program", program)
    return program


class ScreenNode(Node):
    """A node with a screen. `panel` is one of the names under `on_boot` in screen.yaml."""

    def __init__(
        self,
        folder: Path,
        program: Path | None = None,
        size: tuple[int, int] = (320, 240),
        panel: str = "fake",
    ) -> None:
        super().__init__(folder, program or firmware())
        self.folder = folder
        self.env = {"WIDTH": str(size[0]), "HEIGHT": str(size[1]), "PANEL": panel}

    def picture(self) -> Image.Image | None:
        """Return what the pretend panel shows."""
        if not (path := self.folder / "panel.ppm").exists():
            return None
        with Image.open(path) as image:
            return image.copy()

    def updates(self) -> list[tuple[int, ...]]:
        """Return the pixels that were drawn, and that missed, for each update of that panel."""
        path = self.folder / "panel.log"
        lines = path.read_text().splitlines() if path.exists() else []
        return [tuple(map(int, line.split())) for line in lines]

    def touch(self, *points: tuple[int, int]) -> None:
        """Move a finger over these pixels, and lift it."""
        with (self.folder / "touches").open("a") as file:
            file.write("".join(f"{x} {y}\n" for x, y in points) + "\n")

    def commands(self, display: str) -> list[tuple[int, bytearray]]:
        """Return what a real driver has sent over SPI: each command with its data."""
        trace, found = (self.folder / f"{display}.spi").read_bytes(), [(-1, bytearray())]
        for is_data, byte in zip(trace[::2], trace[1::2], strict=False):
            if is_data:
                found[-1][1].append(byte)
            else:
                found.append((byte, bytearray()))
        return found
