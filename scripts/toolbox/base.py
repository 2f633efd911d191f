"""Where things are kept, and how a step is run, locked and reported."""

import fcntl
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CONSTRAINTS = ROOT / "constraints"
TOOLS = ROOT / ".tools"


class SetupError(Exception):
    """Something could not be had. The message says what, and what to do about it."""


def say(message: str) -> None:
    """Report progress on stderr, since stdout carries the scripts' answers."""
    print(message, file=sys.stderr, flush=True)


def run(*command: str | Path, env: Mapping[str, str] | None = None) -> None:
    """Run a step, with all of its output on stderr."""
    status = subprocess.run(command, cwd=ROOT, env=env, stdout=sys.stderr, check=False).returncode
    if status:
        raise SetupError(f"`{' '.join(map(str, command))}` failed with status {status}.")


def ask(*command: str | Path) -> str | None:
    """Return what a command prints, or None if it fails or does not exist."""
    try:
        result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    except OSError:
        return None
    return None if result.returncode else result.stdout.strip()


def pip_install(folder: Path, *arguments: str | Path) -> None:
    """Install with nothing but venv and pip, into an environment that is made if it is missing."""
    pip = (folder / "bin" / "python", "-m", "pip", "--disable-pip-version-check")
    if not ask(*pip, "--version"):
        try:
            run(sys.executable, "-m", "venv", "--clear", folder)
        except SetupError as error:
            raise SetupError(f"{error} On Debian or Ubuntu, install python3-venv.") from None
    run(*pip, "install", "--quiet", *arguments)


@contextmanager
def locked(name: str) -> Iterator[None]:
    """Keep other callers out while `name` is checked or built."""
    folder = TOOLS / "locks"
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / name).open("w") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say(f"Waiting for another process, which is preparing {name}")
            fcntl.flock(file, fcntl.LOCK_EX)
        yield
