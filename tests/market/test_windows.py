from datetime import date

import numpy as np
import pandas as pd
import pytest

from wacc_cli.market.windows import WEEKDAYS, cut, read_window, sample

DAYS = pd.date_range("2018-01-01", "2021-12-31")
VALUES = pd.DataFrame({"A": np.arange(len(DAYS), dtype=float)}, DAYS)


@pytest.mark.parametrize(
    ("window", "end", "first"),
    [
        ("1y", date(2019, 11, 29), "2018-11-30"),
        ("1 Year", date(2021, 2, 28), "2020-03-01"),
        ("1m", date(2019, 4, 30), "2019-04-01"),
        ("2w", date(2019, 4, 30), "2019-04-17"),
        ("1d", date(2019, 4, 30), "2019-04-30"),
    ],
)
def test_a_window_is_open_at_its_start_and_closed_at_its_end(window, end, first):
    dates = cut(VALUES, end, read_window(window)).index
    assert (str(dates[0].date()), dates[-1].date()) == (first, end)


@pytest.mark.parametrize("text", ["5", "0y", "-1y", "1.5y", "999y"])
def test_what_is_no_window(text):
    with pytest.raises(ValueError, match="write it as 5y"):
        read_window(text)


@pytest.mark.parametrize(
    ("frequency", "weekday", "rule"),
    [("monthly", "friday", "ME"), *(("weekly", day, f"W-{day[:3].upper()}") for day in WEEKDAYS)],
)
def test_sampling_agrees_with_pandas(frequency, weekday, rule):
    values = VALUES.assign(B=VALUES["A"].where(np.random.default_rng(1).random(len(DAYS)) < 0.3))
    sampled = sample(values, frequency, weekday)
    for name, expected in values.resample(rule).last().items():
        assert sampled[name].dropna().tolist() == expected.dropna().tolist()


@pytest.mark.parametrize("months", [1, 12, 18, 60])
def test_a_windows_start_is_that_of_pandas_offsets(months):
    ends = pd.date_range("2019-01-01", "2021-12-31")
    earlier = ends - pd.DateOffset(months=months)
    expected = earlier.where(~ends.is_month_end, earlier + pd.offsets.MonthEnd(0))
    assert list(read_window(f"{months}m").starts(ends)) == list(expected)


def test_a_window_may_start_before_nanosecond_time_does():
    assert read_window("200y").start(date(1700, 6, 15)).date() == date(1500, 6, 15)
