"""How many examples a property test tries.

    @examples(300)
    @given(st.text())
    def test_any_text_fits(text): ...

The number is for `scripts/check --full`. The variable TEST_EFFORT multiplies it, and by default
it is a quarter. For a long search, try `TEST_EFFORT=20 pytest ...`.
"""

import math
import os
from typing import Any

from hypothesis import HealthCheck, settings

_EFFORT = float(os.environ.get("TEST_EFFORT", "0.25"))


def _scaled(count: int) -> int:
    """Return how many of `count` examples to try in this run."""
    return max(math.ceil(count * _EFFORT), min(count, 3))


def examples(count: int, **more: Any) -> settings:
    """Use this in place of `@settings(max_examples=count)`."""
    return settings(max_examples=_scaled(count), **more)


settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=_scaled(60),
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
