"""Turns edges on input lines into key presses and knob clicks. Only `reader` blocks."""
