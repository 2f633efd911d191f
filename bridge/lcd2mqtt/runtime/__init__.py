"""Runs the bridge: its threads, its state file, and its messages to systemd."""
