"""What a node's screen does with any request, whoever sends it."""

import base64
import shutil
from contextlib import closing, contextmanager
from random import Random

import pytest
from PIL import Image, ImageDraw

from lcd2mqtt.common.errors import DeviceError
from lcd2mqtt.devices.linux import LinuxBoard
from lcd2mqtt.devices.nodes import with_nodes
from lcd2mqtt.devices.nodes.config import NodeConfig
from lcd2mqtt.devices.screens import ScreenConnection
from lcd2mqtt.devices.screens.coding import pieces
from lcd2mqtt.devices.screens.pixels import RGB565, packed
from tests.support.node import PACKAGE, esphome
from tests.support.node.screen import ScreenNode, firmware
from tests.support.process import eventually


@contextmanager
def opened(node):
    with (
        with_nodes(LinuxBoard(), [NodeConfig("kitchen", "127.0.0.1", node.port)]) as board,
        closing(board.screen(ScreenConnection("kitchen"), None, epaper=False)) as screen,
    ):
        yield screen


def noise(random, size):
    return Image.frombytes("RGB", size, random.randbytes(size[0] * size[1] * 3))


def scribbled(random, picture):
    picture = picture.copy()
    for _ in range(random.choice([1, 3, 30])):
        x, y = random.randrange(picture.width), random.randrange(picture.height)
        size = random.choice([1, 9, 60]), random.choice([1, 5, 40])
        picture.paste(noise(random, size), (x, y))
        ImageDraw.Draw(picture).ellipse((y, x, y + size[0], x + size[1]), random.getrandbits(24))
    return picture


@pytest.mark.parametrize("size", [(135, 241), (1024, 100)])
def test_any_pictures_arrive_exactly(tmp_path, size):
    random, picture, before = Random(1), Image.new("RGB", size, "navy"), None
    with ScreenNode(tmp_path, size=size) as node, opened(node) as screen:
        assert screen.facts() == (size, True, False, False)
        for turn in range(15):
            assert screen.show(picture, before)
            assert packed(node.picture(), RGB565) == packed(picture, RGB565)
            before = picture
            picture = noise(random, size) if turn == 9 else scribbled(random, picture)
        assert not any(missed for _, missed in node.updates())


def test_what_another_caller_drew_is_painted_over(tmp_path):
    first, second = (Image.new("RGB", (320, 240), "red") for _ in range(2))
    second.putpixel((300, 200), (0, 0, 0))
    with ScreenNode(tmp_path) as node, opened(node) as screen:
        screen.facts()
        screen.show(first, None)
        assert node.ask("lcd2mqtt_draw", left=0, top=0, width=1, height=1, data="AA").startswith(
            "ok"
        )
        screen.show(second, first)
        assert packed(node.picture(), RGB565) == packed(second, RGB565)


def test_a_bad_request_draws_nothing(tmp_path):
    good = {"left": 0, "top": 0, "width": 8, "height": 2, "data": "Dw=="}
    with ScreenNode(tmp_path) as node:
        for answer, *changes in [
            ("outside", {"left": -1}, {"left": 313}, {"top": 2**31 - 1}, {"width": 0}),
            ("outside", {"width": 2**31 - 1, "left": 1}, {"height": -2}),
            ("long", {"width": 320}, {"width": 200, "height": 101}, {"data": "A" * 1961}),
            ("malformed", *({"data": each} for each in ("", "Dg==", "EA==", "DwA=", "/w", "D!"))),
        ]:
            for change in changes:
                assert node.ask("lcd2mqtt_draw", **good | change) == answer, change
        assert node.ask("lcd2mqtt_show", picture=1) == node.ask("lcd2mqtt_sleep") == "ok"
        assert node.updates() == []
        assert node.ask("lcd2mqtt_draw", **good) == "ok 0"
        node.ask("lcd2mqtt_show", picture=1)
        assert node.updates() == [(16, 0)]


