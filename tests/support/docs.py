"""The examples in the manual."""

import re
from pathlib import Path

from scripts.toolbox.base import ROOT


def blocks(page: str | Path, language: str) -> list[str]:
    """Return the text of each fenced block in this language."""
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)
