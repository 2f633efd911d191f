"""The content that `lcd2mqtt demo` shows, and its broker."""
