"""Each way of installing gives a bridge that does its main job, far from the checkout."""

import sys
import zipfile

import pytest

from scripts.toolbox import tools
from scripts.toolbox.base import CONSTRAINTS
from tests.packaging.installing import bare_environment, run
from tests.support.bridge import DESK, Bridge

DISPLAYS = {"desk": DESK, "wall": {"module": "ssd1306", "connection": {"type": "i2c"}}}
PAGE = "<icon thermometer> Привет<fill>21°C\n<big>42</big>"


@pytest.fixture(scope="module")
def sources(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(tools.uv(), "build", "--python", sys.executable, "--out-dir", folder, repository)
    return {
        "wheel": next(folder.glob("*.whl")),
        "sdist": next(folder.glob("*.tar.gz")),
        "git": f"git+{repository.as_uri()}",
    }


def test_the_wheel_holds_the_whole_package_and_its_licence_and_no_more(sources, repository):
    with zipfile.ZipFile(sources["wheel"]) as wheel:
        names = wheel.namelist()
        licence = wheel.read(next(name for name in names if name.endswith("/LICENSE"))).decode()
    tracked = run("git", "ls-files", "lcd2mqtt", cwd=repository / "bridge").splitlines()
    assert {name for name in names if ".dist-info/" not in name} == set(tracked)
    assert "misc-fixed" in licence
    assert sources["wheel"].name.endswith("-py3-none-any.whl")


@pytest.mark.parametrize("kind", ["wheel", "sdist", "git"])
def test_an_installed_bridge_draws_text_fonts_and_icons(kind, sources, broker, client, tmp_path):
    folder = tmp_path / "installed"
    env = bare_environment(folder, sys.executable, "git")
    pins = ("--constraint", CONSTRAINTS / "bridge.txt")
    run("pip", "install", "--only-binary", ":all:", *pins, sources[kind], env=env, cwd=tmp_path)
    # The simulator stands in for these, so nothing below would miss them.
    run("python", "-c", "import gpiod, periphery, smbus2", env=env, cwd=tmp_path)

    for display in DISPLAYS:
        for bridge_id in ("checkout", "installed"):
            client.publish(f"lcd2mqtt/{bridge_id}/{display}/page/p/set", PAGE, retain=True)
    program = [folder / "bin" / "lcd2mqtt"]
    with (
        Bridge(tmp_path / "a", broker, DISPLAYS, bridge_id="checkout") as reference,
        Bridge(tmp_path / "b", broker, DISPLAYS, bridge_id="installed", program=program) as bridge,
    ):
        bridge.wait_for("desk", "21°C")
        # A font or icon that was left out would be drawn otherwise than from the checkout.
        for display in DISPLAYS:
            expected = _png_of_the_page(client, f"lcd2mqtt/checkout/{display}")
            assert _png_of_the_page(client, f"lcd2mqtt/installed/{display}") == expected
        client.publish("lcd2mqtt/installed/desk/text/set", "Hello")
        bridge.wait_for("desk", lambda glass: glass.text == "Hello")
        assert bridge.faults == reference.faults == []
    assert "Traceback" not in bridge.log


def _png_of_the_page(client, topic):
    client.wait_for(f"{topic}/state", lambda state: state.json["pages"] == ["p"])
    client.publish(f"{topic}/preview/get", {"id": "x", "content": PAGE})
    return client.wait_for(f"{topic}/preview/x/png").payload
