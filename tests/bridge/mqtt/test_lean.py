import subprocess
import sys

SCRIPT = """
import sys, lcd2mqtt.cli.run
print(*sorted({"http.client", "platformdirs", "tempfile"} & sys.modules.keys()))
from lcd2mqtt.mqtt.size_guard import Paho
from paho.mqtt.enums import CallbackAPIVersion
client = Paho(CallbackAPIVersion.VERSION2)
client.connect_async("127.0.0.1")
print(client._get_proxy())
import urllib.request
print(urllib.request.urlopen.__name__)
"""


def run(folder):
    command = [sys.executable, "-c", SCRIPT]
    return subprocess.check_output(command, text=True, cwd=folder, env={}).splitlines()


def test_a_bridge_loads_no_http_library_until_somebody_wants_it(tmp_path):
    assert run(tmp_path) == ["", "None", "urlopen"]


def test_with_pysocks_paho_can_still_look_for_a_proxy(tmp_path):
    (tmp_path / "socks.py").write_text("HTTP = SOCKS4 = SOCKS5 = 1; get_default_proxy = dict")
    loaded, *rest = run(tmp_path)
    assert "http.client" in loaded
    assert rest == ["None", "urlopen"]
