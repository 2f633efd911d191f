"""From instructions to bus bytes or pin changes, with the timing that the chips ask for."""
