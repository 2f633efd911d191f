import shutil

import pytest

from scripts.toolbox.base import ROOT
from tests.packaging.installing import run
from tests.support.fixtures import broker, client  # noqa: F401


def pytest_collection_modifyitems(items):
    for item in items:
        if {"image", "sources"}.intersection(item.fixturenames):  # These install the bridge.
            item.add_marker(pytest.mark.full)


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """A git repository with the working tree as its one commit, so that edits are tested too."""
    copy = tmp_path_factory.mktemp("working-tree") / "lcd2mqtt"
    ignore = shutil.ignore_patterns(".git", ".venv", ".tools", ".hypothesis", "*_cache")
    shutil.copytree(ROOT, copy, ignore=ignore)
    git = ("git", "-C", copy, "-c", "user.name=tests", "-c", "user.email=tests@example.org")
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-gpg-sign", "--no-verify", "--message", "The working tree")
    run(*git, "clean", "-dfX")
    return copy
