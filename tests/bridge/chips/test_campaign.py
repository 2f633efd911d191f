import pytest

from benchmarks.faults import RIGS, campaign
from lcd2mqtt.chips.hd44780 import driver as character


@pytest.mark.parametrize("rig", RIGS)
def test_every_fault_is_mended_within_its_bound(rig):
    results = list(campaign(rig, 15))
    assert [result for result in results if not result.passed] == []
    assert any(result.seconds > 1 for result in results)


def test_the_campaign_fails_a_driver_that_does_not_refresh(monkeypatch):
    monkeypatch.setattr(character.CharacterDriver, "refresh", lambda self: False)
    assert not all(result.passed for result in campaign("hd44780-gpio4", 15))
