"""Builds the Dockerfile with buildah, which needs root but no Docker engine and no image registry.

The base image is a stand-in for the official one. It is Debian's own Python 3.14 in a virtual
environment at /usr/local, which is where the official image has its Python.
"""

import json
import os
import shutil
import ssl
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import debian, tools
from .base import TOOLS, SetupError, ask, locked, run, say

_BASE = "python:3.14-slim"
_FOLDER = TOOLS / "image"
_PACKAGES = ("base-files", "dash", "coreutils", "netbase", "tzdata", "python3.14-venv")
_CERTIFICATES = "etc/ssl/certs/ca-certificates.crt"
_PATH = "/usr/local/bin:/usr/bin"


def obstacle() -> str | None:
    """Return why no image can be built on this machine, or None if one can."""
    if os.geteuid() != 0:
        return "building the image needs root"
    if ask("unshare", "--mount", "true") is None:
        return "building the image needs to mount folders, which root may not do here"
    return None


def buildah(*arguments: str | Path) -> list[str | Path]:
    """Return a buildah command that keeps all of its images inside the checkout."""
    storage = ("--root", _FOLDER / "storage", "--runroot", _FOLDER / "run")
    return [tools.buildah(), *storage, "--storage-driver", "vfs", *arguments]


@contextmanager
def container(context: Path) -> Iterator[str]:
    """Build the Dockerfile in a folder, and give the name of a container of that image."""
    name = "lcd2mqtt"
    with locked("image"):
        _prepare_base()
        offline = (*_policy(), "--pull-never")
        try:
            run(*buildah("build", *offline, "--isolation", "chroot", "--tag", name, context))
            run(*buildah("from", *offline, "--name", name, name))
            yield name
        finally:
            ask(*buildah("rm", "--all"))
            ask(*buildah("rmi", name))


def _policy() -> tuple[str, Path]:
    """Return the flag that lets buildah use the unsigned images that it has made itself."""
    path = _FOLDER / "policy.json"
    path.write_text(json.dumps({"default": [{"type": "insecureAcceptAnything"}]}))
    return "--signature-policy", path


def _prepare_base() -> None:
    ready, stamp = _FOLDER / "ready", repr((_FOLDER, _BASE, _PACKAGES))
    if ready.exists() and ready.read_text() == stamp:
        return
    if not debian.has_apt():
        raise SetupError("The check of the image needs apt, to fetch Debian's packages.")
    say(f"Making a stand-in for {_BASE} from Debian's packages")
    shutil.rmtree(_FOLDER, ignore_errors=True)
    _FOLDER.mkdir(parents=True)
    with tempfile.TemporaryDirectory(dir=_FOLDER) as folder:
        root = Path(folder) / "root"
        _unpack_system(root)
        run(*buildah("from", *_policy(), "--name", "base", "scratch"))
        run(*buildah("add", "--quiet", "base", root, "/"))
    run(*buildah("config", "--env", f"PATH={_PATH}", "base"))
    venv = ("python3.14", "-m", "venv", "/usr/local")
    run(*buildah("run", "--isolation", "chroot", "base", "--", *venv))
    run(*buildah("commit", *_policy(), "--quiet", "--rm", "base", _BASE))
    ready.write_text(stamp)


def _unpack_system(root: Path) -> None:
    """Unpack the packages, and write the files that installing them would have made."""
    debian.unpack(_PACKAGES, root, suite=tools.DEBIAN_SUITE_WITH_PYTHON_314)
    (root / "etc" / "passwd").write_text("root:x:0:0:root:/root:/bin/sh\n")
    (root / "etc" / "group").write_text("root:x:0:\n")
    # pip trusts what this machine trusts, so that it also works behind a company's proxy.
    (root / _CERTIFICATES).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(ssl.get_default_verify_paths().cafile or f"/{_CERTIFICATES}", root / _CERTIFICATES)
    (root / "etc" / "pip.conf").write_text(f"[global]\ncert = /{_CERTIFICATES}\n")
