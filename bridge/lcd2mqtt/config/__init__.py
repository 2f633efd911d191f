"""The configuration file: reading it, checking it, and the values it gives."""
