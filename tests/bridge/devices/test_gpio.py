import errno
from pathlib import Path
from types import SimpleNamespace

import pytest
from gpiod.line import Direction, Value

from lcd2mqtt.common.errors import DeviceError
from tests.bridge.devices.kernel import error, failing, levels_set, put


class Chip:
    """A gpiod chip and its request in one: gpiod's C half needs a real character device."""

    def __init__(self, label):
        self.label = label
        self.users = {}
        self.calls = []
        self.refusal = None

    def __enter__(self):
        if self.refusal:
            raise error(self.refusal)
        return self

    def __exit__(self, *_):
        pass

    def get_info(self):
        return SimpleNamespace(label=self.label, num_lines=54)

    def get_line_info(self, pin):
        return SimpleNamespace(used=pin in self.users, consumer=self.users.get(pin))

    def request_lines(self, config, consumer):
        assert {line.direction for line in config.values()} == {Direction.OUTPUT}
        self.users |= dict.fromkeys(config, consumer)
        self.calls.append({pin: line.output_value for pin, line in config.items()})
        self.fd, self.offsets = 7, sorted(config, reverse=True)  # no order is promised
        return self

    def ioctl(self, descriptor, request, argument):
        assert descriptor == self.fd
        levels = levels_set(self.offsets, request, argument)
        self.calls.append({pin: Value(level) for pin, level in levels.items()})

    def release(self):
        self.users.clear()


@pytest.fixture
def fit(root, monkeypatch):
    def fit(*labels):
        chips = {put(root, f"dev/gpiochip{n}"): Chip(label) for n, label in enumerate(labels)}
        monkeypatch.setattr("gpiod.Chip", lambda path: chips[Path(path).resolve()])
        return list(chips.values())

    return fit


@pytest.mark.parametrize(
    ("labels", "header"),
    [
        (["pinctrl-bcm2835"], 0),
        (["raspberrypi-exp-gpio", "pinctrl-bcm2711"], 1),
        (["gpio-brcmstb@107d508500", "gpio-brcmstb@107d508520", "a", "b", "pinctrl-rp1"], 4),
    ],
)
def test_the_header_is_found_by_its_label(board, fit, labels, header):
    chips = fit(*labels)
    board.pins(None, {17: True})
    assert [chip for chip in chips if chip.users] == [chips[header]]


@pytest.mark.parametrize(
    "name", ["ftdi-cbus", "gpiochip1", "/dev/gpiochip1", "1", "/dev/by-udev-rule"]
)
def test_another_chip_is_named_by_label_name_path_or_number(root, board, fit, name):
    header, other = fit("pinctrl-bcm2835", "ftdi-cbus")
    (root / "dev/by-udev-rule").symlink_to("gpiochip1")
    board.pins(name, {2: True})
    assert (header.users, other.users) == ({}, {2: "lcd2mqtt"})


def test_lines_start_at_their_levels_and_change_in_one_call(board, fit, monkeypatch):
    (chip,) = fit("pinctrl-bcm2835")
    monkeypatch.setattr("lcd2mqtt.devices.outputs.ioctl", chip.ioctl)
    pins = board.pins(None, {4: False, 25: True})
    pins.set({4: True, 25: False})
    pins.close()
    assert chip.calls == [
        {4: Value.INACTIVE, 25: Value.ACTIVE},
        {4: Value.ACTIVE, 25: Value.INACTIVE},
    ]
    assert chip.users == {}


@pytest.mark.parametrize(("name", "lack"), [(None, "header"), ("typo", "called 'typo'")])
def test_an_unknown_chip_is_never_guessed(board, fit, name, lack):
    fit("300b000.pinctrl")
    with pytest.raises(DeviceError, match=rf"{lack}; set `chip` .*300b000.pinctrl \(gpiochip0\)"):
        board.pins(name, {4: False})


def test_a_computer_without_gpio_says_so(board):
    with pytest.raises(DeviceError, match="has no GPIO"):
        board.pins(None, {4: False})


def test_a_file_that_is_no_chip_is_named(root, board):
    put(root, "dev/gpiochip0")
    with pytest.raises(DeviceError, match="dev/gpiochip0: "):
        board.pins(None, {4: False})


def test_a_missing_permission_matters_only_on_the_chip_that_is_needed(board, fit, group):
    other, header = fit("other", "pinctrl-rp1")
    other.refusal = errno.EACCES
    board.pins(None, {4: False})
    header.refusal = errno.EACCES
    with pytest.raises(DeviceError, match=r"gpiochip\d: no permission.*usermod -aG hardware"):
        board.pins(None, {5: False})


@pytest.mark.parametrize(
    ("user", "message"),
    [
        ("spi0 CS0", "in use by 'spi0 CS0'; choose other pins"),
        (None, "in use by the kernel"),
        ("lcd2mqtt", "in use by 'lcd2mqtt'; stop it first"),
    ],
)
def test_a_line_in_use_is_named_with_its_user(board, fit, user, message):
    (chip,) = fit("pinctrl-bcm2835")
    chip.users[8] = user
    with pytest.raises(DeviceError, match=f"GPIO 8 on .*gpiochip0: {message}"):
        board.pins(None, {4: False, 8: False})
    assert chip.calls == []


def test_a_line_that_the_chip_lacks_is_named(board, fit):
    fit("pinctrl-bcm2835")
    with pytest.raises(DeviceError, match=r"GPIO 529: .*lines 0 to 53.*BCM number"):
        board.pins(None, {529: False})


def test_a_refused_request_and_a_lost_chip_name_the_lines(board, fit, monkeypatch):
    (chip,) = fit("pinctrl-rp1")
    pins = board.pins(None, {4: False})
    monkeypatch.setattr("lcd2mqtt.devices.outputs.ioctl", failing(errno.ENODEV))
    chip.request_lines = failing(errno.EINVAL)
    with pytest.raises(DeviceError, match=r"GPIO 4 on .*has gone"):
        pins.set({4: True})
    with pytest.raises(DeviceError, match=r"GPIO 2, 3 on .*turn off the interface"):
        board.pins(None, {3: False, 2: False})
