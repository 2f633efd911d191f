"""Turns an HD44780's instructions into bus bytes or pin changes, with the right timing."""
