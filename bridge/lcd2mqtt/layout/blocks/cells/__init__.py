"""Blocks on a character module: each screen becomes markup, which is then drawn as any other."""
