"""Every language has the keys and placeholders of English, in the integration and in the app."""

import json
import re

import pytest
import yaml

from scripts.toolbox.base import ROOT

INTEGRATION = ROOT / "custom_components" / "lcd2mqtt" / "translations"
APP = ROOT / "translations"
LANGUAGES = sorted({path.stem for path in [*INTEGRATION.glob("*.json"), *APP.glob("*.yaml")]})
# Placeholders such as {name}, and code such as `setup`.
VERBATIM = re.compile(r"{[^{}]*}|[{}]|`[^`\n]+`")


def flatten(tree, prefix=""):
    texts = {}
    for key, value in tree.items():
        name = f"{prefix}{key}"
        texts |= flatten(value, f"{name}.") if isinstance(value, dict) else {name: value}
    return texts


def read(path):
    load = json.loads if path.suffix == ".json" else yaml.safe_load
    return flatten(load(path.read_bytes())) if path.exists() else {}


def mistakes(english, translated):
    for key in sorted(translated.keys() - english.keys()):
        yield f"{key}: remove it, because English does not have it."
    for key, original in english.items():
        text, wanted = translated.get(key), set(VERBATIM.findall(original))
        if not text:
            yield f"{key}: add a translation of {original!r}."
        elif set(VERBATIM.findall(text)) != wanted:
            yield f"{key}: use exactly these placeholders and code: {sorted(wanted)}."
        elif re.search(r"'[{}]", text):
            yield f"{key}: reword it, because Home Assistant prints a placeholder after ' as it is."
        elif re.search(r"<\S", text):
            yield f"{key}: remove the tag, because Home Assistant allows none in a translation."


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "english", [INTEGRATION / "en.json", APP / "en.yaml"], ids=["json", "yaml"]
)
def test_a_language_is_in_step_with_english(english, language):
    path = english.with_stem(language)
    if found := list(mistakes(read(english), read(path))):
        advice = f'Correct {path.relative_to(ROOT)}. See "Translations" in docs/languages.md.'
        pytest.fail("\n".join([advice, *found]), pytrace=False)
