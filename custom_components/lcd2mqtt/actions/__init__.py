"""Helpers for the actions in `services.py`: their targets, images and questions."""
