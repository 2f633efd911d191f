"""A 32-bit Raspberry Pi's Python, from Debian's packages, under qemu-user and without root."""

import os
import re
import shlex
import shutil
from pathlib import Path

from . import debian, tools
from .base import CONSTRAINTS, ROOT, TOOLS, SetupError, locked, run, say
from .environments import pyproject, up_to_date

_SUITE = "trixie"  # which Raspberry Pi OS is built from
_FOR_THE_TESTS = (
    "pytest",
    "pytest-timeout",
    "pytest-xdist",
    "hypothesis",
    "jsonschema",
    "trustme",
    "cbor2",
)
_WHEELS = "usr/share/python-wheels"
_PEERS = ("luma.lcd", "luma.oled", "rplcd")


def manual_packages() -> list[str]:
    """Return the packages that the manual has a 32-bit Pi install."""
    manual = (ROOT / "docs" / "installing.md").read_text(encoding="utf-8")
    found = re.search(r"^### On a 32-bit Pi$.*?^sudo apt install ([^\n]+)", manual, re.M | re.S)
    if found is None:
        raise SetupError("docs/installing.md does not say what a 32-bit Pi installs.")
    return found[1].split()


def python() -> Path:
    """Return a launcher of that Python. It also serves for its own child processes."""
    root = TOOLS / "armhf"
    launcher, ready = root / "usr" / "bin" / "python3", root / "ready"
    packages = [*manual_packages(), *(f"python3-{name}" for name in _FOR_THE_TESTS)]
    qemu = tools.qemu_arm()
    stamp = repr((root, qemu, packages))
    with locked("armhf"):
        if ready.exists() and ready.read_text() == stamp:
            return launcher
        if not debian.has_apt():
            raise SetupError("The tests on 32-bit ARM need apt, to fetch Debian's packages.")
        say("Unpacking Python for 32-bit ARM from Debian's packages")
        debian.unpack(packages, root, suite=_SUITE, architecture="armhf")
        (root / "lib").symlink_to("usr/lib")
        shutil.rmtree(root / "etc")  # so that pip reads this machine's settings
        # qemu redirects only some calls into the tree, so venv is told where pip really is.
        for data in root.glob("usr/lib/python3.*/_sysconfigdata*.py"):
            data.write_text(data.read_text().replace(f"'/{_WHEELS}", f"'{root}/{_WHEELS}"))
        program = launcher.resolve()
        real = program.rename(program.with_name("python.armhf"))
        # Under the name that it was called by, it finds a virtual environment.
        command = shlex.join(map(str, (qemu, "-L", root)))
        program.write_text(f'#!/bin/sh\nexec {command} -0 "$0" {shlex.quote(str(real))} "$@"\n')
        program.chmod(0o755)
        ready.write_text(stamp)
    return launcher


def install() -> Path:
    """Install the bridge as the manual says, with no compiler, and return its folder.

    That is slow, so it is repeated only when the requirements change. Put `bridge` on the
    PYTHONPATH to run the code as it is now.
    """
    launcher, pins = python(), CONSTRAINTS / "bridge.txt"

    def build(folder: Path) -> None:
        shutil.rmtree(folder, ignore_errors=True)
        bare = {**os.environ, "PATH": str(folder / "bin"), "CC": "false"}
        pip = (folder / "bin" / "pip", "install", "--quiet", "--no-compile")
        run(launcher, "-m", "venv", "--system-site-packages", folder, env=bare)
        run(*pip, "--only-binary", ":all:", ".", env=bare)
        run(*pip, "--no-deps", "--constraint", pins, "luma.core", *_PEERS, env=bare)

    project = pyproject()
    inputs = (project["project"], project["build-system"], manual_packages(), pins.read_text())
    return up_to_date("arm", inputs, build)
