import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st

from wacc_cli.market.beta.regression import least_squares, rolling_least_squares


def returns(days=300, shares=4, missing=0.02):
    random = np.random.default_rng(7)
    market = random.normal(0.0003, 0.01, (days, 1))
    share = market * np.linspace(0.5, 1.4, shares) + random.normal(0, 0.012, (days, shares))
    share[random.random(share.shape) < missing] = np.nan
    return share, market


def oracle(share, market):
    fit = sm.OLS(share, sm.add_constant(market), missing="drop").fit()
    return [fit.params[1], fit.bse[1], fit.rsquared, fit.nobs]


def test_each_share_is_fitted_on_its_own_days_as_statsmodels_does():
    share, market = returns()
    fit = np.array(least_squares(share, market))
    for column in range(4):
        assert fit[:, column] == pytest.approx(oracle(share[:, column], market), rel=1e-9)


@pytest.mark.parametrize("growth", [0, 0.01])
def test_a_market_whose_return_never_varies_gives_no_beta(growth):
    prices = 100 * (1 + growth) ** np.arange(41)[:, None]
    market = prices[1:] / prices[:-1] - 1
    share, _ = returns(40, 1)
    assert np.isnan(least_squares(share, market).beta).all()
    stops = np.arange(10, 41)
    assert np.isnan(rolling_least_squares(share, market, stops - 10, stops).beta).all()


def test_every_rolling_window_equals_a_fresh_fit_despite_gaps():
    share, market = returns()
    stops = np.arange(60, 301)
    fit = np.array(rolling_least_squares(share, market, stops - 60, stops))
    for window, stop in enumerate(stops):
        rows = slice(stop - 60, stop)
        assert fit[:, window, 2] == pytest.approx(oracle(share[rows, 2], market[rows]), rel=1e-9)


@pytest.mark.parametrize("where", ["share", "market", "both"])
def test_one_extreme_return_spoils_no_window(where):
    share, market = returns(shares=1, missing=0)
    if where != "market":
        share[100] = 1e7
    if where != "share":
        market[100] = 1e7
    stops = np.arange(60, 301)
    fit = np.array(rolling_least_squares(share, market, stops - 60, stops))
    for window, stop in enumerate(stops):
        rows = slice(stop - 60, stop)
        expected = oracle(share[rows, 0], market[rows])
        # With the extreme return inside the window, statsmodels itself keeps fewer digits.
        digits = 1e-6 if stop - 60 <= 100 < stop else 1e-9
        assert fit[:, window, 0] == pytest.approx(expected, rel=digits, abs=0)


def test_a_share_that_copies_the_market_has_no_rolling_error():
    _, market = returns()
    stops = np.arange(60, 301)
    fit = rolling_least_squares(1.5 * market, market, stops - 60, stops)
    assert fit.beta == pytest.approx(1.5, abs=1e-12)
    assert fit.standard_error == pytest.approx(0, abs=1e-12)


@settings(max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 40), st.integers(0, 40)), min_size=1, max_size=12))
def test_windows_may_have_any_lengths(ends):
    share, market = returns(40, 2, missing=0.2)
    starts, stops = np.sort(np.sort(ends, axis=1), axis=0).T
    fit = np.array(rolling_least_squares(share, market, starts, stops))
    for window, (start, stop) in enumerate(zip(starts, stops, strict=True)):
        fresh = np.array(least_squares(share[start:stop], market[start:stop]))
        np.testing.assert_allclose(fit[:, window], fresh, rtol=1e-9, atol=1e-12)
