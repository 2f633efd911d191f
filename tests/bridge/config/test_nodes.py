import base64
import sys
from pathlib import Path

import pytest

from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.config import parse_config
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.model.wiring import NodeBacklight

KEY = base64.b64encode(b"a secret of thirty-two bytes ...").decode()
FRIDGE = {"module": "hd44780", "size": "20x4", "connection": {"type": "pcf8574", "Node": "kitchen"}}


def configured(node, folder=Path(), **display):
    nodes = {"kitchen": {"host": "kitchen.local", **node}}
    return parse_config({"nodes": nodes, "displays": {"fridge": FRIDGE | display}}, folder)


def test_a_key_may_be_in_a_file_and_is_never_shown(tmp_path):
    (tmp_path / "key").write_bytes(f"\ufeff{KEY}\r\n".encode())
    config = configured(
        {"key_file": "key"}, tmp_path, backlight={"node": "kitchen", "entity": "LCD light"}
    )
    (node,), (fridge,) = config.nodes, config.displays
    assert (node.key, node.port, fridge.connection.bus) == (KEY, 6053, "kitchen")
    assert fridge.backlight == NodeBacklight("kitchen", "lcd_light")
    assert KEY not in repr(config)


@pytest.mark.parametrize(
    ("node", "display", "cause"),
    [
        ({}, {}, "or `key: false` if it has none"),
        ({"key": KEY[:-4]}, {}, "nodes.kitchen.key: expected the 44 characters"),
        ({KEY: None}, {}, "unknown key"),
        (
            {"key": KEY},
            {"connection": {"type": "pcf8574", "node": "kichen"}},
            "did you mean 'kitchen'",
        ),
        (
            {"key": KEY},
            {"connection": {"type": "pcf8574", "node": "kitchen", "bus": 1}},
            "leave it out on a node",
        ),
        (
            {"key": KEY},
            {"backlight": {"node": "shed", "entity": "a"}},
            "backlight.node: there is no node",
        ),
        (
            {"key": KEY},
            {
                "connection": {
                    "type": "gpio",
                    "rs": 1,
                    "e": 2,
                    "data": [3, 4, 5, 6],
                    "node": "kitchen",
                }
            },
            "only a module on I2C",
        ),
    ],
)
def test_a_mistake_is_named_without_the_key(node, display, cause):
    with pytest.raises(ConfigError) as caught:
        configured(node, **display)
    assert cause in str(caught.value)
    assert KEY[:12].casefold() not in str(caught.value).casefold()


def test_without_the_library_the_error_says_what_to_install(monkeypatch):
    for name in [name for name in sys.modules if name.startswith("lcd2mqtt.devices.nodes.")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "aioesphomeapi", None)
    with (
        pytest.raises(ConfigError, match="its `esphome` extra"),
        with_nodes(None, configured({"key": False}).nodes),
    ):
        pass
