"""Installing as a user would, on a machine with no compiler."""

import os
import shutil
import subprocess

from scripts.toolbox import tools


def run(*command, **options):
    """Return what a command prints, or fail with it."""
    result = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False, **options
    )
    assert result.returncode == 0, f"{command}\n{result.stdout}"
    return result.stdout


def bare_environment(folder, python, *programs):
    """Make an environment with only pip. Return variables whose PATH adds only `programs`."""
    run(tools.uv(), "venv", "--seed", "--no-project", "--python", python, folder)
    for name in programs:
        (folder / "bin" / name).symlink_to(shutil.which(name))
    inherited = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    return inherited | {"PATH": str(folder / "bin"), "CC": "false", "CXX": "false"}
