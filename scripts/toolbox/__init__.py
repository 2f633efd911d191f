"""What the scripts share: finding tools and building environments, on the standard library alone.

Everything is kept inside the checkout, in `.tools` and `.venv`, and nothing needs root.
"""
