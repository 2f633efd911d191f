"""Helpers that every other package may use: errors, time, text, files and validators."""
