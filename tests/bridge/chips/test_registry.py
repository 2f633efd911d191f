import ast
import re
from pathlib import Path

import pytest

import lcd2mqtt
from lcd2mqtt.chips import FAMILIES, MODULES, connectors_of, family_of
from lcd2mqtt.config import parse_config
from lcd2mqtt.setup.kinds import usual_wiring
from lcd2mqtt.setup.pattern import pattern, showing_pattern
from lcd2mqtt.simulator import SimulatedBoard, SimulatedClock, attach

SOURCE = Path(lcd2mqtt.__file__).parent
# Three families are an HD44780 and something more, and one ROM is named after its chip.
KIN = [f"{top}/{name}" for top in ("chips", "simulator") for name in ("plate", "rgb1602", "st7032")]
ALSO_IN = {"hd44780": KIN, "st7032": ["layout/glyphs/roms.py"]}


def code_of(path):
    """Return a file's code in lower case, without comments and docstrings."""
    tree = ast.parse(path.read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value.value = ""
    return ast.unparse(tree).lower()


def test_no_code_names_a_family_outside_its_package_its_model_and_the_registry():
    strays = []
    for path in SOURCE.rglob("*.py"):
        place, code = path.relative_to(SOURCE).as_posix(), code_of(path)
        # A screen is a kind of display, which layout and set-up must know, and not a chip.
        for family in (each for each in FAMILIES if each.name != "screen"):
            homes = ("chips/__init__.py", f"chips/{family.name}/", f"simulator/{family.name}")
            chips = {module.chip.lower() for module in family.modules} - {f.name for f in FAMILIES}
            if not place.startswith((*homes, *ALSO_IN.get(family.name, ()))):
                strays += [
                    (place, name)
                    for name in {family.name, *chips}
                    if re.search(f"(?<![a-z]){name}", code)
                ]
    assert strays == []


@pytest.mark.parametrize(
    ("module", "connector"),
    [(module, connector) for module in MODULES for connector in connectors_of(module)],
    ids=lambda each: getattr(each, "name", None) or each.type,
)
def test_every_module_shows_the_pattern_with_each_usual_wiring(module, connector):
    size = "x".join(map(str, module.size or (16, 2)))
    keys = {"module": module.name, "size": size, "connection": usual_wiring(connector)}
    keys |= family_of(module).variants(module, connector, connector.companions)[0].keys
    nodes = {"kitchen": {"host": "kitchen.local", "key": False}}
    (display,) = parse_config({"nodes": nodes, "displays": {"lcd": keys}}, Path()).displays
    board = SimulatedBoard(SimulatedClock())
    model = attach(board, display)
    with showing_pattern(board, display):
        assert (model.screen(), model.faults) == (pattern(display), [])
