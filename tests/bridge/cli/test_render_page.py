"""`lcd2mqtt render --page`."""

import pytest
from click.testing import CliRunner

from lcd2mqtt.cli import main

JSON = '{\r\n\t"blocks": [{"label": "Grüße", "value": 1.50}, {"label": "Shed", "value": null}]}'
YAML = "blocks:\n  - {label: Grüße, value: 1.50}\n  - label: Shed\n    value: null\n"


def render(*arguments, **more):
    options = ["render", "--module", "hd44780", "--size", "16x2", *map(str, arguments)]
    return CliRunner().invoke(main, options, **more)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("text", [JSON, YAML], ids=["json", "yaml"])
def test_it_draws_json_or_yaml_however_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "page").write_bytes(text.encode(encoding))
    for name, what in (
        ("file", ["--page", tmp_path / "page"]),
        ("typed", [r"Grüße<fill>1.50\nShed<fill>--"]),
    ):
        assert render(*what, "--output", tmp_path / f"{name}.png").exit_code == 0
    assert (tmp_path / "file.png").read_bytes() == (tmp_path / "typed.png").read_bytes()


@pytest.mark.parametrize(
    ("text", "status", "said"),
    [
        ("blocks: [{lable: x}]", 0, "standard input: blocks.0: unknown key 'lable'"),
        ("blocks: [{tone: loud}]", 1, "standard input: blocks.0.tone: 'loud' is not known"),
        ('{"blocks": [', 1, "broken JSON"),
        ("", 1, "expected a mapping"),
    ],
)
def test_it_names_mistakes(text, status, said):
    result = render("--page", "-", input=text)
    assert (result.exit_code, said in result.output) == (status, True)


def test_it_takes_a_page_or_markup():
    assert "either MARKUP or --page" in render().output
    assert "either MARKUP or --page" in render("x", "--page", "-").output
    assert "cannot be read" in render("--page", "nowhere.json").output
