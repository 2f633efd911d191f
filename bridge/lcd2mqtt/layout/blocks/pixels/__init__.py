"""Blocks on a graphic display: proportional type, drawn by Pillow in one bit or in colour."""
