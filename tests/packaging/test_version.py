import json

import yaml

import lcd2mqtt
from scripts.toolbox.base import ROOT


def test_the_bridge_the_integration_and_the_app_have_one_version():
    integration = json.loads((ROOT / "custom_components/lcd2mqtt/manifest.json").read_bytes())
    app = yaml.safe_load((ROOT / "config.yaml").read_bytes())
    assert integration["version"] == app["version"] == lcd2mqtt.__version__
