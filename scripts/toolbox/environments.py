"""Builds the Python environments under `.venv`, and updates them when their inputs change.

An update installs into the folder as it stands, since other processes may be using it.
"""

import hashlib
import re
import sys
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import tools
from .base import CONSTRAINTS, ROOT, TOOLS, SetupError, ask, locked, pip_install, run, say


@dataclass(frozen=True)
class Environment:
    """What goes into one environment. Its pins are in `constraints/<name>.txt`, or derived."""

    python: Callable[[], Path]
    group: str  # in pyproject.toml
    bridge: bool = False  # editable, with its extras
    lowest: bool = False  # whether the bridge's dependencies are at their lower bounds
    components: tuple[str, ...] = ()  # of Home Assistant, as arguments of list_packages.py


def _oldest_python() -> Path:
    """Prefer the oldest Python that the bridge supports, where a newer feature would fail."""
    found = ask(tools.uv(), "python", "find", "--system", "--no-project", "3.11")
    return Path(found or sys.executable)


# The tests run these real integrations, with only their suppliers' servers replaced.
_SUPPLIERS = ("easyenergy", "energyzero", "local_calendar", "nordpool", "open_meteo", "tibber")
_INTEGRATION = Environment(
    tools.python314,
    "integration",
    components=("mqtt", "camera", "image", "diagnostics", "repairs", *_SUPPLIERS),
)
_HOME_ASSISTANT = Environment(
    tools.python314,
    "homeassistant",
    components=("--core", "mqtt", "recorder", "history", "logbook"),
)
ENVIRONMENTS = {
    "bridge": Environment(_oldest_python, "bridge", bridge=True),
    "lowest": Environment(_oldest_python, "tests", bridge=True, lowest=True),
    "esphome": Environment(tools.python314, "esphome"),
    "integration": _INTEGRATION,
    "integration-oldest": _INTEGRATION,
    "homeassistant": _HOME_ASSISTANT,
    "homeassistant-oldest": _HOME_ASSISTANT,
}


def prepare(name: str) -> Path:
    """Return the folder of one of `ENVIRONMENTS`, built or updated if need be."""
    environment = ENVIRONMENTS[name]
    # Relative, because uv splits the path of a constraints file at spaces.
    pins = (_lowest_pins() if environment.lowest else CONSTRAINTS / f"{name}.txt").relative_to(ROOT)
    if not (ROOT / pins).exists():
        raise SetupError(f"The environment {name} has no pins: {pins} is missing.")

    def build(folder: Path) -> None:
        uv, python = tools.uv(), folder / "bin" / "python"
        if not ask(python, "--version"):
            run(
                uv,
                "venv",
                "--quiet",
                "--clear",
                "--no-project",
                "--python",
                environment.python(),
                folder,
            )
        install = (uv, "pip", "install", "--quiet", "--python", python, "--constraints", pins)
        extras = "" if environment.lowest else "[demo,esphome]"  # they want newer ones
        bridge = ("--editable", f".{extras}") if environment.bridge else ()
        run(*install, "--group", environment.group, *bridge)
        if environment.components:
            _install_components(folder, install, environment.components)

    project = pyproject()
    inputs = (
        (ROOT / pins).read_text(),
        project["dependency-groups"][environment.group],
        (project["project"], project["dependency-groups"]["tests"]) if environment.bridge else None,
        environment.components,
    )
    return up_to_date(name, inputs, build)


def prepare_demo() -> Path:
    """Return an environment that holds the demo alone. Plain pip builds it, on any platform."""
    # A newer Python than the one tested may have no wheels of the pinned releases.
    pins = ("--constraint", CONSTRAINTS / "bridge.txt") if sys.version_info[:2] == (3, 11) else ()
    return up_to_date(
        "demo",
        pyproject()["project"],
        lambda folder: pip_install(folder, *pins, "--editable", ".[demo]"),
    )


def _lowest_pins() -> Path:
    """Write the bridge's pins with each of its own dependencies at the lower bound."""
    bounds = {}
    for requirement in pyproject()["project"]["dependencies"]:
        if not (found := re.match(r"([\w-]+)>=([\d.]+)", requirement)):
            raise SetupError(f"pyproject.toml gives no lower bound for {requirement}.")
        bounds[found[1]] = found[2]
    usual = dict(line.split("==") for line in (CONSTRAINTS / "bridge.txt").read_text().split())
    path = TOOLS / "lowest.txt"
    TOOLS.mkdir(exist_ok=True)
    path.write_text("".join(f"{name}=={version}\n" for name, version in (usual | bounds).items()))
    return path


def pyproject() -> dict[str, Any]:
    """Return the contents of pyproject.toml."""
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def up_to_date(name: str, inputs: object, build: Callable[[Path], None]) -> Path:
    """Return an environment's folder. Call `build` first if it is new, or its inputs changed."""
    folder = ROOT / ".venv" / name
    stamp = folder / "inputs.sha256"
    fingerprint = hashlib.sha256(repr((folder, inputs)).encode()).hexdigest()
    with locked(f"venv-{name}"):
        current = stamp.exists() and stamp.read_text() == fingerprint
        if not (current and ask(folder / "bin" / "python", "--version")):
            say(f"Preparing the {name} environment in .venv/{name}")
            build(folder)
            stamp.write_text(fingerprint)
    return folder


def _install_components(
    folder: Path, install: tuple[str | Path, ...], components: tuple[str, ...]
) -> None:
    """Install what Home Assistant would otherwise fetch for itself while it starts."""
    requirements = folder / "components.txt"
    script = Path(__file__).with_name("list_packages.py")
    run(folder / "bin" / "python", "-I", script, "--output", requirements, *components)
    own_pins = next(folder.glob("lib/*/site-packages/homeassistant/package_constraints.txt"))
    try:
        run(*install, "--constraints", own_pins.relative_to(ROOT), "--requirements", requirements)
    except SetupError as error:
        raise SetupError(
            f"{error} Some of these packages need a C++ compiler, such as g++."
        ) from None
