import platform
from collections import defaultdict

import tests.support.effort  # noqa: F401  (it sets Hypothesis up)
from tests.support.fixtures import broker, client  # noqa: F401

# Under qemu, where scripts/check runs these as a 32-bit ARM, everything takes ten times as long.
EMULATED = platform.machine().startswith("arm")


def pytest_collection_modifyitems(items):
    """Under qemu, take three rigs for each test of a driver: its arithmetic is Python's own."""
    if not EMULATED:
        return
    cases = defaultdict(list)
    for item in items:
        if item.nodeid.startswith("tests/bridge/chips/"):
            cases[item.path, item.originalname].append(item)
    left_out = set()
    for each in cases.values():
        left_out |= set(each) - {each[0], each[len(each) // 2], each[-1]}
    items[:] = [item for item in items if item not in left_out]
