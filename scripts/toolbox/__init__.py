"""What the scripts share: finding tools and building environments, on the standard library alone.

Everything is kept inside the checkout, in `.tools` and `.venv`, and only `image` needs root.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"lcd2mqtt needs Python 3.11 or later, and python3 is {sys.version.split()[0]}.")
