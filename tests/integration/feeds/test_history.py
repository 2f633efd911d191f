"""`lcd.history`, from a real recorder."""

import random
from datetime import timedelta
from unittest.mock import patch

import pytest
from homeassistant.components.recorder import history, statistics
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from custom_components.lcd2mqtt.feeds.track import Track

# How the pages that users have stored from "Chart" give the extremes.
STORED = """\
{% set fine = lcd.history('sensor.a', hours=24, points=96) %}
min {{ lcd.number(fine.low, like='sensor.a') }} max {{ lcd.number(fine.high, like='sensor.a') }}"""


@pytest.fixture
def mock_recorder_before_hass(async_test_recorder):
    """Have the database ready before Home Assistant starts."""


async def test_without_the_recorder_a_chart_is_dashes(home, show):
    await home.set("sensor.a", "1")
    assert await show("a <spark {{ lcd.history('sensor.a') }}>") == "a <spark -->"


def test_a_track_is_exact_for_slow_changes_and_bounded_for_fast_ones():
    track = Track(resolution=10)
    for time, state in [(100, "10"), (150, "30"), (200, "unavailable"), (300, "on")]:
        track.add(time, state)
    assert track.means(0, 400, 4) == [None, 20, None, 1]
    for time in range(400, 100_000):
        track.add(time, str(time % 2))
    assert len(track.samples) < 12_000
    track.forget_before(90_000)
    assert len(track.samples) < 1200
    assert track.means(90_000, 99_000, 2) == pytest.approx([0.5, 0.5], abs=1e-3)


@pytest.mark.parametrize("seed", range(5))
def test_a_track_keeps_the_extremes_of_its_span_and_no_older_ones(seed):
    chance, track = random.Random(seed), Track(resolution=50)
    track.add(0, "99999")
    track.add(100, "0")
    values = [chance.randint(-9999, 9999) for _ in range(1000)]
    for time, value in enumerate(values, 1000):
        track.add(time, str(value))
    series = track.means(500, 2000, 15)
    assert (series.low, series.high) == (min(values), max(values))
    assert series.index(series.high) == pytest.approx(5 + values.index(max(values)) // 100, abs=1)


async def test_one_query_serves_every_page_however_fast_the_sensor(
    recorder_mock, hass, home, entry, show, now_showing
):
    for value in ("10", "20"):
        hass.states.async_set("sensor.a", value)
        await home.wait(1800)
    await async_wait_recording_done(hass)
    template = (
        "{{ lcd.history('sensor.a', hours=2, points=4) | map('round', default=none) | list }}"
    )
    with patch.object(
        history, "get_significant_states", wraps=history.get_significant_states
    ) as query:
        assert (await show(template)).endswith("10, 20]")
        await home.add_page(entry, "Twin", template, ["desk", "wall"])
        for second in range(90):
            hass.states.async_set("sensor.a", 1000 + second)
            await home.wait(1)
        assert query.call_count == 1
    assert not (await now_showing()).endswith(" 20]")


async def test_a_kettle_of_three_minutes_is_the_maximum(
    recorder_mock, hass, home, show, now_showing
):
    for watts, seconds in (("100", 3600), ("2100", 180), ("90.5", 5), ("100", 3600)):
        hass.states.async_set("sensor.a", watts)
        await home.wait(seconds)
    await async_wait_recording_done(hass)
    assert await show(STORED) == "min 90.5 max 2100"
    for watts in ("3000", "100"):
        hass.states.async_set("sensor.a", watts)
        assert await now_showing() == "min 90.5 max 3000"


@pytest.mark.parametrize(
    ("hours", "row", "extremes"),
    [
        (720, {"mean": 20, "min": 5, "max": 70}, "5 70"),
        (720, {"state": 20, "sum": 1}, "20 22"),  # A meter has no mean.
        (24, {"mean": 20, "min": 5, "max": 70}, "5 70"),  # The recorder keeps few states.
    ],
)
async def test_statistics_fill_in_for_purged_states(
    recorder_mock, hass, home, show, hours, row, extremes
):
    this_hour = dt_util.utcnow().replace(minute=0, second=0, microsecond=0)
    kind = {
        "statistic_id": "sensor.a",
        "source": "recorder",
        "name": None,
        "mean_type": StatisticMeanType.ARITHMETIC if "mean" in row else StatisticMeanType.NONE,
        "has_sum": "sum" in row,
        "unit_class": "power",
        "unit_of_measurement": "kW",
    }
    rows = [
        {"start": this_hour - timedelta(hours=n), **{k: v / 1000 for k, v in row.items()}}
        for n in range(1, hours + 2)
    ]
    statistics.async_import_statistics(hass, kind, rows)
    await home.set("sensor.a", "22", unit_of_measurement="W")
    await async_wait_recording_done(hass)
    template = f"{{% set h = lcd.history('sensor.a', {hours}, 3) %}}"
    template += (
        "{{ h | map('round') | join(' ') }}|{{ lcd.number(h.low) }} {{ lcd.number(h.high) }}"
    )
    assert await show(template) == f"20 20 20|{extremes}"
