"""The app starts from what its Dockerfile installs, and from what the Supervisor gives it."""

import json
import re
import shutil

import pytest
import yaml

from lcd2mqtt.app import build_config
from lcd2mqtt.common.clock import SystemClock
from lcd2mqtt.common.errors import ConfigError
from lcd2mqtt.content import Snapshot
from lcd2mqtt.model.wiring import GpioBacklight, SpiConnection
from lcd2mqtt.runtime.store import Store
from scripts.toolbox import tools
from scripts.toolbox.base import ROOT
from tests.packaging.installing import bare_environment, run
from tests.packaging.supervisor import MANIFEST, TOKEN, Supervisor, checked_options
from tests.support.bridge import Bridge, BridgeProcess
from tests.support.client import Client
from tests.support.docs import blocks
from tests.support.mosquitto import Mosquitto
from tests.support.process import TIMEOUT, eventually

LOGIN = {"username": "addons", "password": "0123-secret"}
TEXT = "lcd2mqtt/homeassistant/desk/text/set"
DESK = {"id": "desk", "module": "hd44780", "size": "16x2", "connection": "pcf8574"}


@pytest.fixture(scope="module")
def image(repository, tmp_path_factory):
    """Follow the Dockerfile in a folder, which needs no root. Return its CMD and its variables."""
    root = tmp_path_factory.mktemp("image")
    dockerfile = (repository / "Dockerfile").read_text()
    moved = re.sub(r'(?<=[ ="])/(?=src|data)', f"{root}/", dockerfile)
    for step, argument in re.findall(r"^([^#\s]+) (.*)$", moved, re.M):
        match step:
            case "FROM":
                assert argument == "python:3.14-slim"
                env = bare_environment(root / "usr", tools.python314(), "rm", "sh")
            case "COPY":
                *sources, target = argument.split()
                for source in sources:
                    if (repository / source).is_dir():
                        shutil.copytree(repository / source, target)
                    else:
                        (root / target).mkdir(exist_ok=True)
                        shutil.copy(repository / source, target)
            case "RUN":
                run("sh", "-c", argument, env=env, cwd=root)
            case "ENV":
                env.update([argument.split("=")])
            case "CMD":
                command = json.loads(argument)
            case _:
                pytest.fail(f"This test does not know the step {step}")
    return command, env


@pytest.fixture
def supervisor():
    with Supervisor() as running:
        yield running


@pytest.fixture
def app(image, supervisor, tmp_path):
    """Return a function that makes the app's process, with these options or with none."""

    def make(options, token=TOKEN):
        if options is not None:
            (tmp_path / "options.json").write_text(
                json.dumps(checked_options({"displays": [DESK]} | options))
            )
        command, env = image
        flags = ("--data", tmp_path, "--supervisor", supervisor.url, "--simulate", "--json")
        return BridgeProcess(tmp_path, [*command, *flags], env=env | {"SUPERVISOR_TOKEN": token})

    return make


def service(broker):
    address = {"host": broker.host, "port": broker.port}
    return {"addon": "core_mosquitto", "ssl": False, "protocol": "3.1.1", **address, **LOGIN}


@pytest.fixture
def locked_broker(tmp_path):
    with Mosquitto(tmp_path, users={LOGIN["username"]: LOGIN["password"]}) as broker:
        yield broker


def test_it_waits_for_the_supervisors_broker_and_logs_in(app, supervisor, locked_broker, tmp_path):
    with Client(locked_broker, **LOGIN) as client, app({}) as bridge:
        bridge.wait_for_log("start the Mosquitto broker app")
        supervisor.mqtt = service(locked_broker)
        client.publish(TEXT, "From the app", retain=True)
        assert bridge.wait_for("desk", "From the app").faults == []
        assert bridge.stop() == 0
    assert "From the app" in (tmp_path / "state.json").read_text()
    assert LOGIN["password"] not in bridge.log
    assert TOKEN not in bridge.log


def test_while_it_waits_saved_content_shows_and_a_stop_is_no_failure(app, tmp_path):
    store = Store(tmp_path / "state.json", SystemClock())
    store.remember("desk", Snapshot("From before"))
    store.write()
    with app({}) as bridge:
        bridge.wait_for_log("start the Mosquitto broker app")
        bridge.wait_for("desk", "From before")
        assert bridge.stop() == 0


def test_a_reinstalled_broker_is_asked_for_again(app, supervisor, locked_broker, tmp_path):
    supervisor.mqtt, login = service(locked_broker), {**LOGIN, "password": "a-new-one"}
    with app({}) as bridge:
        bridge.wait_for_log("connected to 127")
        locked_broker.stop()
        users = {login["username"]: login["password"]}
        with Mosquitto(tmp_path, users=users) as broker, Client(broker, **login) as client:
            supervisor.mqtt = service(broker) | login
            client.publish(TEXT, "Found again", retain=True)
            assert bridge.wait_for("desk", "Found again")


def test_with_its_default_options_it_stays_up_and_is_open_for_set_up(app, broker, client):
    with app(MANIFEST["options"] | {"mqtt": {"host": broker.host, "port": broker.port}}):
        info = client.wait_for("lcd2mqtt/homeassistant/info").json
        assert (info["displays"], info["setup"]["open"]) == ({}, True)


def _has_desk(info):
    """The bridge may publish one `info` before it has read the retained one."""
    return "setup" in info.json and "desk" in info.json["displays"]


