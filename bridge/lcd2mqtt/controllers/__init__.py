"""From the old and new frame to the fewest instructions. Nothing here does any I/O."""
