"""Builds the Python environments under `.venv`, and brings them up to date when their inputs change."""

import hashlib
import sys
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from . import tools
from .base import CONSTRAINTS, ROOT, SetupError, ask, locked, run, say


@dataclass(frozen=True)
class Environment:
    """What goes into one environment. Its pins are in `constraints/<name>.txt`."""

    python: Callable[[], Path]
    group: str
    """Its dependency group in pyproject.toml."""
    bridge: bool = False
    """Whether the bridge is installed, editable and with the demo."""
    components: tuple[str, ...] = ()
    """Arguments of component_requirements.py: the parts of Home Assistant that must load."""


def _oldest_python() -> Path:
    """Prefer the oldest Python that the bridge supports, where a newer feature would show."""
    return Path(
        ask(tools.uv(), "python", "find", "--system", "--no-project", "3.11") or sys.executable
    )


_INTEGRATION = Environment(
    tools.python314, "integration", components=("mqtt", "camera", "image", "diagnostics", "repairs")
)
ENVIRONMENTS = {
    "bridge": Environment(_oldest_python, "bridge", bridge=True),
    "integration": _INTEGRATION,
    "integration-oldest": _INTEGRATION,
    "homeassistant": Environment(
        tools.python314,
        "homeassistant",
        components=("--core", "mqtt", "recorder", "history", "logbook"),
    ),
}


def prepare(name: str) -> Path:
    """Return the folder of an environment, built or updated if need be.

    An update installs into the folder as it stands, since other processes may be using it.
    """
    environment = ENVIRONMENTS[name]
    folder = ROOT / ".venv" / name
    python = folder / "bin" / "python"
    pins = CONSTRAINTS / f"{name}.txt"
    if not pins.exists():
        raise SetupError(f"The environment {name} has no pins: {pins} is missing.")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    inputs = (
        str(ROOT),
        pins.read_text(),
        project["dependency-groups"][environment.group],
        project["project"] if environment.bridge else None,
        environment.components,
    )
    fingerprint = hashlib.sha256(repr(inputs).encode()).hexdigest()
    stamp = folder / "inputs.sha256"
    with locked(f"venv-{name}"):
        runs = ask(python, "--version")
        if runs and stamp.exists() and stamp.read_text() == fingerprint:
            return folder
        say(f"Preparing the {name} environment")
        uv = tools.uv()
        if not runs:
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
        # Relative, because uv splits a constraints path at spaces.
        install = (
            uv,
            "pip",
            "install",
            "--quiet",
            "--python",
            python,
            "--constraints",
            pins.relative_to(ROOT),
        )
        bridge = ("--editable", ".[demo]") if environment.bridge else ()
        run(*install, "--group", environment.group, *bridge)
        if environment.components:
            _install_components(folder, install, environment.components)
        stamp.write_text(fingerprint)
    return folder


def _install_components(
    folder: Path, install: tuple[str | Path, ...], components: tuple[str, ...]
) -> None:
    """Install what Home Assistant would otherwise fetch for itself while it starts."""
    requirements = folder / "components.txt"
    script = Path(__file__).with_name("component_requirements.py")
    run(folder / "bin" / "python", "-I", script, "--output", requirements, *components)
    own_pins = next(folder.glob("lib/*/site-packages/homeassistant/package_constraints.txt"))
    try:
        run(*install, "--constraints", own_pins.relative_to(ROOT), "--requirements", requirements)
    except SetupError as error:
        raise SetupError(
            f"{error} Some of these packages need a C++ compiler, such as g++."
        ) from None
