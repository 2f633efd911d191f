"""Handles writing systems that are tall, joined, right to left, or written without spaces.

`plans` imports this package only for a view that has such letters. `setter` lays a line out in
reading order, like any other line. It gets the pictures from `letters`, and the places to wrap from
`breaks`. `order` then uses `bidi` to put each row into the order in which it is drawn.
"""
