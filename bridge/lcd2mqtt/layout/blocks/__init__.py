"""Lays out pages that say what to show, and not where.

A page goes through these steps:

1. `live` reads its clocks and countdowns, and `sections` groups its blocks.
2. A designer offers several variants of each section, each with a height and a worth. `cells` has
   the designer for character modules, and `pixels` the one for graphic displays.
3. `arrange` picks the variants that are worth most together, and deals them into screens.
4. `steady` keeps that arrangement while the values change, and only draws the new values into it.

`labels` says how a label may be shortened, and `wrapping` where text may be broken.
"""
