import time
from datetime import datetime, timedelta

import pytest

from lcd2mqtt.common.clock import LOCAL, SystemClock
from tests.bridge.layout.rig import LCD, read

BERLIN, TOKYO = "CET-1CEST,M3.5.0,M10.5.0/3", "JST-9"


@pytest.fixture(autouse=True)
def in_berlin():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", BERLIN)
        time.tzset()
        yield patch
    time.tzset()


def test_a_new_zone_is_followed_within_a_minute(in_berlin):
    clock = SystemClock()
    clock.monotonic = lambda: 0.0
    assert clock.now().tzname() in ("CET", "CEST")
    in_berlin.setenv("TZ", TOKYO)
    clock.monotonic = lambda: 30.0
    assert clock.now().utcoffset() == timedelta(hours=9)


def test_a_countdown_takes_the_offset_of_its_own_day():
    now = datetime(2026, 12, 23, 12, tzinfo=LOCAL)
    assert read(LCD, "<countdown 2027-07-01T12:00>", now=now) == ["189d 23:00:00"]
    assert read(LCD, "<countdown 0001-01-01T00:00>", now=now) == ["00:00"]
    assert read(LCD, "<countdown 9999-12-31T23:59>", now=now)[0].startswith("2912")
