"""Plain values that describe a display: its module, its wiring and the frames that it shows."""