def test_a_damaged_request_is_drawn_whole_or_not_at_all(tmp_path):
    random, area, refused = Random(2), 0, 0
    picture = scribbled(random, noise(random, (320, 240)).quantize(3).convert("RGB"))
    with ScreenNode(tmp_path) as node:
        config = NodeConfig("kitchen", "127.0.0.1", node.port)
        with with_nodes(LinuxBoard(), [config]) as board:
            link = board._nodes["kitchen"]
            for _ in range(2000):
                x, y = random.randrange(300), random.randrange(230)
                box = x, y, x + random.randint(1, 20), y + random.randint(1, 10)
                fields = next(pieces(picture, box, 2, 1960))._asdict()
                codes = bytearray(base64.b64decode(fields["data"]))
                at = random.randrange(len(codes))
                codes[at : at + random.randrange(3)] = random.randbytes(random.randrange(3))
                fields["data"] = base64.b64encode(codes).decode()
                if random.random() < 0.2:
                    wild = random.choice([-1, 0, 319, 2**31 - 1, -(2**31), "é\0=", "=" * 9])
                    names = ["data"] if isinstance(wild, str) else list(fields)[:4]
                    fields[random.choice(names)] = wild
                answer = link.call(link.session(), "lcd2mqtt_draw", fields)
                assert answer in ("ok 0", "outside", "long", "malformed")
                area += fields["width"] * fields["height"] * (answer == "ok 0")
                refused += answer != "ok 0"
        node.ask("lcd2mqtt_show", picture=1)
        assert node.updates() == [(area, 0)]
    assert 1000 < refused < 1900


@pytest.mark.parametrize(
    ("panel", "display", "cause"),
    [
        ("clearing", (), "lacks the line `auto_clear_enabled: false`"),
        ("polling", (), "lacks the line `update_interval: never`"),
        ("bare", (), "add the line `lambda: return;`"),
        ("broken", (), "did not start"),
        ("fake", ("eight",), "would draw nothing"),
    ],
)
def test_a_mistake_in_the_yaml_is_named(tmp_path, panel, display, cause):
    with (
        ScreenNode(tmp_path, firmware(*display), panel=panel) as node,
        opened(node) as screen,
        pytest.raises(DeviceError, match=cause),
    ):
        screen.facts()


def test_a_node_with_only_the_older_package_is_named(node):
    with opened(node) as screen, pytest.raises(DeviceError, match="only the package for I2C"):
        screen.facts()


def test_the_real_tft_driver_sends_the_pixels(tmp_path):
    picture, memory = scribbled(Random(3), Image.new("RGB", (320, 240), "teal")), {}
    with ScreenNode(tmp_path, panel="tft") as node, opened(node) as screen:
        assert screen.facts().size == (320, 240)
        screen.show(picture, None)
        window = {}
        for command, data in node.commands("tft"):
            if command in (0x2A, 0x2B):
                window[command] = range(int.from_bytes(data[:2]), int.from_bytes(data[2:4]) + 1)
            elif command == 0x2C:
                places = ((y, x) for y in window[0x2B] for x in window[0x2A])
                memory |= {at: data[2 * n : 2 * n + 2][::-1] for n, at in enumerate(places)}
    assert b"".join(memory[at] for at in sorted(memory)) == packed(picture, RGB565)


@pytest.mark.parametrize(("display", "sleep"), [("wave", "nullptr"), ("paper", "fake")])
def test_each_real_epaper_driver_gets_the_right_ink(tmp_path, display, sleep):
    with ScreenNode(tmp_path, firmware(display, sleep)) as node, opened(node) as screen:
        facts = screen.facts()
        assert facts[1:] == (False, True, sleep == "fake")
        picture = Image.new("RGB", facts.size, "white")
        picture.paste("black", (16, 16, 24, 24))
        assert screen.show(picture, None)
        assert not screen.show(picture, None)

        def inked():  # In the controller's memory, a 0 is black.
            written = [data for command, data in node.commands(display) if command == 0x24]
            return written and sum(8 - byte.bit_count() for byte in written[-1]) == 64

        eventually(inked, "64 black pixels")


@pytest.mark.parametrize("path", sorted(PACKAGE.parent.glob("screen-*.yaml")), ids=lambda p: p.stem)
def test_the_boards_generate_their_code(tmp_path, path):
    folder = shutil.copytree(PACKAGE.parent, tmp_path / "esphome")
    key = base64.b64encode(bytes(range(32))).decode()
    secrets = "wifi_ssid: home\nwifi_password: password\nota_password: password\nkitchen_key: "
    (folder / "secrets.yaml").write_text(secrets + key)
    text = path.read_text().replace("# lcd2mqtt_deep", "lcd2mqtt_deep").replace("# deep_", "deep_")
    (folder / path.name).write_text(text)
    esphome("compile", "--only-generate", folder / path.name)
    assert "lcd2mqtt_draw" in (folder / ".esphome/build/kitchen/src/main.cpp").read_text()
