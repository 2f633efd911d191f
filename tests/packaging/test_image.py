"""The container image is really built, and the app in it shows a page."""

import json

import pytest

from scripts.toolbox import image
from tests.packaging.installing import run
from tests.packaging.supervisor import TOKEN, Supervisor, checked_options
from tests.packaging.test_app import DESK, LOGIN, service
from tests.support.bridge import BridgeProcess
from tests.support.client import Client
from tests.support.mosquitto import Mosquitto
from tests.support.process import eventually

OBSTACLE = image.obstacle()
OLED = {"id": "wall", "module": "ssd1306", "connection": "i2c"}
B = "lcd2mqtt/homeassistant"

pytestmark = [
    pytest.mark.skipif(OBSTACLE is not None, reason=str(OBSTACLE)),
    pytest.mark.timeout(900),  # a fresh machine first makes the base image
]


@pytest.fixture(scope="module")
def container(repository):
    with image.container(repository) as name:
        yield name


def inside(container, *flags):
    return image.buildah("run", "--isolation", "chroot", *flags, container, "--")


def test_the_app_starts_in_it_and_shows_a_page(container, tmp_path):
    data = tmp_path / "data"
    data.mkdir()
    (data / "options.json").write_text(json.dumps(checked_options({"displays": [DESK, OLED]})))
    entry_point = json.loads(run(*image.buildah("inspect", container)))["OCIv1"]["config"]["Cmd"]
    start = inside(container, "--volume", f"{data}:/data", "--env", f"SUPERVISOR_TOKEN={TOKEN}")
    with (
        Mosquitto(tmp_path, users={LOGIN["username"]: LOGIN["password"]}) as broker,
        Client(broker, **LOGIN) as client,
        Supervisor() as supervisor,
    ):
        supervisor.mqtt = service(broker)
        flags = ("--supervisor", supervisor.url, "--simulate", "--json")
        with BridgeProcess(tmp_path, [*start, *entry_point, *flags]) as app:
            client.wait_for(f"{B}/status", "online")
            page = {"content": "From the image\n<clock %Z>", "time_zone": "Asia/Tokyo"}
            client.publish(f"{B}/desk/page/hello/set", page)
            assert app.wait_for("desk", "From the image\nJST").faults == []
            client.publish(f"{B}/wall/preview/get", {"id": "a", "content": "<qr hello>"})
            assert client.wait_for(f"{B}/wall/preview/a/png").payload.startswith(b"\x89PNG")
            # buildah may end the container before the app has saved on its way out.
            eventually((data / "state.json").exists, "the state file")
            app.process.terminate()
            client.wait_for(f"{B}/desk/status", "offline")
    assert "From the image" in (data / "state.json").read_text()
    assert "Traceback" not in app.log


def test_the_libraries_for_real_hardware_and_for_nodes_load_in_it(container):
    modules = ("devices.linux", "devices.gpio", "devices.spi", "devices.pwm", "devices.nodes.board")
    imports = ", ".join(f"lcd2mqtt.{module}" for module in modules)
    assert "loaded" in run(*inside(container), "python", "-c", f"import {imports}; print('loaded')")
