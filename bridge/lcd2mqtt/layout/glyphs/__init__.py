"""The characters that can be drawn: fonts, ROMs, icons, and substitutes for the others."""
