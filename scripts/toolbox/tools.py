"""Finds the programs that the checks need, or gets them into `.tools`."""

import os
import shlex
import shutil
from pathlib import Path

from . import debian
from .base import CONSTRAINTS, TOOLS, SetupError, ask, locked, pip_install, run, say

_HOME_ASSISTANT_PYTHON = ">=3.14.2,<3.15"
DEBIAN_SUITE_WITH_PYTHON_314 = "forky"


def uv() -> Path:
    """Return the pinned uv. One on the PATH is not used, since it may be of any age."""
    folder = TOOLS / "uv"
    program = folder / "bin" / "uv"
    pins = CONSTRAINTS / "tools.txt"
    with locked("uv"):
        version = ask(program, "--version")
        if not version or f"uv=={version.split()[1]}" not in pins.read_text().split():
            say("Getting uv")
            pip_install(folder, "--constraint", pins, "uv")
    return program


def python314() -> Path:
    """Return a Python that Home Assistant runs on: the machine's, else uv's, else Debian's."""
    unpacked = TOOLS / "python3.14" / "usr" / "bin" / "python3.14"
    ready = TOOLS / "python3.14" / "ready"
    downloads = TOOLS / "python"
    find = (uv(), "python", "find", "--system", "--no-project", _HOME_ASSISTANT_PYTHON)
    find_downloaded = ("env", f"UV_PYTHON_INSTALL_DIR={downloads}", *find)
    with locked("python3.14"):
        if ready.exists() and ask(unpacked, "--version"):
            return unpacked
        if found := ask(*find) or ask(*find_downloaded):
            return Path(found)
        say("Getting Python 3.14 through uv")
        ask(uv(), "python", "install", "--no-bin", "--install-dir", downloads, "3.14")
        if found := ask(*find_downloaded):
            return Path(found)
        say("uv could not download it; trying Debian's packages")
        try:
            _unpack_python(unpacked)
        except SetupError as error:
            raise SetupError(
                f"{error} Home Assistant needs Python {_HOME_ASSISTANT_PYTHON}: "
                "install it, put it on the PATH and try again."
            ) from None
        ready.touch()
        return unpacked


def _unpack_python(program: Path) -> None:
    if not debian.has_apt():
        raise SetupError("This machine has no apt.")
    root = program.parents[2]
    packages = ["python3.14", "libpython3.14-dev", "libstdc++6"]
    debian.unpack(packages, root, suite=DEBIAN_SUITE_WITH_PYTHON_314)
    # It was linked against a newer libc than the machine's. An RPATH, unlike a RUNPATH, also
    # covers what extension modules load, and unlike LD_LIBRARY_PATH it spares child processes.
    loader = next(root.glob("usr/lib/*-linux-gnu*/ld-linux*"))
    _patchelf("--set-interpreter", loader, "--force-rpath", "--set-rpath", loader.parent, program)
    # Debian's pyconfig.h only forwards to a header that the compiler seeks under /usr/include.
    shutil.copy(
        next(root.glob("usr/include/*-linux-gnu*/python3.14/pyconfig.h")),
        root / "usr" / "include" / "python3.14",
    )


def _patchelf(*arguments: str | Path) -> None:
    pins = CONSTRAINTS / "tools.txt"
    run(uv(), "tool", "run", "--quiet", "--constraints", pins, "patchelf", *arguments)


def mosquitto() -> Path:
    """Return the Mosquitto broker."""
    return _program(["mosquitto"], packages=["mosquitto"], inside="usr/sbin/mosquitto")


def lcdproc() -> Path:
    """Return the folder that holds LCDproc as Debian installs it, with its drivers."""
    folder = TOOLS / "lcdproc"
    with locked("lcdproc"):
        if not (folder / "usr/sbin/LCDd").exists():
            debian.unpack(["lcdproc"], folder)
    return folder


def chromium() -> Path:
    """Return the Chromium browser."""
    return _program(
        ["chromium", "chromium-browser", "google-chrome"],
        packages=["chromium", "fonts-dejavu-core"],
        inside="usr/lib/chromium/chromium",
    )


def systemd_analyze() -> Path:
    """Return systemd's checker of unit files."""
    return _program(["systemd-analyze"], packages=["systemd"], inside="usr/bin/systemd-analyze")


def qemu_arm() -> Path:
    """Return the emulator that runs a 32-bit ARM program."""
    return _program(
        ["qemu-arm", "qemu-arm-static"], packages=["qemu-user"], inside="usr/bin/qemu-arm"
    )


def buildah() -> Path:
    """Return the program that builds a container image without a Docker engine."""
    # It runs itself again with no environment, so a launcher cannot tell it of its libraries.
    return _program(["buildah"], packages=["buildah"], inside="usr/bin/buildah", rpath=True)


def _program(names: list[str], *, packages: list[str], inside: str, rpath: bool = False) -> Path:
    """Return a program from the PATH, or else a launcher for an unpacked copy of it."""
    path = os.pathsep.join(
        [os.environ.get("PATH", ""), "/usr/sbin", "/usr/local/sbin", "/opt/homebrew/sbin"]
    )
    for name in names:
        if found := shutil.which(name, path=path):
            return Path(found)
    name = names[0]
    root = TOOLS / name
    launcher = root / name
    advice = f"Install {name} with your package manager, put it on the PATH and try again."
    with locked(name):
        if launcher.exists() and str(root) in launcher.read_text():
            return launcher
        if not debian.has_apt():
            raise SetupError(f"The tests need {name}. {advice}")
        say(f"Unpacking {name} from apt's packages")
        try:
            debian.unpack(packages, root)
        except SetupError as error:
            raise SetupError(f"{error} {advice}") from None
        if not (root / inside).exists():
            raise SetupError(f"This system's {name} package does not hold the program. {advice}")
        if rpath:
            folders = os.pathsep.join(map(str, debian.library_folders(root)))
            _patchelf("--force-rpath", "--set-rpath", folders, root / inside)
        _write_launcher(launcher, root / inside)
    return launcher


def _write_launcher(launcher: Path, program: Path) -> None:
    root = launcher.parent
    libraries = debian.library_folders(root)
    libraries += [folder / own for folder in libraries for own in ("pulseaudio", "systemd")]
    variables = {"LD_LIBRARY_PATH": os.pathsep.join(map(str, libraries))}
    if (fonts := root / "usr" / "share" / "fonts").exists():
        (root / "fonts.conf").write_text(
            '<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>'
            f"<dir>{fonts}</dir><cachedir>{root / 'font-cache'}</cachedir></fontconfig>\n"
        )
        variables["FONTCONFIG_FILE"] = str(root / "fonts.conf")
    exports = "".join(f"export {key}={shlex.quote(value)}\n" for key, value in variables.items())
    launcher.write_text(f'#!/bin/sh\n{exports}exec {shlex.quote(str(program))} "$@"\n')
    launcher.chmod(0o755)