@pytest.mark.parametrize("evidence", ["state", "broker"])
def test_the_first_releases_default_display_is_kept(app, broker, client, tmp_path, evidence):
    topic = "lcd2mqtt/homeassistant"
    if evidence == "state":
        shutil.copy(ROOT / "tests/bridge/fixtures/state-v1.json", tmp_path / "state.json")
    else:
        client.publish(f"{topic}/info", {"protocol": 1, "displays": {"desk": {}}}, retain=True)
    options = MANIFEST["options"] | {"mqtt": {"host": broker.host, "port": broker.port}}
    with app(options):
        info = client.wait_for(f"{topic}/info", _has_desk).json
        assert (info["displays"]["desk"]["columns"], info["setup"]["displays"]) == (20, ["desk"])
        client.publish(f"{topic}/setup", {"id": 1, "do": "remove", "display": "desk"})
        assert client.wait_for(f"{topic}/reply").json["ok"]
    client.clear()
    with app(options):
        assert client.wait_for(f"{topic}/info").json["displays"] == {}


def test_the_first_releases_options_open_whole(tmp_path):
    options = json.loads((ROOT / "tests/packaging/options-v1.json").read_text())
    (desk,) = build_config(options, tmp_path, {}).displays
    assert (desk.id, desk.size, desk.connection.address) == ("desk", (20, 4), 0x27)
    assert checked_options(options)["displays"] == options["displays"]


def test_it_turns_the_watchdog_on_once(app, supervisor, tmp_path):
    for _ in range(2):
        with app({}) as bridge:
            bridge.wait_for_log("start the Mosquitto broker app")
            bridge.wait_for("desk", "Desk")
            eventually((tmp_path / "watchdog-was-turned-on").exists, "the watchdog")
    assert supervisor.settings == [{"watchdog": True}]


def test_a_broker_in_the_options_needs_no_supervisor(app, supervisor, tmp_path):
    with Mosquitto(tmp_path, client_certificates=True) as broker, Client(broker) as client:
        files = {key: str(path) for key, path in vars(broker.certificates).items()}
        with app({"mqtt": {"host": broker.host, "port": broker.port, **files}}) as bridge:
            client.publish(TEXT, "Over TLS", retain=True)
            bridge.wait_for("desk", "Over TLS")
    assert supervisor.requests == 0


@pytest.mark.parametrize(
    ("options", "token", "message"),
    [
        ({}, "outdated", "the Supervisor refused"),
        ({"displays": [DESK | {"size": "19x3"}]}, TOKEN, "displays.desk.size: hd44780 needs"),
        (None, TOKEN, "lcd2mqtt run --config FILE"),
    ],
)
def test_what_stops_it_is_named(app, options, token, message):
    with app(options, token) as bridge:
        assert bridge.process.wait(TIMEOUT) == 1
    assert message in bridge.log
    assert "Traceback" not in bridge.log


def test_plain_docker_runs_the_ordinary_command(image, broker, client, tmp_path):
    client.publish("lcd2mqtt/hall/desk/text/set", "Plain Docker", retain=True)
    with Bridge(tmp_path, broker, program=["lcd2mqtt"], env=image[1]) as bridge:
        bridge.wait_for("desk", "Plain Docker")


def config_of(tmp_path, login=(), **options):
    return build_config(checked_options(options), tmp_path, dict(login))


def test_the_documented_options_mean_what_they_say(tmp_path):
    (example,) = blocks("DOCS.md", "yaml")
    desk, door, wall = config_of(tmp_path, **yaml.safe_load(example)).displays
    assert (desk.size, desk.connection.address, desk.rom) == ((16, 2), 0x3F, "A02")
    assert wall.connection == SpiConnection(bus=0, device=0, a0=24, reset=25)
    assert (door.connection.address, door.backlight.address) == (0x3E, 0x62)
    assert wall.backlight == GpioBacklight(18)


@pytest.mark.parametrize("typed", ["0x27", "27", 0x27, 27, ""])
def test_an_address_as_the_form_or_yaml_gives_it(typed, tmp_path):
    (display,) = config_of(tmp_path, displays=[DESK | {"address": typed}]).displays
    assert display.connection.address == 0x27


@pytest.mark.parametrize(
    ("given", "login"),
    [
        ({"username": "", "password": ""}, tuple(LOGIN.values())),
        ({"username": "me", "password": "mine"}, ("me", "mine")),
        ({"username": "me"}, ("me", None)),
    ],
)
def test_options_outrank_the_supervisors_login_as_a_pair_unless_empty(tmp_path, given, login):
    mqtt = config_of(tmp_path, LOGIN, mqtt={"base_topic": "attic", **given}).mqtt
    assert (mqtt.base_topic, mqtt.username, mqtt.password) == ("attic", *login)


@pytest.mark.parametrize(
    ("displays", "message"),
    [
        ([DESK, DESK], "'desk' is used twice"),
        ([DESK | {"settings": "rom:A02"}], "desk.settings: expected `key: value"),
        ([DESK | {"wiring": "pinout: ["}], "desk.wiring: expected `key: value"),
        ([DESK | {"settings": "size: 20x4"}], "size is already set"),
        ([DESK | {"settings": "{romm: A02}"}], "did you mean 'rom'"),
    ],
)
def test_a_mistake_in_the_displays_is_named(displays, message, tmp_path):
    with pytest.raises(ConfigError, match=message):
        config_of(tmp_path, displays=displays)
