"""A page's Jinja, run by Home Assistant's own engine with rules that suit a display.

Only the author writes tags, a missing value is `--`, and the result is shown as it is written.
"""
