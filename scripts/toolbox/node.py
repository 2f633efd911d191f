"""Installs the Node.js packages that check and bundle the card and the editor."""

import shutil
from pathlib import Path

from .base import ROOT, SetupError, locked, run, say

FRONTEND = ROOT / "frontend"


def npm() -> Path:
    """Return npm, after it has installed the packages of `frontend/package-lock.json`."""
    if not (found := shutil.which("npm")):
        raise SetupError("Install Node.js 20 or later with npm, put it on the PATH and try again.")
    lock = (FRONTEND / "package-lock.json").read_bytes()
    stamp = FRONTEND / "node_modules" / "installed-lock.json"
    with locked("npm"):
        if not (stamp.exists() and stamp.read_bytes() == lock):
            say("Installing the packages of frontend")
            run(found, "ci", "--prefix", FRONTEND, "--ignore-scripts", "--no-audit", "--no-fund")
            stamp.write_bytes(lock)
    return Path(found)
