"""Turns text into rows, for both kinds of display."""
