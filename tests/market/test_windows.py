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
