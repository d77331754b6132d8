"""Betas of 600 shares over 5,000 days, with 2% of the prices missing."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.timing import Ratio, fastest, python, wacc
from wacc_cli.market.beta.regression import rolling_least_squares

SHARES, DAYS, MISSING, WINDOW = 600, 5_000, 0.02, 500
# RollingOLS takes minutes over all the shares, and fits them one at a time.
SAMPLED_SHARES = 6

SCRIPT = """
import json, sys
import pandas as pd
import statsmodels.api as sm

prices = pd.read_csv(sys.argv[1], index_col=0, parse_dates=True)
results = []
for name in prices.columns.drop("Index"):
    returns = prices[[name, "Index"]].dropna().pct_change().dropna()
    fit = sm.OLS(returns[name], sm.add_constant(returns["Index"])).fit()
    results.append({"name": name, "beta": fit.params["Index"], "error": fit.bse["Index"]})
print(json.dumps({"results": results}))
"""


def measure(folder: Path) -> Iterator[Ratio]:
    random = np.random.default_rng(1)
    market = random.normal(0.0003, 0.01, (DAYS, 1))
    shares = market * random.uniform(0.4, 1.6, SHARES) + random.normal(0, 0.012, (DAYS, SHARES))
    missing = random.random(shares.shape) < MISSING
    yield from _rolling(np.where(missing, np.nan, shares), market)
    prices = pd.DataFrame(
        np.where(missing, np.nan, 500 * np.cumprod(1 + shares, axis=0)),
        pd.bdate_range("2000-01-03", periods=DAYS, name="date"),
        [f"Share {number}" for number in range(SHARES)],
    ).assign(Index=1000 * np.cumprod(1 + market))
    prices.to_csv(folder / "prices.csv", float_format="%.3f")
    yield _command(folder / "prices.csv")


def _rolling(shares: np.ndarray, market: np.ndarray) -> Iterator[Ratio]:
    from statsmodels.regression.rolling import RollingOLS

    stops = np.arange(WINDOW, DAYS + 1)
    design = np.column_stack([np.ones(DAYS), market])
    # As in the command, each share has its own market returns, which span its own gaps.
    markets = shares * 0 + market

    def ours():
        return rolling_least_squares(shares, markets, stops - WINDOW, stops)[:2]

    def with_statsmodels():
        fits = [RollingOLS(y, design, WINDOW).fit() for y in shares.T[:SAMPLED_SHARES]]
        betas, errors = [fit.params[:, 1] for fit in fits], [fit.bse[:, 1] for fit in fits]
        return np.transpose(betas), np.transpose(errors)

    def with_pandas():
        y, x = pd.DataFrame(shares), pd.DataFrame(markets)
        terms = (y.notna(), x, y, x * x, x * y, y * y)
        n, sx, sy, xx, xy, yy = (term.rolling(WINDOW, min_periods=3).sum() for term in terms)
        xx, xy, yy = xx - sx * sx / n, xy - sx * sy / n, yy - sy * sy / n
        beta = xy / xx
        return beta.to_numpy(), np.sqrt((yy - beta * xy) / (n - 2) / xx).to_numpy()

    for baseline in (with_statsmodels, with_pandas):
        for found, expected in zip(ours(), baseline(), strict=True):
            np.testing.assert_allclose(found[:, : expected.shape[1]], expected[WINDOW - 1 :], 1e-9)
    own, statsmodels, pandas = fastest(ours, with_statsmodels, with_pandas, repeats=3)
    scaled = statsmodels * SHARES / SAMPLED_SHARES
    yield Ratio(f"rolling betas / RollingOLS (from {SAMPLED_SHARES} shares)", own, scaled, 1 / 500)
    yield Ratio("rolling betas / pandas' rolling windows", own, pandas, 1 / 2)


def _command(path: Path) -> Ratio:
    jobs = (
        wacc("estimate", "beta", path, "--market", "Index", "--format", "json"),
        python(SCRIPT, path),
    )
    betas = [[row["beta"] for row in json.loads(job().stdout)["results"]] for job in jobs]
    np.testing.assert_allclose(*betas, rtol=1e-9)
    return Ratio("estimate beta / a pandas and statsmodels script", *fastest(*jobs, repeats=3), 0.4)
