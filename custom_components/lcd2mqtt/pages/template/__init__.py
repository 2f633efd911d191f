"""Template pages: Home Assistant's own Jinja, with three extra rules for displays.

Only the template's author can write tags, so a `<` in an entity's state stays text. A missing value
shows as `--`. The result keeps its white space, and is never converted to a number.
"""
