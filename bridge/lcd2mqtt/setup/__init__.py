"""Finds, tries and checks displays, and tests the broker. It does not use the terminal."""
